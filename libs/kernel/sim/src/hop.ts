import { sizeOf, type Cause, type Hop, type HopListener, type Port, type Primitive } from '@septet/core';

/** What a hop needs from the simulator. */
export interface Carrier {
  readonly window: number;
  /** Sees each primitive as it is sent. */
  onSend?(primitive: Primitive, cause: Cause): void;
  /** Runs `deliver` after the hop latency, but not before `notBefore`. Returns the time that it chose. */
  carry(deliver: () => void, notBefore: number): number;
}

/** What each primitive costs in credit beyond its payload. */
const OVERHEAD = 32;

/** One end of a simulated connection between layers: ordered, reliable and with credit, like the runtime's. */
export class SimulatedHop implements Hop {
  listener: HopListener | undefined;
  origin: Cause = null;
  /** Sends what the owner bequeathed. */
  will: { port: Port; datagrams: readonly Primitive[] } | undefined;
  private other: SimulatedHop = this;
  private closed = false;
  private uncredited = 0;
  private owed = 0;
  private withheld = false;
  private lastArrival = 0;

  /** The opener's end and the acceptor's. `onOpen` gives the latter its listener, when the first primitive arrives. */
  static pair(
    carrier: Carrier,
    onOpen: (hop: SimulatedHop, primitive: Primitive) => HopListener | undefined,
  ): SimulatedHop {
    const opener = new SimulatedHop(carrier);
    opener.other = new SimulatedHop(carrier, onOpen);
    opener.other.other = opener;
    return opener;
  }

  private constructor(
    private readonly carrier: Carrier,
    private readonly onOpen?: (hop: SimulatedHop, primitive: Primitive) => HopListener | undefined,
  ) {}

  get congested(): boolean {
    return this.uncredited >= this.carrier.window;
  }

  send(primitive: Primitive, cause: Cause): void {
    if (this.closed) return;
    const cost = OVERHEAD + sizeOf(primitive);
    this.origin ??= cause;
    this.uncredited += cost;
    this.carrier.onSend?.(primitive, cause);
    this.toOther((other) => other.receive(primitive, cause, cost));
  }

  reject(reason: string): void {
    this.toOther((other) => other.listener?.onRejected(reason));
  }

  withhold(withheld: boolean): void {
    this.withheld = withheld;
    this.grant();
  }

  bequeath(port: Port, datagrams: readonly Primitive[]): void {
    this.will = { port, datagrams };
  }

  close(): void {
    this.end(undefined);
  }

  abort(reason: string): void {
    this.end(reason);
  }

  private end(failure: string | undefined): void {
    if (this.closed) return;
    this.closed = true;
    this.toOther((other) => {
      other.closed = true;
      other.listener?.onEnd(failure);
    });
  }

  private receive(primitive: Primitive, cause: Cause, cost: number): void {
    this.origin ??= cause;
    this.listener ??= this.onOpen?.(this, primitive);
    if (!this.listener) return this.abort('Nobody listens there.');
    this.listener.onPrimitive(primitive, cause);
    this.owed += cost;
    if (this.owed >= this.carrier.window / 4) this.grant();
  }

  private grant(): void {
    if (this.withheld || this.owed === 0) return;
    const credit = this.owed;
    this.owed = 0;
    this.toOther((other) => {
      const wasCongested = other.congested;
      other.uncredited -= credit;
      if (wasCongested && !other.congested) other.listener?.onDrained();
    });
  }

  private toOther(deliver: (other: SimulatedHop) => void): void {
    const { other } = this;
    this.lastArrival = this.carrier.carry(() => {
      if (!other.closed) deliver(other);
    }, this.lastArrival);
  }
}
