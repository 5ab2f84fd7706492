// What a network's plan leaves to the registry. A plan may have come from a cluster, so nothing here loads a plug-in.
import { traitsOf, type Service } from '@septet/core';
import type { NetworkPlan, PlannedService } from '@septet/topology';
import type { Registry } from './family.ts';

/** The service that a layer of the network offers to its users, if it offers one. */
export async function offeredBy(
  registry: Registry,
  plan: NetworkPlan,
  { layer, plugin, ports }: PlannedService,
): Promise<Service | undefined> {
  if (plugin === undefined) return (await registry.layer(layer))?.offers;
  const name = ports.find(({ side }) => side === 'upper')?.service;
  const described = plan.plugins?.flatMap(({ services }) => services).find((each) => each.name === name);
  return described && (await import('@septet/primitives')).serviceFrom(described.protos, described.message);
}

/** Every service that a layer of the network offers, by its name. */
export async function servicesIn(registry: Registry, plan: NetworkPlan): Promise<Map<string, Service>> {
  const oneOfEach = new Map(plan.services.map((service) => [service.layer, service]));
  const offered = await Promise.all(Array.from(oneOfEach.values(), (each) => offeredBy(registry, plan, each)));
  return new Map(offered.flatMap((service) => (service ? [[service.name, service]] : [])));
}

/** The first release wrote plans without `traits`, and its networks may still be running. */
export async function withTraits(registry: Registry, plan: NetworkPlan): Promise<NetworkPlan> {
  const complete = async (service: PlannedService): Promise<PlannedService> => {
    if (service.traits) return service;
    const layer = await registry.layer(service.layer);
    return { ...service, traits: layer ? traitsOf(layer, service.config) : { summary: '' } };
  };
  return { ...plan, services: await Promise.all(plan.services.map(complete)) };
}
