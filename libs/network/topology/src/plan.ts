import { PLAN_VERSION, type LayerTraits, type Listener, type PlacedRule, type ServicePlan } from '@septet/core';
import type { Warning } from './problems.ts';

/** The host of the services that run once for a whole network: `gateway`, `console` and `supervisor`. */
export const NETWORK_HOST = 'septet';

/** A service's plan, with what the tools that start it need to know. */
export interface PlannedService extends ServicePlan {
  readonly replicas: number;
  /** What lies below it, in the order of its lower ports: `host/name` for a layer, the bare name for a medium or line. */
  readonly over: readonly string[];
  readonly storage?: 'files' | 'state';
  readonly listeners: readonly Listener[];
  readonly traits: LayerTraits;
}

export interface HostPlan {
  readonly name: string;
  /** The names of its services, top first. */
  readonly stack: readonly string[];
}

export interface MediumPlan {
  readonly name: string;
  readonly kind: 'medium' | 'line';
  /** The layer that serves it, which is also the name of its service. */
  readonly layer: string;
  /** The attached services, as `host/name`. */
  readonly stations: readonly string[];
}

export interface PluginPlan {
  /** As the topology names it. */
  readonly module: string;
  /** The services that its layers offer. With these, the gateway and its clients need none of its code. */
  readonly services: readonly { readonly name: string; readonly message: string; readonly protos: readonly string[] }[];
}

/** A topology with every default filled in and every connection checked. It is JSON data. */
export interface NetworkPlan {
  readonly version: typeof PLAN_VERSION;
  /** The topology's name, for people. */
  readonly name: string;
  /** The name in subjects. It differs from `name` where several networks share a broker. */
  readonly network: string;
  readonly description: string;
  readonly hosts: readonly HostPlan[];
  /** Media and lines. */
  readonly media: readonly MediumPlan[];
  /** The layers of each host in the order of the file, then the media and lines. */
  readonly services: readonly PlannedService[];
  readonly plugins?: readonly PluginPlan[];
  readonly faults?: readonly PlacedRule[];
  /** Absent if there are none. */
  readonly warnings?: readonly Warning[];
}

export interface NetworkServiceConfig {
  readonly network: NetworkPlan;
  readonly listen: { readonly host: string; readonly port: number };
}

export function serviceId(service: Pick<ServicePlan, 'host' | 'name'>): string {
  return `${service.host}/${service.name}`;
}

/** What the service's own file holds. It leaves out the replica count, so that scaling restarts nothing. */
export function servicePlanOf({
  version,
  network,
  host,
  name,
  layer,
  plugin,
  ports,
  config,
  plugins,
  faults,
}: ServicePlan): ServicePlan {
  return {
    version,
    network,
    host,
    name,
    layer,
    ...(plugin && { plugin }),
    ports,
    config,
    ...(plugins && { plugins }),
    ...(faults && { faults }),
  };
}

export function networkServicePlan(
  name: 'gateway' | 'console',
  config: NetworkServiceConfig,
): ServicePlan<NetworkServiceConfig> {
  const { network } = config.network;
  return { version: PLAN_VERSION, network, host: NETWORK_HOST, name, layer: name, ports: [], config };
}
