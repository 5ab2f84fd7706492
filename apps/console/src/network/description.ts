import type { NetworkDescription, ViewDescription } from '@septet/panel/description';
import { serviceId, type NetworkPlan } from '@septet/topology';

export function describeNetwork(
  plan: NetworkPlan,
  views: readonly ViewDescription[],
  viewFaults: readonly string[],
): NetworkDescription {
  const { name, description, hosts, media } = plan;
  const services = plan.services.map((service) => {
    const { host, name, layer, replicas, over, storage } = service;
    const { summary } = service.traits;
    return { id: serviceId(service), host, name, layer, summary, replicas, over, files: storage === 'files' };
  });
  return { name, description, hosts, media, services, views, viewFaults };
}
