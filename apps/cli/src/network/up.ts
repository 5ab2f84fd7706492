import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { locateBroker } from '@septet/broker';
import { refuseCluster } from '../cluster/target.ts';
import { Failure } from '../errors.ts';
import { NetworkDirectory } from './directory.ts';
import { installation } from './installation.ts';
import { interruptibly, whenAborted } from './interruption.ts';
import { formatEntry, type LogEntry } from './log.ts';
import { networkAt, type NetworkAccess } from './network.ts';
import { end } from './processes.ts';
import { Supervisor, type NetworkOptions } from './supervisor/supervisor.ts';
import { formatTable } from './table.ts';
import { readTopology, type TopologySource } from './topologies.ts';

/** What `up --detach` sends to the supervisor that it has started, and what comes back. */
interface Order {
  readonly topology: TopologySource;
  readonly options: NetworkOptions;
}
type Outcome = { type: 'ready'; access: NetworkAccess } | { type: 'failed'; message: string };

const WATCH_INTERVAL = 1000;
const STOP_LIMIT = 15_000;

export async function up(
  argument: string,
  { detach, ...options }: NetworkOptions & { detach?: boolean },
): Promise<void> {
  refuseCluster('"up" starts', 'deploy');
  const topology = await readTopology(argument);
  // A download is announced on standard error, which the detached supervisor lacks.
  if (detach && !process.env.NATS_URL) await locateBroker();
  if (detach) return console.log(summaryOf(await startDetached({ topology, options })));

  let isUp = false;
  const onLog = (entry: LogEntry): void => {
    if (isUp && (entry.level !== 'info' || entry.service === 'supervisor')) console.error(formatEntry(entry));
  };
  await supervise({ topology, options: { ...options, onLog } }, (access) => {
    isUp = true;
    console.log(summaryOf(access));
    console.error('Press Ctrl-C to stop it.');
    process.send?.({ type: 'ready' });
  });
}

/** The body of the process that `up --detach` leaves behind. */
export async function superviseDetached(): Promise<void> {
  if (!process.send) throw new Failure('This command is for "septet up --detach" to run.');
  const [order] = (await once(process, 'message')) as [Order];
  const report = (outcome: Outcome): void => void (process.connected && process.send?.(outcome));
  await supervise(order, (access) => {
    process.removeAllListeners('disconnect');
    report({ type: 'ready', access });
  }).catch((error: Error) => report({ type: 'failed', message: error.message }));
}

/** Runs a network until it is interrupted, or nobody could stop it any more: its parent or its directory is gone. */
export function supervise({ topology, options }: Order, onReady: (access: NetworkAccess) => void): Promise<void> {
  refuseCluster('This command starts');
  return interruptibly(async (signal) => {
    const directory = NetworkDirectory.from();
    const supervisor = new Supervisor(directory, options);
    const orphaned = new AbortController();
    process.once('disconnect', () => orphaned.abort(new Failure('The process that started the network has ended.')));
    const ended = AbortSignal.any([signal, orphaned.signal]);
    try {
      onReady(await Promise.race([supervisor.start(topology), whenAborted(ended)]));
      while (!ended.aborted && directory.isClaimed)
        await sleep(WATCH_INTERVAL, undefined, { signal: ended }).catch(() => undefined);
      if (!ended.aborted) throw new Failure(`${directory.path} was deleted, so the network has been stopped.`);
    } finally {
      await supervisor.stop();
      process.removeAllListeners('disconnect');
    }
  });
}

function startDetached(order: Order): Promise<NetworkAccess> {
  return interruptibly(async (signal) => {
    const child = fork(installation.command, ['supervise'], {
      detached: true,
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      serialization: 'advanced',
    });
    const exited = once(child, 'close');
    child.send(order);
    try {
      const [outcome] = (await Promise.race([once(child, 'message'), exited, whenAborted(signal)])) as [Outcome | null];
      if (outcome?.type === 'failed') throw new Failure(outcome.message);
      if (outcome?.type !== 'ready') throw new Failure('The supervisor ended unexpectedly. See "septet logs".');
      child.disconnect();
      child.unref();
      return outcome.access;
    } catch (error) {
      child.kill('SIGTERM');
      await exited;
      throw error;
    }
  });
}

export async function down(): Promise<void> {
  refuseCluster('"down" stops', 'undeploy');
  const directory = NetworkDirectory.from();
  const owners = directory.owners();
  for (const owner of owners) {
    if (!(await end(owner, 'SIGTERM', STOP_LIMIT))) await end(owner, 'SIGKILL', STOP_LIMIT);
  }
  if (directory.wasUsed) {
    await directory.claim();
    directory.release();
  }
  console.error(owners.length > 0 ? 'The network is down.' : `No network was running in ${directory.path}.`);
}

function summaryOf(access: NetworkAccess): string {
  const { plan, gateway } = access;
  const stores = plan.hosts.map(({ name }) => [`Files of ${name}`, networkAt(access).filesOf(name)]);
  const rows = [['Console', access.console], ['gRPC', gateway], ...stores].filter((row): row is string[] => !!row[1]);
  const hosts = plan.hosts.map(({ name }) => name).join(', ');
  return `${plan.name} is up: ${plan.services.length} services on ${hosts}.\n${formatTable(rows)}`.trimEnd();
}
