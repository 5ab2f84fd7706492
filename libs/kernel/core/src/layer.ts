import type { ZodType } from 'zod';
import type { Dissector } from './dissection.ts';
import type { Machine, MachineTypes } from './machine.ts';
import type { Service } from './service.ts';

/** One thing that a layer needs below it. */
export interface Need {
  /** Any one of these will do. */
  readonly services: readonly Service[];
  /** It takes any number of them, as a switch takes links. */
  readonly many?: boolean;
}

/** One service of a topology, as layers see it when they work out their configuration. */
export interface Placement<Options = unknown> {
  /** The host; for a medium or line, its own name. */
  readonly host: string;
  /** The host's position in the topology, from 0. Default addresses derive from it. */
  readonly hostIndex: number;
  /** Unique on its host. The layer's name, unless the topology gives another. */
  readonly name: string;
  readonly layer: string;
  readonly offers: Service | undefined;
  readonly options: Options;
  /** Its neighbours, as seen through any transparent layer between them. */
  readonly below: readonly Placement[];
  readonly above: readonly Placement[];
}

/** A service at which the calls or datagrams of another come up. */
export interface Reached {
  readonly service: Placement;
  /** Where they first come up on the way, if a layer that `forwards` has to take them further. */
  readonly via?: Placement;
  /** How many such layers they pass. */
  readonly hops: number;
}

/** An optional part of a service that its provider can never give, such as `expedited data`. */
export interface Lack {
  readonly feature: string;
  /** It has the feature, but only up to this amount, such as a size in octets. */
  readonly beyond?: number;
  /** Why, as the end of a sentence; then, on a line of its own, the remedy. */
  readonly reason: string;
}

/** An optional part of the service below that a layer asks for. */
export interface Requirement {
  readonly feature: string;
  /** How much of it, where a provider may have a limit. */
  readonly amount?: number;
  /** What happens without it, such as `every call will fail`. */
  readonly otherwise: string;
  /** The option that asks for it, if one does. */
  readonly option?: string;
  /** Without it the topology is refused. The default is a warning. */
  readonly essential?: boolean;
}

export interface Site<Options> {
  readonly network: string;
  readonly self: Placement<Options>;
  /** Every service of the topology, in the order of the file. */
  readonly all: readonly Placement[];
  /** Every service of the same layer, `self` included. */
  readonly peers: readonly Placement<Options>[];
  /** For a medium: the port that leads to one of `self.above`. Without this, it is the station's own name. */
  portTo?(station: Placement): string;
  /** Rejects the topology, at the line of this service or of one of its options. */
  refuse(message: string, option?: string): never;
  /** Reports what can never work in a topology whose other parts may. A second line of the message is the remedy. */
  warn(message: string, option?: string): void;
  /**
   * Reads a file that an option names, from the topology's folder, or rejects the topology. What the service needs of it
   * goes into its configuration, so the file need not exist where the service runs.
   */
  readFile(path: string, option: string, limit: number): Uint8Array;
  /** The services that a service can exchange calls or datagrams with, nearest first. */
  reach(from: Placement): readonly Reached[];
}

/** A socket that a layer opens to the world outside the network. */
export interface Listener {
  readonly name: string;
  readonly protocol: 'TCP' | 'UDP';
  readonly port: number;
}

/** All that the topology, the runtime and the tools know about a layer. A family lists it. */
export interface Layer<Options = unknown, T extends MachineTypes = MachineTypes> {
  /** Its name in a topology. */
  readonly name: string;
  /** One line for users, naming the specification. */
  readonly summary: string;
  /** A medium stands outside the hosts, and has one upper port for each layer that is attached to it. */
  readonly medium?: { readonly kind: 'medium' | 'line'; readonly maxStations: number };
  readonly offers?: Service;
  readonly needs: readonly Need[];
  /**
   * Its neighbours configure themselves as if it were not there. That is the default for a layer that needs one service
   * and offers the same, so that such a layer can be put between any two others.
   */
  readonly transparent?: boolean;
  /** Layers that offer one service are taken to understand each other, unless they name different protocols here. */
  readonly speaks?: string;
  /** Its PDUs are meant for this other layer, as a client's are for a server, and not for its own kind. */
  readonly partner?: string;
  /** The options that it must have in common with each service of this layer that it meets. */
  readonly mustMatch?: readonly string[];
  /** It passes on what comes up from one service below it and is meant for a host beyond another. */
  forwards?(self: Placement<Options>): boolean;
  /** The optional parts of its service that it can never give. */
  lacks?(config: T['config']): readonly Lack[];
  /** The optional parts of the services below that it asks for. The topology's check compares them with `lacks`. */
  requires?(config: T['config']): readonly Requirement[];
  /** What a topology may say about it. Every option has a description, and a default where one makes sense. */
  readonly options: ZodType<Options>;
  /** Turns options into the configuration that the running service is given, which must be JSON data. */
  configure(options: Options, site: Site<Options>): T['config'];
  /** Absent for an edge service that works with sockets, on the runtime's access points. */
  readonly machine?: Machine<T>;
  /** For the PDUs that it exchanges through the service below. */
  readonly dissector?: Dissector;
  /** Takes the place of `dissector` in a running service whose PDUs cannot be read without its configuration. */
  dissectorFor?(config: T['config']): Dissector;
  /** It takes only these selectors of the service below. Otherwise it takes all that no other user has named. */
  selectors?(config: T['config']): readonly string[] | undefined;
  /** It keeps data in a directory. `files` is the host's file store, which users see; `state` is its own. */
  readonly storage?: 'files' | 'state';
  listeners?(config: T['config']): readonly Listener[];
  /** The names by which it reaches other hosts, those outside the topology included. */
  reaches?(config: T['config']): readonly string[];
  /** The pcap link type of what it puts on a medium or line. */
  readonly linkType?: number;
}

/** The services that a layer offers and needs. */
export function servicesOf({ offers, needs }: Pick<Layer, 'offers' | 'needs'>): Service[] {
  return [...(offers ? [offers] : []), ...needs.flatMap(({ services }) => services)];
}

export function isTransparent({
  offers,
  needs,
  transparent = true,
}: Pick<Layer, 'offers' | 'needs' | 'transparent'>): boolean {
  const [need, another] = needs;
  return (
    transparent &&
    !another &&
    need?.many !== true &&
    need?.services.length === 1 &&
    need.services[0]?.name === offers?.name
  );
}

/** The name of the port between a layer and the service named `below`, which is not a transparent one. */
export function lowerPortName(layer: Pick<Layer, 'needs'>, below: string): string {
  return layer.needs.length === 1 && !layer.needs[0]?.many ? 'lower' : below;
}

/** The name of a medium's port for one attached layer. */
export function stationName(station: Pick<Placement, 'host' | 'name'>): string {
  return `${station.host}-${station.name}`;
}

/** What the tools need to know of a service's layer. The plan has it, so that they need not load the layer's code. */
export interface LayerTraits {
  readonly summary: string;
  /** An edge service has no machine, and so no scope. */
  readonly scope?: Machine['scope'];
  /** The protocol of its PDUs. */
  readonly protocol?: string;
  readonly linkType?: number;
  /** The names by which this service reaches other hosts. */
  readonly reaches?: readonly string[];
}

export function traitsOf(layer: Layer, config: unknown): LayerTraits {
  const { summary, machine, dissector, linkType } = layer;
  const traits = { summary, scope: machine?.scope, protocol: dissector?.protocol, linkType };
  return JSON.parse(JSON.stringify({ ...traits, reaches: layer.reaches?.(config) })) as LayerTraits;
}
