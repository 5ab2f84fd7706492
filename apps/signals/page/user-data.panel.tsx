import { Failure, Select, useChoice, type PanelProps } from '@septet/panel';
import type { LoggedMessage } from '@septet/signals/aes18';
import type { VNode } from 'preact';
import { Field, Log, useLogs, type LogLine } from './logs.tsx';

const KINDS = [
  ['title', 'Title'],
  ['timeCode', 'Time code, hh:mm:ss:ff'],
  ['commonText', 'Text, common'],
  ['localText', 'Text, local'],
];
const PRIORITIES = [['3', '3, the highest'], ['2'], ['1'], ['0', '0, the lowest']];

function lineOf({ address, label, lost, ...message }: LoggedMessage): LogLine {
  const place = address === undefined ? '' : `${address.toString(16).toUpperCase().padStart(2, '0')} `;
  return { ...message, heading: place + label, bad: lost };
}

export default function UserData({ services }: PanelProps<Readonly<Record<'input' | 'output', boolean>>>): VNode {
  const { byHost, connected, sending, failure, submit } = useLogs<LoggedMessage>();
  const sender = useChoice(
    'host',
    services.filter(({ details }) => details.output).map(({ host }) => host),
  );
  const insert = submit((field) => ({
    host: sender.value,
    kind: field('kind'),
    text: field('text'),
    priority: Number(field('priority')),
  }));
  return (
    <div class="signal-logs">
      <form class="card toolbar" onSubmit={insert}>
        <Select label="Insert at" {...sender} />
        <Field label="Kind" name="kind" options={KINDS} />
        <Field label="Priority" name="priority" options={PRIORITIES} />
        <label class="wide">
          Message
          <input name="text" autocomplete="off" required />
        </label>
        <button class="primary" disabled={sending || !connected}>
          Insert
        </button>
        <Failure message={failure} />
      </form>
      {services.map(({ host, details }) => (
        <Log key={host} host={host} lines={byHost[host]?.map(lineOf)}>
          {details.input ? 'Nothing has come from upstream.' : 'It has no input, so it only sends.'}
        </Log>
      ))}
    </div>
  );
}
