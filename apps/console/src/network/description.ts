import { serviceId, type NetworkPlan } from '@septet/topology';
import type { NetworkDescription, ViewDescription } from '../api.ts';

export function describeNetwork(plan: NetworkPlan, views: readonly ViewDescription[]): NetworkDescription {
  const { name, description, hosts, media } = plan;
  const services = plan.services.map((service) => {
    const { host, name, layer, replicas, over, storage } = service;
    const { summary } = service.traits;
    return { id: serviceId(service), host, name, layer, summary, replicas, over, files: storage === 'files' };
  });
  return { name, description, hosts, media, services, views };
}
