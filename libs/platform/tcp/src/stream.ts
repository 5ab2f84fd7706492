import { Socket } from 'node:net';
import { EMPTY } from '@septet/core';
import { Batch, UNFRAMED, type Framing } from './batch.ts';
import { addressOf, type Endpoint } from './endpoint.ts';

export interface StreamUser {
  readonly framing?: Framing;
  /** For a user that cannot be held back: the stream fails when more octets than this wait for the peer. */
  readonly mostUnsent?: number;
  /** A stream that was dialled is through. */
  onConnected?(): void;
  onData(piece: Uint8Array): void;
  /** The peer has finished sending. The stream can still be written to, until the user closes it. */
  onEnd(): void;
  onDrained?(): void;
  /** This may come after `close`. The stream is destroyed afterwards, unless the user resets it first. */
  onFailure(explanation: string): void;
}

/** The writes of one turn of the event loop share a system call, up to this many octets. */
const BATCH = 128 * 1024;
const CONGESTED = 256 * 1024;
const KEEP_ALIVE = 60_000;

/** A TCP connection that takes writes before it is connected, and that never waits for its peer beyond `timeout`. */
export class TcpStream {
  readonly closed: Promise<void>;
  /** Milliseconds since 1970. */
  readonly openedAt = Date.now();
  private user: StreamUser | undefined;
  private batch = new Batch(UNFRAMED);
  private dialling = false;
  private closing = false;
  private lingering = false;
  private deadline: NodeJS.Timeout | undefined;

  static dial(endpoint: Endpoint | Promise<Endpoint>, timeout: number): TcpStream {
    const socket = new Socket();
    const stream = new TcpStream(socket, timeout);
    stream.dialling = true;
    Promise.resolve(endpoint)
      .then(({ host, port }) => socket.destroyed || socket.connect(port, host, () => stream.connected()))
      .catch((error: Error) => socket.destroy(error));
    return stream;
  }

  /** The time-out runs from the start: until a dialled stream is through, or the user of an accepted one lifts it. */
  constructor(
    private readonly socket: Socket,
    private readonly timeout: number,
  ) {
    this.closed = new Promise((resolve) => socket.once('close', () => resolve(this.setDeadline(undefined))));
    this.setDeadline('nobody answered');
    socket.allowHalfOpen = true;
    socket.setNoDelay().setKeepAlive(true, KEEP_ALIVE);
    socket.on('data', (piece: Buffer) => this.closing || this.user?.onData(piece));
    socket.on('end', () => this.closing || this.user?.onEnd());
    socket.on('drain', () => this.user?.onDrained?.());
    socket.on('error', (error: NodeJS.ErrnoException) => this.fail(error.message || (error.code ?? 'unknown error')));
  }

  /** The other end's address and port, once it is connected. */
  get peer(): string | undefined {
    return addressOf(this.socket.remoteAddress, this.socket.remotePort);
  }

  get local(): string | undefined {
    return addressOf(this.socket.localAddress, this.socket.localPort);
  }

  get octets(): { sent: number; received: number } {
    return { sent: this.socket.bytesWritten, received: this.socket.bytesRead };
  }

  get writable(): boolean {
    return this.socket.writable;
  }

  /** Octets that the system has been offered, and has not yet taken. */
  get unsent(): number {
    return this.socket.writableLength;
  }

  get congested(): boolean {
    return this.unsent >= CONGESTED;
  }

  /** Whether the time-out is running. */
  get expecting(): boolean {
    return this.deadline !== undefined;
  }

  /** Call it once, in the turn in which the stream is made. */
  handle(user: StreamUser): void {
    this.user = user;
    if (user.framing) this.batch = new Batch(user.framing);
  }

  write(unit: Uint8Array): void {
    if (this.batch.add(unit)) process.nextTick(() => this.flush());
    if (this.batch.length >= BATCH) this.flush();
  }

  /** Stops reading, or reads on. */
  hold(held: boolean): void {
    if (!this.closing) this.socket[held ? 'pause' : 'resume']();
  }

  /** Fails with `otherwise` after the time-out, or lifts the time-out. Time in which it is held does not count. */
  expect(otherwise: string | undefined): void {
    if (!this.closing) this.setDeadline(otherwise);
  }

  /** Fails with `otherwise` once all has been sent and nothing more has been written for the time-out. */
  linger(otherwise: string): void {
    if (!this.closing) this.setDeadline(otherwise, true);
  }

  /** A half-close: it goes on reading. */
  finishSending(): void {
    this.flush();
    this.socket.end();
  }

  /** Sends what has been accepted. It reads on meanwhile, because unread data would turn the close into a reset. */
  close(): void {
    if (this.closing) return;
    this.closing = true;
    if (this.socket.destroyed || (this.dialling && this.batch.length === 0)) return this.destroy();
    this.setDeadline('it did not close');
    if (!this.dialling) this.endAfterWrites();
  }

  /** Ends it so that the peer cannot take it for a close in good order. */
  reset(): void {
    this.flush();
    if (this.socket.writable && !this.socket.pending) this.socket.resetAndDestroy();
    this.destroy();
  }

  fail(cause: string): void {
    if (this.unsent > 0) this.reset();
    this.user?.onFailure(`The TCP connection failed: ${cause}.`);
    this.destroy();
  }

  destroy(): void {
    this.closing = true;
    this.socket.destroy();
  }

  private connected(): void {
    this.dialling = false;
    if (this.closing) return this.endAfterWrites();
    this.setDeadline(undefined);
    this.flush();
    this.user?.onConnected?.();
  }

  private endAfterWrites(): void {
    const { socket } = this;
    this.flush();
    // Until all is written, the close can still become a reset.
    if (this.unsent === 0 || !socket.writable) socket.resume().end();
    else socket.resume().write(EMPTY, () => socket.end());
  }

  private flush(): void {
    if (this.batch.length === 0 || this.dialling) return;
    const octets = this.batch.take();
    if (!this.socket.writable) return;
    this.socket.write(octets);
    if (this.lingering) this.deadline?.refresh();
    if (this.unsent <= (this.user?.mostUnsent ?? Infinity)) return;
    this.reset();
    // The user may be in the middle of a write, so it is told later.
    process.nextTick(() => this.fail('the peer does not read'));
  }

  private setDeadline(otherwise: string | undefined, lingering = false): void {
    clearTimeout(this.deadline);
    this.deadline = undefined;
    this.lingering = lingering;
    if (otherwise === undefined) return;
    const heldUp = (): boolean => (lingering ? this.unsent > 0 : this.socket.isPaused() && !this.closing);
    const expire = (): void =>
      heldUp() ? this.setDeadline(otherwise, lingering) : this.fail(`${otherwise} for ${this.timeout / 1000} s`);
    this.deadline = setTimeout(expire, this.timeout).unref();
  }
}
