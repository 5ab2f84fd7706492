import { setTimeout as sleep } from 'node:timers/promises';
import { control, type Bus, type ReplicaStatus } from '@septet/bus';
import { Failure } from '@septet/command';
import { printable } from '@septet/core';
import { serviceId, type PlannedService } from '@septet/topology';

/** The replicas that the supervisor, or Kubernetes, could stop. */
export interface Candidates {
  /** How many it believes to be working. Fewer answers mean that one holds what nobody can tell. */
  readonly count: number;
  has(replica: ReplicaStatus): boolean;
}

/**
 * What to do about connections that cannot move: `refuse` to scale; `linger` a little in case they end, and then
 * refuse; `wait` until they have ended, taking no new ones on those replicas; or `abort` them.
 */
export type Policy = 'refuse' | 'linger' | 'wait' | 'abort';

const POLL_INTERVAL = 250;
/** As long as a stopping replica would give them. */
const LINGER_LIMIT = 20_000;

/** A layer without a machine works with sockets or programs. All other connections are handed over. */
export const holdsSockets = ({ traits }: PlannedService): boolean => traits.scope === undefined;

/** A replica of release 0.1.0 only counts its connections. */
export const pinnedOn = ({ pinned, connections }: ReplicaStatus): number => pinned?.count ?? connections;

export const countPinned = (replicas: readonly ReplicaStatus[]): number =>
  replicas.reduce((sum, replica) => sum + pinnedOn(replica), 0);

export const connections = (count: number): string => `${count} ${count === 1 ? 'connection' : 'connections'}`;

export function listPinned(replicas: readonly ReplicaStatus[]): string {
  const lines = replicas.flatMap((replica) => {
    const first = replica.pinned?.first ?? [];
    const rest = pinnedOn(replica) - first.length;
    return [...first, ...(rest > 0 ? [first.length > 0 ? `and ${rest} more` : connections(rest)] : [])];
  });
  return lines.map((line) => `  ${printable(line)}`).join('\n');
}

/** Finds the replicas to remove from a service, and sees to it that no connection ends with them unannounced. */
export class ScaleDown {
  constructor(
    private readonly bus: Bus,
    private readonly service: PlannedService,
    private readonly keep: number,
    private readonly candidates: () => Promise<Candidates>,
  ) {}

  /** The replicas that are to go: those that have the least to lose. */
  async choose(): Promise<ReplicaStatus[]> {
    const { bus, service, keep } = this;
    if (!holdsSockets(service)) return [];
    const { count, has } = await this.candidates();
    const replicas = (await control(bus, service.host, service.name, 'status')).filter(has);
    if (replicas.length < count && count > keep) {
      const risk = 'so it may hold connections that cannot move';
      throw new Failure(`A replica of ${serviceId(service)} does not answer, ${risk}.\nTry again, or give --force.`);
    }
    if (replicas.length <= keep) return [];
    // Those of release 0.1.0 cannot be singled out, so any may be the one to go.
    if (replicas.some(({ pinned }) => !pinned)) return replicas;
    const leastFirst = replicas.toSorted(
      (a, b) => Number(b.leaving) - Number(a.leaving) || pinnedOn(a) - pinnedOn(b) || a.connections - b.connections,
    );
    return leastFirst.slice(0, replicas.length - keep);
  }

  warning(leaving: readonly ReplicaStatus[]): string {
    const count = connections(countPinned(leaving));
    return `Scaling ${serviceId(this.service)} down would abort ${count} that cannot move:\n${listPinned(leaving)}`;
  }

  /** Resolves to the replicas that may now be stopped. */
  async clear(policy: Exclude<Policy, 'abort'>, signal?: AbortSignal): Promise<ReplicaStatus[]> {
    const deadline = performance.now() + (policy === 'linger' ? LINGER_LIMIT : 0);
    for (; ; await sleep(POLL_INTERVAL)) {
      signal?.throwIfAborted();
      const leaving = await this.choose();
      const isIdle = countPinned(leaving) === 0;
      // Even an idle replica is retired first: it could take a connection just before it is stopped.
      if ((isIdle || policy === 'wait') && leaving.every(({ pinned }) => pinned)) return this.retire(leaving, signal);
      if (isIdle) return [];
      if (policy === 'wait' || performance.now() < deadline) continue;
      const remedy = '"septet scale --wait" waits for their end, and "septet scale --force" aborts them.';
      throw new Failure(`${this.warning(leaving)}\nNothing was changed. ${remedy}`);
    }
  }

  private async retire(leaving: ReplicaStatus[], signal?: AbortSignal): Promise<ReplicaStatus[]> {
    const { bus, service } = this;
    const data = { replicas: leaving.map(({ replica }) => replica) };
    for (; leaving.length > 0; await sleep(POLL_INTERVAL)) {
      signal?.throwIfAborted();
      const answers = await control<boolean>(bus, service.host, service.name, 'retire', { data });
      if (answers.length === leaving.length && answers.every(Boolean)) break;
      // One that has died meanwhile is replaced by one that takes connections again.
      if (answers.length < leaving.length && bus.online) return this.clear('wait', signal);
    }
    return leaving;
  }
}
