import type { UserBus } from '@septet/bus';
import type { Cause, Command, PlacedRule, Primitive, RuleStatus, Service } from '@septet/core';
import type { Statistics } from '@septet/telemetry';
import type { PlannedService } from '@septet/topology';
import type { Trace } from '@septet/traces';

/** The layer that a scenario's users have in a ladder, each on the host where it acts. */
export const USER = 'user';

/** An access point, as a plan names it. */
export interface Crossroads {
  readonly accessPoint: string;
  readonly service: Service;
}

export interface Rules {
  add(rule: PlacedRule): unknown;
  clear(): unknown;
  list(): readonly RuleStatus[] | Promise<readonly RuleStatus[]>;
}

/** A network that a scenario is played on: simulated, or of real services. Times are in milliseconds. */
export interface Stage {
  readonly now: number;
  /** The present, since 1970. */
  readonly date: number;
  readonly rules: Rules;

  /** Begins the run's trace, and returns its root. */
  begin(): Cause;
  /** What a user on this host works through. */
  busOf(host: string): Promise<UserBus>;
  watch(where: Crossroads, onPrimitive: (primitive: Primitive) => void): Promise<void>;
  /** The directory of a host's file store. */
  filesOf(host: string): string;

  /** Runs a step after some time, unless the function that it returns is called first. */
  after(milliseconds: number, step: () => void): () => void;
  /** Says that something has happened which `until` may be waiting for. */
  stir(): void;
  /** Lets time pass until the condition holds, but no more than `limit`. Returns whether it holds. */
  until(condition: () => boolean, limit: number): Promise<boolean>;
  /** Lets all that needs no timer take its course. */
  rest(): Promise<void>;

  command(service: PlannedService, command: Command): Promise<unknown>;
  /** Of each replica. */
  statistics(service: PlannedService): Promise<Statistics[]>;
  /** Ends a service without warning, and resolves when it runs again. */
  kill(service: PlannedService): Promise<void>;

  /** Ends the run's trace. */
  trace(failure: string | undefined): Promise<Trace>;
  close(): Promise<void>;
}

/** The run cannot go on. The message says why, for users. */
export class Halt extends Error {
  override readonly name = 'Halt';
}

export function tooManyEvents(limit: number): Halt {
  return new Halt(
    `The run reached its limit of ${limit.toLocaleString('en')} events. "limit: { events: N }" raises it.`,
  );
}

/** So high a tracing rate that every unit has its spans. */
export const TRACE_EVERYTHING = { SEPTET_TRACE_RATE: '1e15' } as const;
