import { Failure, Select, useChoice, type PanelProps } from '@septet/panel';
import { remarksOn, type StoredPage } from '@septet/signals/pocsag';
import type { VNode } from 'preact';
import { Field, Log, useLogs, type LogLine } from './logs.tsx';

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

function listOf(addresses: readonly number[]): string {
  if (addresses.length === 0) return 'Shows the pages for every address.';
  return `${addresses.length === 1 ? 'Address' : 'Addresses'} ${addresses.join(', ')}`;
}

export default function Pagers({ services }: PanelProps<{ readonly addresses: readonly number[] }>): VNode {
  const { byHost, connected, sending, failure, submit } = useLogs<StoredPage>();
  const pagers = services.filter(({ layer }) => layer === 'pocsag-pager');
  const transmitters = services.filter(({ layer }) => layer === 'pocsag-transmitter');
  const transmitter = useChoice(
    'host',
    transmitters.map(({ host }) => host),
  );
  const page = submit((field) => ({
    host: transmitter.value,
    address: Number(field('address')),
    text: field('text'),
    numeric: field('format') === 'numeric',
  }));
  return (
    <div class="signal-logs">
      <form class="card toolbar" onSubmit={page}>
        <Select label="Transmitter" {...transmitter} />
        <label>
          Address
          <input
            name="address"
            type="number"
            min="0"
            max="2097151"
            defaultValue={pagers.flatMap(({ details }) => details.addresses)[0] ?? 1234567}
            required
          />
        </label>
        <Field label="Format" name="format" options={[['alphanumeric'], ['numeric']]} />
        <label class="wide">
          Message
          <input name="text" autocomplete="off" />
        </label>
        <button class="primary" disabled={sending || !connected}>
          {sending ? 'On the air…' : 'Page'}
        </button>
        <Failure message={failure} />
      </form>
      {pagers.map(({ host, details }) => (
        <Log key={host} host={host} about={listOf(details.addresses)} lines={byHost[host]?.map(lineOf)}>
          No page yet.
        </Log>
      ))}
    </div>
  );
}
