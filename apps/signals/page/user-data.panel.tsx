import { Failure, type PanelProps } from '@septet/panel';
import type { LoggedMessage } from '@septet/signals/aes18';
import type { VNode } from 'preact';
import { Choice, Log, useLogs, type LogLine } from './logs.tsx';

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

export default function UserData({ services, openSocket }: PanelProps): VNode {
  const { byHost, sending, failure, submit } = useLogs<LoggedMessage>(openSocket);
  const insert = submit((field) => ({
    host: field('host'),
    kind: field('kind'),
    text: field('text'),
    priority: Number(field('priority')),
  }));
  return (
    <div class="signal-logs">
      <form class="card toolbar" onSubmit={insert}>
        <Choice label="Insert at" name="host" options={services.map(({ host }) => [host])} />
        <Choice label="Kind" name="kind" options={KINDS} />
        <Choice label="Priority" name="priority" options={PRIORITIES} />
        <label class="wide">
          Message
          <input name="text" autocomplete="off" required />
        </label>
        <button class="primary" disabled={sending}>
          Insert
        </button>
        <Failure message={failure} />
      </form>
      {services.map(({ host }) => (
        <Log key={host} host={host} lines={byHost[host]?.map(lineOf)}>
          Nothing has come from upstream.
        </Log>
      ))}
    </div>
  );
}
