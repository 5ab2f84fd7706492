import { Failure, type PanelProps, type PanelSocket } from '@septet/panel';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import './teletype.css';

const MOST_LINES = 500;

interface Props<Message> extends PanelProps {
  /** More fields of the login form. */
  readonly children?: ComponentChildren;
  readonly placeholder: string;
  /** Keys that have a button, as they are sent. */
  readonly keys?: Readonly<Record<string, string>>;
  /** Takes a message from the server, and returns the lines in it. */
  onMessage(message: Message): readonly string[];
}

/** A login form, a roll of paper and a keyboard. */
export function Teletype<Message>({
  services,
  openSocket,
  children,
  placeholder,
  keys = {},
  onMessage,
}: Props<Message>): VNode {
  const [socket, setSocket] = useState<PanelSocket>();
  const [lines, setLines] = useState<readonly string[]>([]);
  const [failure, setFailure] = useState<string>();
  const paper = useRef<HTMLPreElement>(null);
  const keyboard = useRef<HTMLInputElement>(null);
  useEffect(() => {
    keyboard.current?.focus();
    return socket?.close;
  }, [socket]);
  useEffect(() => paper.current?.scrollTo(0, paper.current.scrollHeight), [lines]);

  function logInOrOut(event: SubmitEvent): void {
    event.preventDefault();
    if (socket) return setSocket(undefined);
    const parameters: Record<string, string> = {};
    new FormData(event.currentTarget as HTMLFormElement).forEach((value, name) => (parameters[name] = String(value)));
    setLines([]);
    setFailure(undefined);
    const opened = openSocket<Message>(parameters, {
      onMessage(message) {
        const printed = onMessage(message);
        setLines((earlier) => [...earlier, ...printed].slice(-MOST_LINES));
      },
      onClose(cause) {
        setFailure(cause);
        setSocket(undefined);
      },
    });
    setSocket(opened);
  }

  function send(event: SubmitEvent): void {
    event.preventDefault();
    socket?.send(keyboard.current?.value ?? '');
    (event.currentTarget as HTMLFormElement).reset();
  }

  return (
    <section class="card teletype">
      <form class="toolbar" onSubmit={logInOrOut}>
        <fieldset disabled={socket !== undefined}>
          <label>
            Site
            <select name="site">
              {services.map(({ host }) => (
                <option key={host}>{host}</option>
              ))}
            </select>
          </label>
          {children}
        </fieldset>
        <button class={socket ? undefined : 'primary'}>{socket ? 'Log out' : 'Log in'}</button>
      </form>
      <Failure message={failure} />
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
          disabled={!socket}
        />
      </form>
      <div class="toolbar">
        {Object.entries(keys).map(([label, sent]) => (
          <button key={label} type="button" disabled={!socket} onClick={() => socket?.send(sent)}>
            {label}
          </button>
        ))}
      </div>
    </section>
  );
}
