import type { ConnectionFacts, LinkFacts } from './inspection.ts';
import type { Primitive, Service } from './service.ts';

/** One attachment of a machine to a neighbour. */
export interface Port {
  /** `upper` and `lower` where a side can have only one; otherwise the name of the neighbour. */
  readonly name: string;
  readonly side: 'upper' | 'lower';
  readonly service: Service;
}

/**
 * Where primitives come from and go to: a datagram port, or one connection on a port. A datagram port's channel is
 * the port's name, and so is the only connection on a port of a `connection` machine. Other connections are named
 * `port#number`.
 */
export type Channel = string;

/** A place in a trace. It is plain data, to be stored beside a queued unit and given back when that unit is sent. */
export type Cause = TraceContext | null;

export interface TraceContext {
  readonly traceId: string;
  readonly spanId: string;
  /** A password is somewhere in the octets that descend from here, so they are never recorded. */
  readonly secret: boolean;
  /** Whoever began the trace has left it out, so nothing that descends from here has a span. */
  readonly unsampled?: true;
  /** For fault rules: the protocols whose PDUs in these octets are retransmissions. */
  readonly resent?: readonly string[] | undefined;
}

/** Why something is emitted, where the reason is not the event being handled. */
export interface Provenance {
  /** The `out.cause` that was current when this unit was queued. */
  readonly cause?: Cause;
  /** The causes of the other units that went into this one, by reassembly or concatenation. */
  readonly links?: readonly Cause[];
  readonly retransmission?: boolean;
  /** A few words on what it went through in this layer, which the ladder shows. They must hold no user data. */
  readonly remark?: string;
  /** The channel to the user whose connection a retransmission counts against, in a machine that has several. */
  readonly user?: Channel;
}

/** The types that one machine works with. Declare an interface that extends this one. */
export interface MachineTypes {
  /** Fixed for the life of the process. */
  config: unknown;
  /** Plain data: objects, arrays, maps, sets, octets and scalars. It may be moved to another process between events. */
  state: unknown;
  fromAbove: Primitive;
  toAbove: Primitive;
  fromBelow: Primitive;
  toBelow: Primitive;
  /** What the machine asks of its driver, and what it is told. */
  effect: unknown;
  result: unknown;
}

/** All that a machine knows of the world, and all that it can do to it. Valid only during the call it is passed to. */
export interface Outputs<T extends MachineTypes = MachineTypes> {
  readonly config: T['config'];
  readonly ports: readonly Port[];
  /** Which share of a `partitioned` layer this is. */
  readonly partition: { readonly index: number; readonly count: number };
  /** Milliseconds on a clock that never goes back, and that stands still while the broker is away. */
  readonly now: number;
  /** Milliseconds since 1970, for dates that users see. */
  readonly date: number;
  /** The event being handled, as a place in a trace. */
  readonly cause: Cause;
  /** The primitive being handled is an abort that stands in for a neighbour that is gone. Its channel is closed. */
  readonly neighbourLost: boolean;
  /** That neighbour died or aborted, and did not merely let go. */
  readonly neighbourFailed: boolean;

  /** Uniform in [0, 1). */
  random(): number;

  /** Sends on the channel `upper`. */
  up(primitive: T['toAbove'], provenance?: Provenance): void;
  /** Sends on the channel `lower`. */
  down(primitive: T['toBelow'], provenance?: Provenance): void;
  /**
   * Sends on a channel. An opening primitive opens the channel that is named like its port. Anything else for a
   * connection that has closed is discarded.
   */
  send(channel: Channel, primitive: T['toAbove'] | T['toBelow'], provenance?: Provenance): void;
  /** Opens one more connection on a port. */
  open(port: string, primitive: T['toAbove'] | T['toBelow'], provenance?: Provenance): Channel;
  /** Lets go of a connection, after its last primitive. A neighbour that still holds it gets the service's abort. */
  close(channel: Channel): void;
  /** Closes every connection and stops every timer. A `connection` machine then ceases to exist. */
  finish(): void;
  /**
   * Refuses the primitive being handled as a local error: out of turn, or with a bad parameter. Primitives cross
   * between layers, so one that was legal when its user sent it must be discarded instead.
   */
  reject(reason: string): void;

  /** Starts or restarts a timer. One of 0 ms expires once the primitives that arrived together are all handled. */
  startTimer(name: string, milliseconds: number): void;
  stopTimer(name: string): void;
  timerRunning(name: string): boolean;

  /** The neighbour has withheld credit. Sending still works, but a source should wait for `onDrained`. */
  congested(channel: Channel): boolean;
  /** Withholds credit from a neighbour, or grants it again. Primitives already on their way still arrive. */
  hold(channel: Channel, held: boolean): void;

  /** Asks the driver for input or output. One instance's effects run in order, and each gives one `onResult`. */
  perform(effect: T['effect'], provenance?: Provenance): void;
  /**
   * Leaves datagrams with the neighbour on a connection, which sends them on `port` if this process dies. That is how
   * a peer entity learns of a crash sooner than its inactivity timer would tell it.
   */
  bequeath(channel: Channel, port: string, datagrams: readonly T['toBelow'][]): void;

