import { useSocket } from '@septet/panel';
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import './logs.css';

type Update<Entry> = { host: string; entries: Entry[] } | { failure?: string };

const UNCONFIRMED = 'The connection was lost, so the message may not have been sent.';

interface Logs<Entry> {
  readonly byHost: Readonly<Record<string, readonly Entry[] | undefined>>;
  readonly connected: boolean;
  readonly sending: boolean;
  readonly failure: string | undefined;
  /** Handles a form's submission: sends the request that its fields make. */
  submit(request: (field: (name: string) => string) => unknown): (event: SubmitEvent) => void;
}

export function useLogs<Entry>(): Logs<Entry> {
  const [byHost, setByHost] = useState<Logs<Entry>['byHost']>({});
  const [outcome, setOutcome] = useState<{ sending?: boolean; failure?: string }>({});
  const { connected, send } = useSocket<Update<Entry>>(
    {},
    {
      onMessage(update) {
        if ('host' in update) setByHost((known) => ({ ...known, [update.host]: update.entries }));
        else setOutcome(update);
      },
      onClose: () => setOutcome((last) => (last.sending ? { failure: UNCONFIRMED } : last)),
    },
  );
  const submit: Logs<Entry>['submit'] = (request) => (event) => {
    event.preventDefault();
    const fields = new FormData(event.currentTarget as HTMLFormElement);
    send(request((name) => String(fields.get(name) ?? '')));
    setOutcome({ sending: true });
  };
  return { byHost, connected, sending: outcome.sending ?? false, failure: outcome.failure, submit };
}

export function Field({
  label,
  name,
  options,
}: {
  label: string;
  name: string;
  options: readonly (readonly string[])[];
}): VNode {
  return (
    <label>
      {label}
      <select name={name}>
        {options.map(([value, text = value]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export interface LogLine {
  readonly number: number;
  readonly date: number;
  readonly heading: string;
  readonly text: string;
  readonly bad: boolean;
}

/** What one host has received, newest first. */
export function Log({
  host,
  about,
  lines,
  children,
}: {
  host: string;
  about?: string;
  lines: readonly LogLine[] | undefined;
  children: ComponentChildren;
}): VNode {
  return (
    <section class="card signal-log" aria-label={host}>
      <h2>{host}</h2>
      {about && <p class="small">{about}</p>}
      {!lines?.length && <p class="muted">{lines ? children : 'Loading…'}</p>}
      <ol aria-live="polite">
        {lines?.toReversed().map(({ number, date, heading, text, bad }) => (
          <li key={number} class={bad ? 'damaged' : undefined}>
            <span class="muted small">
              {new Date(date).toLocaleTimeString()} · {heading}
            </span>
            <span class="mono">{text}</span>
          </li>
        ))}
      </ol>
    </section>
  );
}
