import type { Outcome } from '@septet/terminals/virtual-terminal-users';
import { Terminal } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Failure, type PanelProps, type PanelSocket } from '@septet/panel';
import './virtual-terminal.css';

const SIZES = ['80 x 24', '132 x 43', '40 x 12'];
const CONTROLS = { Interrupt: '\x03', Release: '\x04', Disconnect: '\x1d' };

export default function VirtualTerminal({ services, openSocket }: PanelProps): VNode {
  const hosts = services.map(({ host }) => host);
  const element = useRef<HTMLDivElement>(null);
  const socket = useRef<PanelSocket | undefined>(undefined);
  const [screen] = useState(() => new Terminal({ cursorBlink: true, fontSize: 15 }));
  const [connected, setConnected] = useState(false);
  const [outcome, setOutcome] = useState<Outcome>();

  useEffect(() => {
    if (element.current) screen.open(element.current);
    screen.onData((keys) => socket.current?.send({ keys }));
    screen.onResize(({ cols: columns, rows }) => socket.current?.send({ size: { columns, rows } }));
    return () => {
      socket.current?.close();
      screen.dispose();
    };
  }, []);

  const connect = (event: SubmitEvent): void => {
    event.preventDefault();
    const fields = Object.fromEntries(new FormData(event.currentTarget as HTMLFormElement)) as Record<string, string>;
    screen.reset();
    screen.focus();
    setOutcome(undefined);
    setConnected(true);
    socket.current = openSocket<{ output?: string; outcome?: Outcome }>(
      { ...fields, columns: `${screen.cols}`, rows: `${screen.rows}` },
      {
        onMessage: ({ output = '', outcome }) =>
          outcome ? setOutcome(outcome) : new Promise<void>((shown) => screen.write(output, shown)),
        onClose(failure) {
          socket.current = undefined;
          setConnected(false);
          if (failure) setOutcome({ failed: true, message: failure });
        },
      },
    );
  };
  const resize = (size: string): void => {
    const [columns = 80, rows = 24] = size.split('x').map(Number);
    screen.resize(columns, rows);
  };
  const hostChoice = (label: string, name: string, options: readonly string[]): VNode => (
    <label>
      {label}
      <select name={name} disabled={connected}>
        {options.map((host) => (
          <option key={host}>{host}</option>
        ))}
      </select>
    </label>
  );

  return (
    <div class="virtual-terminal">
      <form class="card toolbar" onSubmit={connect}>
        {hostChoice('From', 'from', hosts)}
        {hostChoice('Host', 'host', hosts.toReversed())}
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
            onClick={() => (socket.current?.send({ keys }), screen.focus())}
          >
            {label}
          </button>
        ))}
      </form>
      <Failure message={outcome?.failed ? outcome.message : undefined} />
      <div class="screen" ref={element} />
      <p class="muted" role="status">
        {connected
          ? 'Ctrl-C interrupts, Ctrl-D releases, Ctrl-] disconnects.'
          : outcome && !outcome.failed
            ? outcome.message
            : 'Not connected.'}
      </p>
    </div>
  );
}
