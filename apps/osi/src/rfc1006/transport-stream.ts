import { Duplex } from 'node:stream';
import { EMPTY, type Downward, type HopListener, type Upward } from '@septet/core';
import type { TAccept, TConnect, TDisconnect, TransportPrimitive } from '@septet/primitives/transport';
import { LocalHop, type LocalEntity } from './local-entity.ts';

/** A call was refused, or could not be made. */
export class DisconnectError extends Error {
  override readonly name = 'DisconnectError';
  /** The reason code of the DR TPDU. */
  readonly reason: number;

  constructor({ reason, explanation }: TDisconnect) {
    super(explanation);
    this.reason = reason;
  }
}

/**
 * A transport connection as an object-mode stream: each chunk is one whole TSDU. `end()` releases it once all is sent.
 * Expedited data arrives as the event `expedited`.
 */
export class TransportStream extends Duplex {
  /** The peer's side of the establishment: its call, or its acceptance. */
  peer: TConnect | TAccept | undefined;
  /** Why the peer or the provider ended the connection. */
  ending: TDisconnect | undefined;

  constructor(private readonly user: StreamUser) {
    super({ objectMode: true, allowHalfOpen: false, highWaterMark: 256 });
  }

  /** Sends 1 to 16 octets ahead of the TSDUs that wait. */
  writeExpedited(userData: Uint8Array): void {
    this.user.request({ name: 'T-EXPEDITED-DATA.request', userData });
  }

  override _write(userData: unknown, _encoding: string, done: (error?: Error) => void): void {
    if (!(userData instanceof Uint8Array)) return done(new TypeError('A TSDU is a Uint8Array or a Buffer.'));
    this.user.request({ name: 'T-DATA.request', userData });
    this.user.whenWritable(done);
  }

  override _read(): void {
    this.user.resume();
  }

  override _final(done: () => void): void {
    this.user.request({ name: 'T-DISCONNECT.request', reason: 0, userData: EMPTY });
    this.user.close();
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.user.vanish();
    done(error);
  }
}

/** The machine's user: it turns primitives into the events of a stream, and back. */
export class StreamUser extends LocalHop {
  readonly stream = new TransportStream(this);
  congested = false;
  listener: HopListener | undefined;
  private withheld = false;
  private blockedWrite: (() => void) | undefined;

  /** `onEstablishment` gets the first primitive, after the machine's event is over. */
  constructor(
    private readonly entity: LocalEntity,
    private readonly onEstablishment: (first: Upward<TransportPrimitive>) => void,
  ) {
    super();
  }

  request(primitive: Downward<TransportPrimitive>): void {
    this.entity.run(() => this.listener?.onPrimitive(primitive, null));
  }

  whenWritable(done: () => void): void {
    if (this.withheld) this.blockedWrite = done;
    else done();
  }

  resume(): void {
    if (!this.congested) return;
    this.congested = false;
    this.entity.run(() => this.listener?.onDrained());
  }

  vanish(): void {
    this.entity.run(() => this.listener?.onEnd(undefined));
  }

  send(primitive: Upward<TransportPrimitive>): void {
    const { stream } = this;
    if (primitive.name === 'T-DATA.indication') {
      if (!stream.push(primitive.userData)) this.congested = true;
    } else if (primitive.name === 'T-EXPEDITED-DATA.indication') {
      process.nextTick(() => stream.emit('expedited', primitive.userData));
    } else {
      if (!stream.peer) this.entity.run(() => this.onEstablishment(primitive));
      if (primitive.name === 'T-DISCONNECT.indication') stream.ending = primitive;
      else if ('expedited' in primitive) stream.peer = primitive;
    }
  }

  withhold(withheld: boolean): void {
    const { blockedWrite } = this;
    this.withheld = withheld;
    if (withheld || !blockedWrite) return;
    this.blockedWrite = undefined;
    process.nextTick(blockedWrite);
  }

  override reject(reason: string): void {
    this.stream.destroy(new RangeError(reason));
  }

  close(): void {
    this.withhold(false);
    this.stream.push(null);
  }
}
