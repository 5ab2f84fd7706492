import { fork } from 'node:child_process';
import { once } from 'node:events';
import { locateBroker } from '@septet/broker';
import { end, networkAt, NetworkDirectory, refuseCluster, type NetworkAccess } from '@septet/client';
import { findTopology } from '@septet/client';
import { Failure, formatTable, interruptibly, whenAborted } from '@septet/command';
import { installation, type Registry } from '@septet/registry';
import { formatEntry, supervise, type LogEntry, type NetworkOptions, type Order } from '@septet/supervisor';
import { noteWarnings } from './warnings.ts';

/** What the supervisor that `up --detach` has started answers to its order. */
type Outcome = { type: 'ready'; access: NetworkAccess } | { type: 'failed'; message: string };

const STOP_LIMIT = 15_000;

export async function up(
  registry: Registry,
  argument: string,
  { detach, ...options }: NetworkOptions & { detach?: boolean },
): Promise<void> {
  refuseCluster('"up" starts', 'deploy');
  const topology = await findTopology(registry, argument);
  // A download is announced on standard error, which the detached supervisor lacks.
  if (detach && !process.env.NATS_URL) await locateBroker();
  if (detach) return announce(await startDetached({ topology, options }));

  let isUp = false;
  const onLog = (entry: LogEntry): void => {
    if (isUp && (entry.level !== 'info' || entry.service === 'supervisor')) console.error(formatEntry(entry));
  };
  await supervise(registry, { topology, options: { ...options, onLog } }, (access) => {
    isUp = true;
    announce(access);
    console.error('Press Ctrl-C to stop it.');
    process.send?.({ type: 'ready' });
  });
}

/** The body of the process that `up --detach` leaves behind. */
export async function superviseDetached(registry: Registry): Promise<void> {
  if (!process.send) throw new Failure('This command is for "septet up --detach" to run.');
  const [order] = (await once(process, 'message')) as [Order];
  const report = (outcome: Outcome): void => void (process.connected && process.send?.(outcome));
  await supervise(registry, order, (access) => {
    process.removeAllListeners('disconnect');
    report({ type: 'ready', access });
  }).catch((error: Error) => report({ type: 'failed', message: error.message }));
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

function announce(access: NetworkAccess): void {
  noteWarnings(access.plan);
  console.log(summaryOf(access));
}

function summaryOf(access: NetworkAccess): string {
  const { plan, gateway } = access;
  const stores = plan.hosts.map(({ name }) => [`Files of ${name}`, networkAt(access).filesOf(name)]);
  const rows = [['Console', access.console], ['gRPC', gateway], ...stores].filter((row): row is string[] => !!row[1]);
  const hosts = plan.hosts.map(({ name }) => name).join(', ');
  return `${plan.name} is up: ${plan.services.length} services on ${hosts}.\n${formatTable(rows)}`.trimEnd();
}
