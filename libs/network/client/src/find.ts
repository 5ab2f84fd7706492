import { Failure } from '@septet/command';
import { didYouMean, serviceId, type HostPlan, type NetworkPlan, type PlannedService } from '@septet/topology';

/** Which of a network's services are wanted. */
export interface ServiceQuery {
  /** A layer, or several that would each do. Messages name the first. */
  readonly layer: string | readonly string[];
  /** As a user gives it: `HOST`, or `HOST/NAME`. Without it, any host will do. */
  readonly host?: string | undefined;
  /** Refuses a host that has several such services, so that the user must name one. */
  readonly unique?: boolean;
  /** An example that has the layer, to suggest if this network lacks it. */
  readonly example?: string;
}

/** The host that a user has named, in any letter case. */
export function findHost(plan: NetworkPlan, name: string): HostPlan {
  const host = plan.hosts.find((each) => each.name === name.toLowerCase());
  if (host) return host;
  const names = plan.hosts.map((each) => each.name);
  throw new Failure(`The network ${plan.name} has no host "${name}".\n${didYouMean(name, names)}`);
}

/** The first service that fits a query, or the one that a user has named: `HOST/NAME`, or a medium or line. */
export function findService(plan: NetworkPlan, wanted: string | ServiceQuery): PlannedService {
  return typeof wanted === 'string' ? serviceNamed(plan, wanted) : findServices(plan, wanted)[0];
}

/** All the services that fit a query, in the topology's order. There is at least one. */
export function findServices(plan: NetworkPlan, query: ServiceQuery): [PlannedService, ...PlannedService[]] {
  const { host, unique, example } = query;
  const layers = [query.layer].flat();
  const isThere = placeTest(plan, host);
  const all = plan.services.filter(({ layer }) => layers.includes(layer));
  if (all.length === 0) {
    const remedy = example ? `Start one that has: "septet up ${example}".` : '"septet examples" lists other networks.';
    throw new Failure(`The network ${plan.name} has no ${layers[0]} layer.\n${remedy}`);
  }
  const [first, ...others] = all.filter(isThere);
  if (!first) {
    const problem = host?.includes('/') ? `${host} is no` : `The host ${host?.toLowerCase()} has no`;
    throw new Failure(`${problem} ${layers[0]} layer.\nName one of: ${choicesAmong(all)}.`);
  }
  if (unique && host !== undefined && others.length > 0) {
    throw new Failure(`"${host}" could mean several services.\nName one of: ${choicesAmong([first, ...others])}.`);
  }
  return [first, ...others];
}

function serviceNamed(plan: NetworkPlan, id: string): PlannedService {
  const medium = plan.media.find(({ name }) => name === id.toLowerCase());
  const wanted = medium ? `${medium.name}/${medium.layer}` : id.toLowerCase();
  const service = plan.services.find((each) => serviceId(each) === wanted);
  if (service) return service;
  const remedy = didYouMean(id, plan.services.map(serviceId));
  throw new Failure(`The network ${plan.name} has no service "${id}".\n${remedy}`);
}

function placeTest(plan: NetworkPlan, place: string | undefined): (service: PlannedService) => boolean {
  if (place === undefined) return () => true;
  if (place.includes('/')) {
    const named = serviceNamed(plan, place);
    return (service) => service === named;
  }
  const { name } = findHost(plan, place);
  return ({ host }) => host === name;
}

/** Each as briefly as a user can name it: by its host alone, unless that has another of them. */
function choicesAmong(services: readonly PlannedService[]): string {
  const isAlone = (service: PlannedService): boolean =>
    services.every((other) => other === service || other.host !== service.host);
  return services.map((service) => (isAlone(service) ? service.host : serviceId(service))).join(', ');
}
