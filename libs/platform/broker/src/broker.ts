import { spawn, type ChildProcess } from 'node:child_process';
import { mkdir, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { locateBroker } from './locate.ts';
import { BrokerError } from './programs.ts';

export interface BrokerOptions {
  /** Holds its configuration and JetStream's store. Start it again with the same one to keep the leases. */
  readonly directory: string;
  readonly token: string;
  /** The path of the nats-server to run. By default, the one that `locateBroker` finds. */
  readonly program?: string;
  /** A free one by default. */
  readonly port?: number;
  /** Further nats-server settings, such as `max_payload` or `cluster`. */
  readonly settings?: Readonly<Record<string, unknown>>;
  readonly onLog?: (line: string) => void;
}

export interface Broker {
  /** Without the token. */
  readonly url: string;
  readonly port: number;
  readonly process: ChildProcess;
  readonly exited: Promise<void>;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

const START_LIMIT = 30_000;
const ON_WINDOWS = process.platform === 'win32';

/**
 * The broker holds a few megabytes and allocates for every large message. As Go comes, it would spend half its time on
 * collecting, and on fetching again the pages that it has just given back.
 */
const GO_SETTINGS = { GOGC: '800', GODEBUG: 'madvdontneed=0' };

const endOf = (child: ChildProcess): Promise<unknown> =>
  new Promise((done) => child.once('close', done).once('error', done));

/**
 * Ends the broker if this process dies first, even by SIGKILL: a shell waits on a pipe from here, and kills the broker
 * if the pipe closes without a word. On Windows, Node.js itself ends the children of a process that dies.
 */
async function tether(broker: ChildProcess): Promise<void> {
  if (ON_WINDOWS || broker.pid === undefined) return;
  const script = ['-c', 'read -r word || kill -KILL "$1"', 'nats-tether', String(broker.pid)];
  const shell = spawn('/bin/sh', script, { stdio: ['pipe', 'ignore', 'ignore'], detached: true });
  shell.stdin.on('error', () => undefined);
  broker.once('exit', () => shell.stdin.end('ended\n'));
  await endOf(shell);
}

/** Starts a nats-server with JetStream on loopback, and resolves once it takes connections. */
export async function startBroker(options: BrokerOptions): Promise<Broker> {
  const { directory, token, port, settings, onLog } = options;
  const binary = options.program ?? (await locateBroker());
  await mkdir(directory, { recursive: true, mode: 0o700 });
  // The token goes in a file, because any user can read a command line.
  const file = join(directory, 'nats-server.conf');
  const configuration = {
    host: '127.0.0.1',
    port: port ?? -1,
    authorization: { token },
    // Leases take a few kilobytes.
    jetstream: { store_dir: resolve(directory), max_memory_store: 1 << 26, max_file_store: 1 << 26 },
    // A client that the broker drops is taken for dead. Where no link can fail, one that is silent is only busy.
    ping_interval: '1s',
    ping_max: settings?.cluster ? 4 : 30,
    ...settings,
  };
  await writeFile(file, JSON.stringify(configuration, null, 2), { mode: 0o600 });

  // In a session of its own, it outlasts a Ctrl-C for as long as its owner needs it to tidy up.
  const child = spawn(binary, ['--config', file], {
    env: { ...GO_SETTINGS, ...process.env },
    stdio: ['ignore', 'ignore', 'pipe'],
    detached: !ON_WINDOWS,
  });
  const exited = Promise.all([endOf(child), tether(child)]).then(() => undefined);
  const stop = async (signal: NodeJS.Signals = 'SIGKILL'): Promise<void> => {
    child.kill(signal);
    await exited;
  };

  let lastLine = 'it printed nothing';
  let listening = 0;
  const limit = setTimeout(() => child.kill('SIGKILL'), START_LIMIT);
  const ready = new Promise<boolean>((done) => {
    createInterface({ input: child.stderr }).on('line', (line) => {
      lastLine = line;
      onLog?.(line);
      listening ||= Number(/Listening for client connections on .*:(\d+)$/.exec(line)?.[1] ?? 0);
      if (listening) done(true);
    });
  });
  const started = await Promise.race([ready, exited]);
  clearTimeout(limit);
  if (!started) throw new BrokerError(`nats-server did not start: ${lastLine}`);
  return { url: `nats://127.0.0.1:${listening}`, port: listening, process: child, exited, stop };
}
