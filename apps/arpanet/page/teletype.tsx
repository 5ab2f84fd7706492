import { Failure, Select, useSession, type Choice } from '@septet/panel';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import './teletype.css';

const MOST_LINES = 500;

interface Props<Message> {
  readonly site: Choice;
  /** More fields of the login form. */
  readonly children?: ComponentChildren;
  /** Stands under that form. */
  readonly hint?: string;
  readonly placeholder: string;
  /** Keys that have a button, as they are sent. */
  readonly keys?: Readonly<Record<string, string>>;
  /** Takes a message from the server, and returns the lines in it. */
  onMessage(message: Message): readonly string[];
}

/** A login form, a roll of paper and a keyboard. */
export function Teletype<Message>({ site, children, hint, placeholder, keys = {}, onMessage }: Props<Message>): VNode {
  const [lines, setLines] = useState<readonly string[]>([]);
  const paper = useRef<HTMLPreElement>(null);
  const keyboard = useRef<HTMLInputElement>(null);
  const session = useSession<Message>({
    onOpen: () => setLines([]),
    onMessage(message) {
      const printed = onMessage(message);
      setLines((earlier) => [...earlier, ...printed].slice(-MOST_LINES));
    },
  });
  const loggedIn = session.parameters !== undefined;
  useEffect(() => keyboard.current?.focus(), [loggedIn]);
  useEffect(() => paper.current?.scrollTo(0, paper.current.scrollHeight), [lines]);

  function logInOrOut(event: SubmitEvent): void {
    event.preventDefault();
    if (loggedIn) return session.end();
    const fields = Object.fromEntries(new FormData(event.currentTarget as HTMLFormElement)) as Record<string, string>;
    session.begin({ ...fields, site: site.value });
  }

  function send(event: SubmitEvent): void {
    event.preventDefault();
    session.send(keyboard.current?.value ?? '');
    (event.currentTarget as HTMLFormElement).reset();
  }

  return (
    <section class="card teletype">
      <form class="toolbar" onSubmit={logInOrOut}>
        <fieldset disabled={loggedIn}>
          <Select label="Site" {...site} value={session.parameters?.site ?? site.value} />
          {children}
        </fieldset>
        <button class={loggedIn ? undefined : 'primary'}>{loggedIn ? 'Log out' : 'Log in'}</button>
      </form>
      {hint && <p class="muted small">{hint}</p>}
      <Failure message={session.refusal} />
      <pre ref={paper} role="log" aria-label="Printer" tabIndex={0}>
        {lines.join('\n')}
      </pre>
      <form onSubmit={send}>
        <input
          ref={keyboard}
          aria-label="Keyboard"
          placeholder={placeholder}
          maxLength={1000}
          autocomplete="off"
          disabled={!loggedIn}
        />
      </form>
      <div class="toolbar">
        {Object.entries(keys).map(([label, sent]) => (
          <button key={label} type="button" disabled={!loggedIn} onClick={() => session.send(sent)}>
            {label}
          </button>
        ))}
      </div>
    </section>
  );
}
