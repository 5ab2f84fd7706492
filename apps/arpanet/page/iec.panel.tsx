import type { PanelProps } from '@septet/panel';
import type { VNode } from 'preact';
import { Teletype } from './teletype.tsx';

const KEYS = { Who: '@WHO', 'Port map': '@PORT MAP', 'Share job': '@OPEN JOB', Break: '@BREAK', Help: '@HELP' };

/** Two terminals, so that one person can try a link. */
export default function LinkedTerminals(props: PanelProps): VNode {
  return (
    <div class="teletypes">
      {['left', 'right'].map((side) => (
        <Teletype<string>
          key={side}
          {...props}
          placeholder="@CONNECT site user"
          keys={KEYS}
          onMessage={(line) => [line]}
        >
          <label>
            User
            <input name="user" placeholder="none" maxLength={39} autocomplete="off" />
          </label>
        </Teletype>
      ))}
    </div>
  );
}
