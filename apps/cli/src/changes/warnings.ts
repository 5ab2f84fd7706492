import { control, type Bus } from '@septet/bus';
import { connections, countPinned, holdsSockets, listPinned } from '@septet/supervisor';
import { movedHosts, serviceId, type NetworkPlan, type PlannedService, type ServiceChange } from '@septet/topology';

/** Says which connections would end if the replicas of these services went, because they cannot move. */
export async function pinnedWarnings(
  bus: Bus | undefined,
  services: readonly PlannedService[],
  what: 'pods' | 'processes',
): Promise<string[]> {
  const warnings = services.filter(holdsSockets).map(async (service) => {
    const replicas = bus ? await control(bus, service.host, service.name, 'status') : [];
    const fate = `that cannot move. Those that outlast its old ${what} are aborted`;
    if (replicas.length === 0) return [`${serviceId(service)} does not answer. It may hold connections ${fate}.`];
    const count = countPinned(replicas);
    return count > 0 ? [`${serviceId(service)} holds ${connections(count)} ${fate}:\n${listPinned(replicas)}`] : [];
  });
  return (await Promise.all(warnings)).flat();
}

export function orderWarnings(before: NetworkPlan, after: NetworkPlan, changes: readonly ServiceChange[]): string[] {
  const moved = movedHosts(before, after, changes);
  if (moved.length === 0) return [];
  return [
    `The place in the file changes for ${moved.join(', ')}. Default addresses follow that order, so connections there may ` +
      'end. To avoid it, add hosts at the end of the file, or give each its address.',
  ];
}
