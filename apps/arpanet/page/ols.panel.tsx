import type { PanelProps } from '@septet/panel';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Teletype } from './teletype.tsx';

interface Output {
  readonly lines: readonly string[];
  readonly svg?: string;
}

const KEYS = { Line: 'LINE', Dot: 'DOT', Mark: 'MARK *', List: '{LIST}', Erase: '{ERASE}' };

export default function OnLineSystem(props: PanelProps): VNode {
  const [scope, setScope] = useState<string>();
  function onMessage({ lines, svg }: Output): readonly string[] {
    if (svg) setScope(`data:image/svg+xml,${encodeURIComponent(svg)}`);
    return lines;
  }
  return (
    <div class="teletypes">
      <Teletype {...props} placeholder="sin(x), or range 0,pi" keys={KEYS} onMessage={onMessage} />
      {scope ? <img class="ols-scope" alt="Scope" src={scope} /> : <div class="ols-scope" />}
    </div>
  );
}
