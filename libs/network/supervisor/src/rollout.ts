import { Failure } from '@septet/command';
import { serviceId, type PlannedService, type ServiceChange } from '@septet/topology';
import type { Fleet, Undoing } from './fleet.ts';
import { layOutMore } from './layout.ts';
import type { Launch } from './service-process.ts';

export interface Rollout {
  readonly changes: readonly ServiceChange[];
  readonly packed: boolean;
  /** How the services of the old plan and of the new one are started. */
  readonly launches: { readonly before: Launch; readonly after: Launch };
}

/** It has the name of a service that is added, or perhaps its port. */
function isInTheWay({ id, before }: ServiceChange, changes: readonly ServiceChange[]): boolean {
  const ports = before?.listeners.map(({ port }) => port) ?? [];
  return changes.some(
    ({ after, id: other }) => after && (other === id || after.listeners.some(({ port }) => ports.includes(port))),
  );
}

/**
 * Starts all that is new beside what runs, and only then ends the old, as Kubernetes rolls a Deployment. So if something
 * cannot start, the network is left as it was. Replica counts that alone have changed are left to the caller.
 */
export async function rollOut(fleet: Fleet, { changes, packed, launches }: Rollout): Promise<void> {
  const start = (services: readonly PlannedService[], launch: Launch, undo: Undoing): Promise<void> => {
    // One that cannot have its port ends a packed process, which must not have taken connections over by then.
    const listenersFirst = services.toSorted((one, other) => other.listeners.length - one.listeners.length);
    const pack = `pack-for-change-${++fleet.generation}`;
    return fleet.start(layOutMore(packed ? listenersFirst : services, packed ? pack : undefined), launch, undo);
  };
  /** A count that was set with `septet scale` stays, unless the file now gives another. */
  const asScaled = (service: PlannedService): PlannedService => {
    const count = fleet.find(serviceId(service))?.count;
    return count === undefined ? service : { ...service, replicas: count + Number(packed) };
  };
  const added = changes.flatMap(({ before, after }) => (after && !before ? after : []));
  const rolled = changes.flatMap(({ before, after, rolls }) => {
    if (!after || !rolls) return [];
    return before?.replicas === after.replicas ? asScaled(after) : after;
  });
  const old = changes.flatMap((change) => {
    const { before, after, rolls } = change;
    if (!before || (after && !rolls)) return [];
    const sets = fleet.running(before);
    const end = (): Promise<void> => fleet.end(before, sets, rolls ? 'leave' : 'stop');
    return { service: asScaled(before), end, isFirst: !after && isInTheWay(change, changes) };
  });
  const first = old.filter(({ isFirst }) => isFirst);

  await Promise.all(first.map(({ end }) => end()));
  try {
    await start(added, launches.after, 'SIGINT');
    await start(rolled, launches.after, 'SIGTERM');
  } catch (error) {
    await Promise.all(added.map((service) => fleet.end(service, fleet.running(service), 'stop')));
    await start(
      first.map(({ service }) => service),
      launches.before,
      'SIGINT',
    );
    throw new Failure(`${(error as Error).message}\nThe network still has the topology that it had.`);
  }
  await Promise.all(old.filter(({ isFirst }) => !isFirst).map(({ end }) => end()));
}
