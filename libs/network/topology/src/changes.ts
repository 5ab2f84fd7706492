import { isDeepStrictEqual } from 'node:util';
import { compare, type Difference, type Disclosure } from './difference.ts';
import { serviceId, servicePlanOf, type NetworkPlan, type PlannedService } from './plan.ts';

/** What becomes of one service when a running network is brought to another topology. */
export interface ServiceChange extends Difference {
  readonly before?: PlannedService | undefined;
  readonly after?: PlannedService | undefined;
  /** Its replicas are replaced by others, which take their connections over if they can. */
  readonly rolls: boolean;
}

/** Any text may be a password. */
const isPlain: Disclosure = (_place, values) => values.every((value) => ['number', 'boolean'].includes(typeof value));

const byId = ({ services }: NetworkPlan): Map<string, PlannedService> =>
  new Map(services.map((service) => [serviceId(service), service]));

function changesTo(id: string, before: PlannedService | undefined, after: PlannedService | undefined): ServiceChange[] {
  // Another layer under the same name cannot take anything over.
  if (!before || !after || before.layer !== after.layer || before.plugin !== after.plugin) {
    return [
      ...(before ? [{ action: 'remove', id, before, rolls: false } as const] : []),
      ...(after ? [{ action: 'add', id, after, rolls: false } as const] : []),
    ];
  }
  const rolls = !isDeepStrictEqual(servicePlanOf(before), servicePlanOf(after));
  if (!rolls && before.replicas === after.replicas) return [];
  const details = [
    ...compare(before.replicas, after.replicas, isPlain, ['replicas']),
    ...compare(before.ports, after.ports, () => true, ['ports']),
    ...compare(before.config, after.config, isPlain),
    ...compare(before.faults, after.faults, isPlain, ['faults']),
  ];
  return [{ action: 'change', id, before, after, rolls, details }];
}

/** The planning of `apply` and of `deploy`. */
export function changesBetween(before: NetworkPlan, after: NetworkPlan): ServiceChange[] {
  const [old, wanted] = [byId(before), byId(JSON.parse(JSON.stringify(after)) as NetworkPlan)];
  return [...new Set([...wanted.keys(), ...old.keys()])].flatMap((id) => changesTo(id, old.get(id), wanted.get(id)));
}

/** The hosts that stand at another place in the file, and whose services change: default addresses follow that order. */
export function movedHosts(before: NetworkPlan, after: NetworkPlan, changes: readonly ServiceChange[]): string[] {
  const changed = new Set(changes.flatMap(({ rolls, after: service }) => (rolls && service ? service.host : [])));
  const places = new Map(before.hosts.map(({ name }, place) => [name, place]));
  return after.hosts.flatMap(({ name }, place) => (changed.has(name) && places.get(name) !== place ? name : []));
}
