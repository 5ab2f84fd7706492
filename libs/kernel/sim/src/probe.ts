import type { Cause, Hop, HopListener, Primitive } from '@septet/core';
import type { AccessPoint, Party, Role } from './access-point.ts';

/** Lets a caller's own step take effect before it returns. */
type Settle = () => void;

/** What a probe has received, on one connection or as datagrams. */
export class Inbox<P extends Primitive> {
  readonly received: P[] = [];
  /** Takes each primitive as it arrives, instead of `received`. */
  onPrimitive: ((primitive: P, cause: Cause) => void) | undefined;

  /** Removes and returns all that has been received. */
  take(): P[] {
    return this.received.splice(0);
  }

  record(primitive: P, cause: Cause): void {
    if (this.onPrimitive) this.onPrimitive(primitive, cause);
    else this.received.push(primitive);
  }
}

/** A probe's end of one connection. */
export class ProbeConnection<P extends Primitive> extends Inbox<P> {
  /** The local errors that the other end reported. */
  readonly rejections: string[] = [];
  /** Set when the other end has let go: `failed` if it crashed or nobody listened. */
  ended: 'closed' | 'failed' | undefined;
  whenDrained: (() => void) | undefined;
  whenEnded: (() => void) | undefined;
  private readonly hop: Hop;

  constructor(
    makeHop: (listener: HopListener) => Hop,
    private readonly settle: Settle,
  ) {
    super();
    this.hop = makeHop({
      onPrimitive: (primitive, cause) => this.record(primitive as P, cause),
      onDrained: () => this.whenDrained?.(),
      onRejected: (reason) => this.rejections.push(reason),
      onEnd: (failure) => {
        this.ended = failure === undefined ? 'closed' : 'failed';
        this.whenEnded?.();
      },
    });
  }

  get congested(): boolean {
    return this.hop.congested;
  }

  send(primitive: P, cause: Cause = null): void {
    this.hop.send(primitive, cause);
    this.settle();
  }

  /** Withholds credit, as a user that has stopped reading does, or grants it again. */
  hold(held: boolean): void {
    this.hop.withhold(held);
    this.settle();
  }

  close(): void {
    this.hop.close();
    this.settle();
  }
}

/** A user or a provider that a program drives by hand. Datagrams arrive in the probe itself. */
export class Probe<P extends Primitive = Primitive> extends Inbox<P> implements Party {
  /** The connections that the neighbour has opened, oldest first. */
  readonly accepted: ProbeConnection<P>[] = [];
  /** Sees each such connection before its first primitive. */
  onConnection: ((connection: ProbeConnection<P>) => void) | undefined;

  constructor(
    private readonly accessPoint: AccessPoint,
    private readonly role: Role,
    private readonly settle: Settle,
    readonly selectors?: readonly string[],
  ) {
    super();
  }

  /** Opens a connection. `prepare` can set its callbacks before anything arrives. */
  connect(opening: P, prepare?: (connection: ProbeConnection<P>) => void, cause: Cause = null): ProbeConnection<P> {
    const connection = new ProbeConnection<P>((listener) => this.accessPoint.connect(this.role, listener), this.settle);
    prepare?.(connection);
    connection.send(opening, cause);
    return connection;
  }

  send(datagram: P, cause: Cause = null): void {
    this.accessPoint.sendDatagram(this.role, datagram, cause);
    this.settle();
  }

  accept(hop: Hop): HopListener | undefined {
    let accepting: HopListener | undefined;
    const connection = new ProbeConnection<P>((listener) => ((accepting = listener), hop), this.settle);
    this.accepted.push(connection);
    this.onConnection?.(connection);
    return accepting;
  }

  receiveDatagram(primitive: Primitive, cause: Cause): void {
    this.record(primitive as P, cause);
  }
}
