import { dequeue, emptyQueue, enqueue, queueLength, sizeOf } from '@septet/core';
import type { Cause, Hop, HopListener, Port, Primitive, Provenance, Queue } from '@septet/core';
import type { Telemetry } from '@septet/telemetry';
import { costOf, type Item } from './envelope.ts';
import { WINDOW } from './limits.ts';

/** The provider refused a primitive as a local error: out of turn, or with a bad parameter. */
export class Rejection extends Error {
  override readonly name = 'Rejection';
}

export interface ConnectionHandlers<P extends Primitive> {
  onPrimitive(primitive: P, cause: Cause): void;
  onDrained?(): void;
  /** Without this handler, a rejection ends the connection as a failure. */
  onRejected?(reason: string): void;
  /** The other end has let go. If it failed, the service's abort primitive was delivered first. */
  onEnd?(failure: string | undefined): void;
}

/**
 * A program's end of a connection at an access point. Read it with `next`, `take` or `for await`, or give it handlers.
 * While it is not read, the other end gets no credit.
 */
export class Connection<P extends Primitive = Primitive> implements AsyncIterable<P> {
  /** The cause of the primitive that was read last. */
  cause: Cause = null;
  /** Why it ended, if the other end failed or nobody answered. */
  failure: string | undefined;
  ended = false;
  readonly listener: HopListener;
  private readonly hop: Hop;
  private readonly inbox: Queue<Item<P> | Rejection> = emptyQueue();
  private inboxCost = 0;
  private handlers: ConnectionHandlers<P> | undefined;
  private held = false;
  private waiters: (() => void)[] = [];

  constructor(
    private readonly telemetry: Telemetry,
    private readonly port: Port,
    makeHop: (listener: HopListener) => Hop,
  ) {
    this.listener = {
      onPrimitive: (primitive, cause) => this.arrive(primitive as P, cause),
      onDrained: () => {
        this.handlers?.onDrained?.();
        this.wake();
      },
      onRejected: (reason) => this.store(new Rejection(reason)),
      onEnd: (failure) => this.end(failure),
    };
    this.hop = makeHop(this.listener);
  }

  /** As in its NATS subjects. */
  get id(): string {
    return this.hop.id ?? '';
  }

  get congested(): boolean {
    return !this.ended && this.hop.congested;
  }

  /**
   * Sends a primitive, and returns false if the caller should wait for `drained`. Without a cause, it joins the trace
   * that opened the connection; data does so up to the tracing rate. After the end, it is discarded.
   */
  send(primitive: P, provenance?: Provenance): boolean {
    const { telemetry, port, hop } = this;
    const traits = port.service.primitives[primitive.name];
    if (traits?.direction !== (port.side === 'upper' ? 'up' : 'down')) {
      throw new Rejection(`A ${port.side === 'upper' ? 'provider' : 'user'} cannot send ${primitive.name}.`);
    }
    if (this.ended) return true;
    let cause = provenance?.cause;
    if (cause === undefined && traits.role === 'data') {
      cause = telemetry.originate(sizeOf(primitive), hop.origin);
    }
    hop.send(primitive, telemetry.emit(port, primitive, cause ?? null, hop.origin, provenance));
    return !hop.congested;
  }

  /** Resolves when the connection is not congested, or has ended. */
  async drained(): Promise<void> {
    while (this.congested) await this.change();
  }

  /** The next primitive, or nothing after the last. Throws `Rejection` where the provider refused one of ours. */
  async next(): Promise<P | undefined> {
    while (queueLength(this.inbox) === 0 && !this.ended) await this.change();
    return this.shift();
  }

  /** All the primitives that are waiting, at least one; or none after the last. */
  async take(): Promise<P[]> {
    const primitives: P[] = [];
    for (let next = await this.next(); next; next = this.shift()) primitives.push(next);
    return primitives;
  }

  async *[Symbol.asyncIterator](): AsyncIterator<P> {
    for (let next = await this.next(); next; next = await this.next()) yield next;
  }

  /** From now on, hands over each primitive as it arrives, starting with those that are waiting. Use `hold` to slow it. */
  handle(handlers: ConnectionHandlers<P>): void {
    const ended = this.ended;
    this.handlers = handlers;
    for (let entry = dequeue(this.inbox); entry; entry = dequeue(this.inbox)) this.store(entry);
    this.inboxCost = 0;
    this.applyCredit();
    if (ended) handlers.onEnd?.(this.failure);
  }

  /** Withholds credit, or grants it again. Primitives already on their way still arrive. */
  hold(held: boolean): void {
    this.held = held;
    this.applyCredit();
  }

  /** For a provider: tells the user that its primitive was a local error. */
  reject(reason: string): void {
    this.hop.reject(reason);
  }

  /** Lets go. What was sent still arrives; a layer that then still holds the connection takes it as an abort. */
  close(): void {
    this.hop.close();
    this.ended = true;
    this.wake();
  }

  /** Like `close`, but the other end learns that this one failed. */
  abort(reason: string): void {
    this.hop.abort(reason);
    this.close();
  }

  private arrive(primitive: P, arrived: Cause): void {
    const cause = this.telemetry.begin({ connection: this.hop.id, port: this.port, primitive, cause: arrived });
    this.telemetry.end();
    this.store({ primitive, cause });
  }

  private store(entry: Item<P> | Rejection): void {
    const { handlers } = this;
    if (!handlers) {
      enqueue(this.inbox, entry);
      if (!(entry instanceof Rejection)) this.inboxCost += costOf(entry.primitive);
      this.applyCredit();
      this.wake();
    } else if (!(entry instanceof Rejection)) {
      handlers.onPrimitive(entry.primitive, (this.cause = entry.cause));
    } else if (handlers.onRejected) {
      handlers.onRejected(entry.message);
    } else {
      this.hop.abort(entry.message);
      this.end(entry.message);
    }
  }

  private shift(): P | undefined {
    const entry = dequeue(this.inbox);
    if (entry instanceof Rejection) throw entry;
    if (!entry) return undefined;
    this.cause = entry.cause;
    this.inboxCost -= costOf(entry.primitive);
    this.applyCredit();
    return entry.primitive;
  }

  private end(failure: string | undefined): void {
    if (this.ended) return;
    this.failure = failure;
    const abort = this.port.service.abort?.[this.port.side === 'upper' ? 'down' : 'up'];
    if (failure !== undefined && abort) this.arrive(abort as P, this.hop.origin);
    this.ended = true;
    this.handlers?.onEnd?.(failure);
    this.wake();
  }

  private applyCredit(): void {
    this.hop.withhold(this.held || this.inboxCost > WINDOW / 2);
  }

  private change(): Promise<void> {
    return new Promise((resolve) => this.waiters.push(resolve));
  }

  private wake(): void {
    if (this.waiters.length === 0) return;
    const { waiters } = this;
    this.waiters = [];
    for (const waiter of waiters) waiter();
  }
}