  /**
   * A cause for data that starts here, such as a block read from a file; `null` beyond the tracing rate. It joins the
   * trace that opened `channel`, if one is named.
   */
  originate(octets: number, channel?: Channel): Cause;
  /** Counts a discarded unit. The reason becomes a metric label, so it comes from a small fixed set. */
  drop(reason: string): void;
  /** Adds to a counter of this layer's own, such as `collisions`. */
  count(counter: string, amount?: number): void;
  /** Reports a protocol error or a failure to the log and the trace. It must hold no user data. */
  warn(message: string): void;
}

/** A protocol's state machine. It does no input or output, and keeps nothing outside its state. */
export interface Machine<T extends MachineTypes = MachineTypes> {
  /**
   * - `connection`: every incoming connection gets an instance of its own.
   * - `entity`: one instance takes everything. One replica runs it, and the others stand by.
   * - `partitioned`: a fixed number of entities share the work, and are spread over the replicas.
   */
  readonly scope: 'connection' | 'entity' | 'partitioned';
  /** Raise it when the shape of the state changes: a replica takes over only the state that it understands. */
  readonly stateVersion: number;
  /**
   * `coupled`, the default: while a connection on one side is congested, credit is withheld on the other side.
   * `manual`: the machine has flow control of its own, and uses `congested`, `hold` and `onDrained`.
   */
  readonly flow?: 'coupled' | 'manual';

  /**
   * For a datagram or an opening primitive, a number whose remainder by `out.partition.count` is the partition that
   * must handle it; or nothing, if any will do. It must not throw, whatever the octets.
   */
  partitionOf?(primitive: T['fromAbove'] | T['fromBelow'], config: T['config']): number | undefined;

  create(out: Outputs<T>): T['state'];
  fromAbove?(state: T['state'], primitive: T['fromAbove'], out: Outputs<T>, channel: Channel): void;
  fromBelow?(state: T['state'], primitive: T['fromBelow'], out: Outputs<T>, channel: Channel): void;
  onTimer?(state: T['state'], timer: string, out: Outputs<T>): void;
  onDrained?(state: T['state'], channel: Channel, out: Outputs<T>): void;
  onResult?(state: T['state'], result: T['result'], out: Outputs<T>): void;

  /**
   * An `entity` has been handed to a replica with another configuration or other ports, and has lost its channels on the
   * ports that are gone. Brings the state into line, or returns false to start afresh. Without it, the state is kept
   * only if no channel was lost and `create` does the same under both configurations.
   */
  reconfigure?(state: T['state'], before: T['config'], out: Outputs<T>): boolean;

  /** Answers an operator's command to an `entity` with JSON data. Throws `CommandError` to refuse. */
  onCommand?(state: T['state'], command: Command, out: Outputs<T>): unknown;
  /** The name of the protocol state, for traces. `channel` is where the event came from, if from a channel. */
  describe?(state: T['state'], channel: Channel | undefined): string | undefined;

  /** For `septet connections`. Without it, each channel to a user is one connection, in the state of `describe`. */
  connections?(state: T['state'], config: T['config']): readonly ConnectionFacts[];
  /** Ends, with the protocol's abort, a listed connection whose key is not a channel. */
  abort?(state: T['state'], key: string, out: Outputs<T>): void;
  /** The links that an `entity` keeps up. `septet status` shows those that are down, and each change is logged. */
  links?(state: T['state'], config: T['config']): readonly LinkFacts[];
  /**
   * Whether a primitive to a user reports a reset or an abort, which is logged. With no answer its name decides. A
   * disconnect with an `explanation` is then an abort, unless it is `released`, its `originator` is the user, or it has a
   * `reason` and no `originator`.
   */
  isIncident?(primitive: T['toAbove']): boolean | undefined;
}

export interface Command {
  readonly name: string;
  /** Unchecked JSON from an operator. */
  readonly arguments?: unknown;
}

export class CommandError extends Error {
  override readonly name = 'CommandError';
}

/**
 * Does the input and output of an edge machine. An effect names all that it needs, such as a path and an offset,
 * because the next one may be performed by another replica. A failure is a result, not an exception.
 */
export interface Driver<T extends MachineTypes = MachineTypes> {
  perform(effect: T['effect']): T['result'] | Promise<T['result']>;
  /** An `entity` has started here. The driver may now give it results that it did not ask for. */
  activate?(deliver: (result: T['result']) => void): void | Promise<void>;
  /** The `entity` has left this process, or the process is stopping. */
  deactivate?(): void | Promise<void>;
}

/** How many entities a `partitioned` layer has. It divides evenly among one to six replicas, and bounds their count. */
export const PARTITIONS = 60;

export function portOf(channel: Channel): string {
  const mark = channel.indexOf('#');
  return mark < 0 ? channel : channel.slice(0, mark);
}
