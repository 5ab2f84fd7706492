import { availableParallelism } from 'node:os';
import type { ServicePlan } from '@septet/core';
import { serviceId, type NetworkPlan, type PlannedService } from '@septet/topology';

/** Processes that all run the same services. */
export interface Group {
  readonly label: string;
  readonly services: readonly ServicePlan[];
  readonly count: number;
}

const MOST_PACKS = 4;

export const toolGroup = (tool: ServicePlan): Group => ({ label: serviceId(tool), services: [tool], count: 1 });

function groupOf(service: PlannedService, packed: boolean): Group {
  return { label: serviceId(service), services: [service], count: service.replicas - Number(packed) };
}

/**
 * Decides which processes a network has, in the order in which they start: bottom first. Packing puts the first replica
 * of every service in a shared process. Each service still has a group of its own, for its further replicas.
 */
export function layOut(plan: NetworkPlan, tools: readonly ServicePlan[], packed: boolean): Group[] {
  const own = plan.services.toReversed().map((service) => groupOf(service, packed));
  if (!packed) return [...tools.map(toolGroup), ...own];

  const count = Math.min(plan.hosts.length, availableParallelism(), MOST_PACKS);
  const places = new Map([...plan.hosts, ...plan.media].map(({ name }, index) => [name, index % count]));
  const packs = Array.from({ length: count }, (_, pack) =>
    plan.services.filter(({ host }) => places.get(host) === pack),
  );
  const shared = [...packs, tools].filter((services) => services.length > 0);
  return [...shared.map((services, index) => ({ label: `pack-${index + 1}`, services, count: 1 })), ...own];
}

/** The processes for services that join a running network. If it is packed, they share one more process. */
export function layOutMore(services: readonly PlannedService[], pack: string | undefined): Group[] {
  const own = services.toReversed().map((service) => groupOf(service, pack !== undefined));
  return pack !== undefined && services.length > 0 ? [{ label: pack, services, count: 1 }, ...own] : own;
}
