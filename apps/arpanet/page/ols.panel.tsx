import { useChoice, type PanelProps } from '@septet/panel';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Teletype } from './teletype.tsx';

interface Output {
  readonly lines: readonly string[];
  readonly svg?: string;
}

const KEYS = { Line: 'LINE', Dot: 'DOT', Mark: 'MARK *', List: '{LIST}', Erase: '{ERASE}' };

export default function OnLineSystem({ services }: PanelProps<{ readonly server?: string }>): VNode {
  const site = useChoice(
    'site',
    services.map(({ host }) => host),
  );
  const server = services.find(({ host }) => host === site.value)?.details.server;
  const [scope, setScope] = useState<string>();
  function onMessage({ lines, svg }: Output): readonly string[] {
    if (svg) setScope(`data:image/svg+xml,${encodeURIComponent(svg)}`);
    return lines;
  }
  return (
    <div class="teletypes">
      <Teletype site={site} placeholder="sin(x), or range 0,pi" keys={KEYS} onMessage={onMessage}>
        {/* The page watches the services that a session names. */}
        <input type="hidden" name="server" value={server} />
      </Teletype>
      {scope ? <img class="ols-scope" alt="Scope" src={scope} /> : <div class="ols-scope" />}
    </div>
  );
}
