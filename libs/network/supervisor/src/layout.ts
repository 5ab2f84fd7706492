import { availableParallelism } from 'node:os';
import type { ServicePlan } from '@septet/core';
import { serviceId, type NetworkPlan } from '@septet/topology';

/** Processes that all run the same services. */
export interface Group {
  readonly label: string;
  readonly services: readonly ServicePlan[];
  readonly count: number;
}

const MOST_PACKS = 4;

/**
 * Decides which processes a network has, in the order in which they start: bottom first. Packing puts the first replica
 * of every service in a shared process. Each service still has a group of its own, for its further replicas.
 */
export function layOut(plan: NetworkPlan, tools: readonly ServicePlan[], packed: boolean): Group[] {
  const own = plan.services.toReversed().map((service) => ({
    label: serviceId(service),
    services: [service],
    count: service.replicas - Number(packed),
  }));
  if (!packed) return [...tools.map((tool) => ({ label: serviceId(tool), services: [tool], count: 1 })), ...own];

  const count = Math.min(plan.hosts.length, availableParallelism(), MOST_PACKS);
  const places = new Map([...plan.hosts, ...plan.media].map(({ name }, index) => [name, index % count]));
  const packs = Array.from({ length: count }, (_, pack) =>
    plan.services.filter(({ host }) => places.get(host) === pack),
  );
  const shared = [...packs, tools].filter((services) => services.length > 0);
  return [...shared.map((services, index) => ({ label: `pack-${index + 1}`, services, count: 1 })), ...own];
}
