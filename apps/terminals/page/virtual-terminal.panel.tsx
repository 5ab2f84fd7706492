import { Failure, Select, useChoice, useSession, type PanelProps } from '@septet/panel';
import { Terminal } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import './virtual-terminal.css';

const SIZES = ['80 x 24', '132 x 43', '40 x 12'];
const CONTROLS = { Interrupt: '\x03', Release: '\x04', Disconnect: '\x1d' };

export default function VirtualTerminal({ services }: PanelProps): VNode {
  const hosts = services.map(({ host }) => host);
  const from = useChoice('from', hosts);
  const host = useChoice('host', hosts.toReversed());
  const element = useRef<HTMLDivElement>(null);
  const [screen] = useState(() => new Terminal({ cursorBlink: true, fontSize: 15 }));
  const [farewell, setFarewell] = useState<string>();
  const [notice, setNotice] = useState<string>();
  const session = useSession<{ output: string } | { farewell: string }>({
    onOpen() {
      screen.reset();
      screen.focus();
      // Reconnect asks for the size that the first session began with.
      if (session.parameters?.columns !== `${screen.cols}`) sendSize();
      setFarewell(undefined);
    },
    onMessage: (message) =>
      'farewell' in message
        ? setFarewell(message.farewell)
        : new Promise<void>((shown) => screen.write(message.output, shown)),
    onClose: () => setNotice(undefined),
  });
  const connected = session.parameters !== undefined;
  const sendSize = (): unknown => session.send({ size: { columns: screen.cols, rows: screen.rows } });

  useEffect(() => {
    if (element.current) screen.open(element.current);
    screen.onResize(sendSize);
    screen.onData((keys) => {
      const foreign = /\P{ASCII}/u.exec(keys)?.[0];
      // The notice stays while the user types on, until the line is entered.
      if (foreign) setNotice(`“${foreign}” is left out: this terminal has only ASCII characters.`);
      else if (keys.includes('\r')) setNotice(undefined);
      session.send({ keys });
    });
    screen.onBell(() =>
      setNotice((known) => known ?? 'The bell has rung: a key was refused, or the host wants attention.'),
    );
    return () => screen.dispose();
  }, []);
  // Outside a session the keys are the browser's, so that Tab leaves the screen.
  useLayoutEffect(() => screen.attachCustomKeyEventHandler(() => connected), [connected]);

  const connect = (event: SubmitEvent): void => {
    event.preventDefault();
    const application = String(new FormData(event.currentTarget as HTMLFormElement).get('application'));
    screen.focus();
    session.begin({
      from: from.value,
      host: host.value,
      application,
      columns: `${screen.cols}`,
      rows: `${screen.rows}`,
    });
  };
  const resize = (size: string): void => {
    const [columns = 80, rows = 24] = size.split('x').map(Number);
    screen.resize(columns, rows);
  };

  return (
    <div class="virtual-terminal">
      <form class="card toolbar" onSubmit={connect}>
        <Select label="From" {...from} value={session.parameters?.from ?? from.value} disabled={connected} />
        <Select label="Host" {...host} value={session.parameters?.host ?? host.value} disabled={connected} />
        <label>
          Application
          <input name="application" defaultValue="form" maxLength={13} required disabled={connected} />
        </label>
        <label>
          Screen
          <select onChange={({ currentTarget }) => resize(currentTarget.value)}>
            {SIZES.map((size) => (
              <option key={size}>{size}</option>
            ))}
          </select>
        </label>
        <button class="primary" disabled={connected}>
          Connect
        </button>
        {Object.entries(CONTROLS).map(([label, keys]) => (
          <button
            key={label}
            type="button"
            disabled={!connected}
            onClick={() => (session.send({ keys }), screen.focus())}
          >
            {label}
          </button>
        ))}
      </form>
      <Failure message={session.refusal} />
      {connected && notice && (
        <p class="notice warn" role="status">
          {notice}
        </p>
      )}
      <div class="screen" ref={element} />
      <p class="muted" role="status">
        {connected ? 'Ctrl-C interrupts, Ctrl-D releases, Ctrl-] disconnects.' : (farewell ?? 'Not connected.')}
      </p>
    </div>
  );
}
