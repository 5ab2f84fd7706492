import { useChoice, type PanelProps } from '@septet/panel';
import type { VNode } from 'preact';
import { Teletype } from './teletype.tsx';

const KEYS = { Who: '@WHO', 'Port map': '@PORT MAP', 'Share job': '@OPEN JOB', Break: '@BREAK', Help: '@HELP' };

type Props = PanelProps<{ readonly accounts: readonly string[]; readonly guests: boolean }>;

function Terminal({ side, services }: Props & { side: string }): VNode {
  const site = useChoice(
    side,
    services.map(({ host }) => host),
  );
  const { accounts = [], guests = true } = services.find(({ host }) => host === site.value)?.details ?? {};
  return (
    <Teletype<string>
      site={site}
      hint={`${site.value} has ${accounts.length > 0 ? `the accounts ${accounts.join(', ')}` : 'no accounts'}.`}
      placeholder="@CONNECT site user"
      keys={KEYS}
      onMessage={(line) => [line]}
    >
      <label>
        User
        <input
          name="user"
          list={`iec-${side}`}
          placeholder={guests ? 'none' : ''}
          required={!guests}
          maxLength={39}
          autocomplete="off"
        />
      </label>
      <datalist id={`iec-${side}`}>
        {accounts.map((account) => (
          <option key={account} value={account} />
        ))}
      </datalist>
    </Teletype>
  );
}

/** Two terminals, so that one person can try a link. */
export default function LinkedTerminals(props: Props): VNode {
  return (
    <div class="teletypes">
      <Terminal side="left" {...props} />
      <Terminal side="right" {...props} />
    </div>
  );
}
