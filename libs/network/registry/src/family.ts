import type { CaptureProtocol } from '@septet/captures';
import type { FileProtocol } from '@septet/copy';
import type { Dissector, Driver, Layer } from '@septet/core';
import type { ConversationRules } from '@septet/gateway-api';
import type { Application, DriverContext } from '@septet/runtime';
import type { Command } from 'commander';
import type { Benchmark } from './benchmark.ts';
import type { PingProbe } from './probe.ts';
import type { View } from './view.ts';

/** Related layers, and all that comes with them. A shipped family and a plug-in's default export are both one. */
export interface Family extends FamilyParts {
  readonly name?: string;
  /** Their services and dissectors come with them. */
  readonly layers: readonly LayerEntry[];
}

/** A layer as its family lists it: the layer itself or a way to load it, and whatever of it touches the world. */
export type LayerEntry = (Layer | DeferredLayer) & {
  /** Makes what performs the effects that the layer's machine asks for. */
  driver?(context: DriverContext<never>): Driver | Promise<Driver>;
  /** A NestJS module of the layer's own. A layer that only runs its machine needs none. */
  module?(): Application | Promise<Application>;
};

export interface DeferredLayer {
  readonly name: string;
  load(): Promise<Layer>;
}

/** What a family may bring besides its layers. */
export interface Parts {
  /** For PDUs that are no layer's own, such as a framing. */
  dissectors: Dissector;
  /** What `septet decode` needs beyond a dissector: reassembly, and where in a capture a protocol is found. */
  captureProtocols: CaptureProtocol;
  /** How `septet connect` and `septet listen` use a service that departs from the usual names. */
  conversations: ConversationRules;
  /** How `septet copy` reaches the files of a host. */
  fileProtocols: FileProtocol;
  /** How `septet ping` gets an answer through a service that has a way of its own. */
  probes: PingProbe;
  commands: AddCommands;
  /** Tabs of the console. */
  views: View;
  benchmarks: FamilyBenchmark;
  /** Topology files, each known by its name without `.yaml`. */
  examples: URL;
  /** Files for `septet run`, known by their names likewise. */
  scenarios: URL;
}

/** A list, or a function that imports a module whose default export is the list. It is called when the list is needed. */
export type Part<Item> = readonly Item[] | (() => Promise<{ readonly default: readonly Item[] }>);

export type FamilyParts = { readonly [Name in keyof Parts]?: Part<Parts[Name]> };

/** Declares commands. It runs whenever `septet` does, so an action should import its own code. */
export type AddCommands = (program: Command, registry: Registry) => void;

export type FamilyBenchmark = Benchmark<Registry>;

export interface Plugin {
  /** As the topology names it. */
  readonly module: string;
  readonly family: Family;
}

/** The shipped families, and the plug-ins of one topology. */
export interface Registry {
  readonly plugins: readonly Plugin[];
  /** Every layer, as its family lists it. This loads nothing. */
  readonly entries: readonly LayerEntry[];
  layer(name: string): Promise<Layer | undefined>;
  layers(): Promise<Layer[]>;
  /** One part of every family, in the order of the families. */
  all<Name extends keyof Parts>(part: Name): Promise<Parts[Name][]>;
  /** The same shipped families, with these plug-ins in place of the present ones. */
  with(plugins: readonly Plugin[]): Registry;
}
