import type { LoadedTopology, TopologySource } from '@septet/client';
import type { Primitive, Service } from '@septet/core';
import type { PlannedService } from '@septet/topology';
import type { Crossroads } from './stages/stage.ts';

export const SCENARIO_VERSION = 1;

/** A place where the scenario is a layer's user. */
export interface Role {
  readonly provider: PlannedService;
  readonly service: Service;
  /** The selectors whose calls or datagrams it takes. `undefined` is all that no layer above has named. */
  readonly listens: Set<string | undefined>;
}

/** A primitive that was seen, or one of the PDUs in it. */
export interface Sight {
  /** Milliseconds since the first step. */
  readonly time: number;
  readonly primitive: Primitive;
  readonly pdu?: Uint8Array;
  /** At a watch, its place among all that the run has seen. Many things happen in one virtual instant. */
  readonly order?: number;
  /** At a user, the name that the scenario gave the connection. */
  readonly connection?: string | undefined;
  /** An expectation has taken it, so the next one needs another. */
  taken?: boolean;
}

/** Something to look out for at an access point, from the start of the run. */
export interface Watch extends Crossroads {
  pick(primitive: Primitive): Pick<Sight, 'primitive' | 'pdu'>[];
}

/** What the steps need to be in place before the first of them. */
export interface Cast {
  /** By `host/layer`. */
  readonly roles: Map<string, Role>;
  readonly watches: Map<string, Watch>;
  /** The services at which copies enter. */
  readonly copiers: Set<PlannedService>;
  /** Each service that a step names, and the first line that does. */
  readonly named: Map<PlannedService, number>;
  kills: boolean;
}

/** The hosts on which the scenario acts: where its copies enter, and then its users' in the order of the steps. */
export function hostsOf({ copiers, roles }: Cast): string[] {
  const services = [...copiers, ...Array.from(roles.values(), ({ provider }) => provider)];
  return [...new Set(services.map(({ host }) => host))];
}

/** A scenario that has been read and checked. `S` is a step. */
export interface Script<S> {
  readonly name: string;
  /** How messages name it. */
  readonly file: string;
  /** The paths of all the files that it was read from. */
  readonly inputs: readonly string[];
  readonly title: string;
  readonly description: string;
  readonly seed: number;
  readonly limit: { readonly time: number; readonly events: number };
  readonly source: TopologySource;
  readonly topology: LoadedTopology;
  readonly cast: Cast;
  readonly steps: readonly S[];
}

/** All that a stage needs to know of a scenario. */
export type Setting = Script<unknown>;
