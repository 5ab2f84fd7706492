import { Failure } from '@septet/command';
import { serviceId, type NetworkPlan, type PlannedService } from '@septet/topology';
import { findHost, findService } from './find.ts';

/** The services of these layers, in a network that must have one. `example` is a shipped topology that does. */
export function servicesOf(plan: NetworkPlan, layers: readonly string[], example: string): PlannedService[] {
  const services = plan.services.filter(({ layer }) => layers.includes(layer));
  if (services.length > 0) return services;
  throw new Failure(`The network ${plan.name} has no ${layers[0]} layer.\nStart one that has: "septet up ${example}".`);
}

/** The one of them that a user has named, by `HOST/NAME` or by its host alone. */
export function pick(plan: NetworkPlan, services: readonly PlannedService[], name: string): PlannedService {
  const [service, another] = name.includes('/')
    ? services.filter((each) => each === findService(plan, name))
    : services.filter(({ host }) => host === findHost(plan, name).name);
  if (service && !another) return service;
  const problem = another ? 'could mean several services' : 'does not have the layer that this command needs';
  throw new Failure(`"${name}" ${problem}.\nName one of: ${services.map(serviceId).join(', ')}.`);
}
