import { Failure, type PanelProps } from '@septet/panel';
import { remarksOn, type StoredPage } from '@septet/signals/pocsag';
import type { VNode } from 'preact';
import { Choice, Log, useLogs, type LogLine } from './logs.tsx';

function lineOf(page: StoredPage): LogLine {
  const { address, function: fn, text, damaged, number, date } = page;
  return {
    number,
    date,
    heading: [address, `function ${fn}`, remarksOn(page)].filter(Boolean).join(', '),
    text: text || '(alert only)',
    bad: damaged,
  };
}

export default function Pagers({ services, openSocket }: PanelProps): VNode {
  const { byHost, sending, failure, submit } = useLogs<StoredPage>(openSocket);
  const hostsOf = (layer: string): string[] => services.filter((each) => each.layer === layer).map(({ host }) => host);
  const page = submit((field) => ({
    host: field('host'),
    address: Number(field('address')),
    text: field('text'),
    numeric: field('format') === 'numeric',
  }));
  return (
    <div class="signal-logs">
      <form class="card toolbar" onSubmit={page}>
        <Choice label="Transmitter" name="host" options={hostsOf('pocsag-transmitter').map((host) => [host])} />
        <label>
          Address
          <input name="address" type="number" min="0" max="2097151" defaultValue="1234567" required />
        </label>
        <Choice label="Format" name="format" options={[['alphanumeric'], ['numeric']]} />
        <label class="wide">
          Message
          <input name="text" autocomplete="off" />
        </label>
        <button class="primary" disabled={sending}>
          {sending ? 'On the air…' : 'Page'}
        </button>
        <Failure message={failure} />
      </form>
      {hostsOf('pocsag-pager').map((host) => (
        <Log key={host} host={host} lines={byHost[host]?.map(lineOf)}>
          No page yet.
        </Log>
      ))}
    </div>
  );
}
