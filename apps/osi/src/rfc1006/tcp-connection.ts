import { Socket } from 'node:net';
import { DecodeError, DISCONNECTION, EMPTY, type Downward, type Upward } from '@septet/core';
import { createDeframer, deframe, LARGEST_TPDU, TPKT_HEADER_LENGTH, writeTpkt } from '@septet/osi/codecs/tpkt';
import { formatEndpoint, type Endpoint } from '@septet/osi/tcp';
import type { NAccept, NetworkPrimitive } from '@septet/primitives/network';

export interface NetworkUser {
  /** N-DISCONNECT.indication is the last, unless it is `half`. */
  indicate(primitive: Upward<NetworkPrimitive>): void;
  onDrained(): void;
}

/** The TPKTs of one turn of the event loop share a system call, up to this many octets. */
const BATCH = 128 * 1024;
const CONGESTED = 256 * 1024;
const SMALLEST_TPDU = 3;
const KEEP_ALIVE = 60_000;
const NO_OPTIONS = { receiptConfirmation: false, expedited: false } as const;

/** An IPv4 peer of an IPv6 listener is shown as IPv4. */
function addressOf(host = '', port = 0): string {
  return formatEndpoint({ host: host.replace(/^::ffff:(?=\d+\.)/, ''), port });
}

/** One TCP connection as a network connection (RFC 1006, section 5). */
export class TcpConnection {
  readonly closed: Promise<void>;
  /** The user wants to hear of the peer's half-close as such, and to go on sending after it. */
  halfClose = false;
  /** Why it failed, even after the user had asked for the close. */
  failure: string | undefined;
  private peerFinished = false;
  private phase: 'dialling' | 'silent' | 'offered' | 'open' | 'ended';
  private user: NetworkUser | undefined;
  private readonly deframer = createDeframer();
  /** What arrived before the user's response. */
  private early: Upward<NetworkPrimitive>[] = [];
  private unwritten: Uint8Array[] = [];
  private unwrittenLength = 0;
  private deadline: NodeJS.Timeout | undefined;

  static dial(endpoint: Endpoint | Promise<Endpoint>, timeout: number, user: NetworkUser): TcpConnection {
    const socket = new Socket();
    const connection = new TcpConnection(socket, timeout, 'dialling', () => user);
    connection.user = user;
    const confirm = (): void => {
      if (connection.phase !== 'dialling') return;
      connection.phase = 'open';
      connection.allow(undefined);
      user.indicate({ name: 'N-CONNECT.confirm', ...NO_OPTIONS });
    };
    Promise.resolve(endpoint)
      .then(({ host, port }) => socket.destroyed || socket.connect(port, host, confirm))
      .catch((error: Error) => socket.destroy(error));
    return connection;
  }

  /** The caller always speaks first, so `findUser` is not troubled until a whole TPKT has come. */
  static accept(socket: Socket, timeout: number, findUser: (connection: TcpConnection) => NetworkUser): TcpConnection {
    return new TcpConnection(socket, timeout, 'silent', findUser);
  }

  private constructor(
    private readonly socket: Socket,
    private readonly timeout: number,
    phase: 'dialling' | 'silent',
    private readonly findUser: (connection: TcpConnection) => NetworkUser,
  ) {
    this.phase = phase;
    this.closed = new Promise((resolve) => socket.once('close', () => resolve(this.allow(undefined))));
    this.allow('nobody answered');
    socket.allowHalfOpen = true;
    socket.setNoDelay().setKeepAlive(true, KEEP_ALIVE);
    socket.on('data', (chunk: Buffer) => this.receive(chunk));
    socket.on('drain', () => this.user?.onDrained());
    socket.on('end', () => {
      this.peerFinished = this.deframer.filled === 0;
      if (this.peerFinished) this.end('user', 'The peer closed the TCP connection.');
      else this.end('user', 'The peer closed the TCP connection in the middle of a TPKT.', DISCONNECTION.abnormal);
    });
    socket.on('error', (error: NodeJS.ErrnoException) => this.fail(error.message || (error.code ?? 'unknown error')));
  }

  /** The other end's address and port, once it is connected. */
  get peer(): string | undefined {
    const { remoteAddress, remotePort } = this.socket;
    return remoteAddress && addressOf(remoteAddress, remotePort);
  }

  get congested(): boolean {
    return this.socket.writableLength >= CONGESTED;
  }

  /** Takes a primitive from the user. Returns why it is a local error, if it is. */
  request(primitive: Downward<NetworkPrimitive>): string | undefined {
    if (this.phase === 'ended') return undefined;
    if (primitive.name === 'N-DATA.request' && this.phase === 'open') return this.write(primitive.userData);
    if (primitive.name === 'N-CONNECT.response' && this.phase === 'offered') this.open(primitive);
    else if (primitive.name === 'N-DISCONNECT.request' && primitive.half && this.phase === 'open') this.finishSending();
    else if (primitive.name === 'N-DISCONNECT.request' && primitive.reason === DISCONNECTION.abnormal) this.reset();
    else if (primitive.name === 'N-DISCONNECT.request') this.close();
    else if (primitive.name === 'N-RESET.request') this.end('provider', 'TCP has no reset, so the connection ends.');
    else return `${primitive.name} is out of turn, or is not provided over TCP.`;
    return undefined;
  }

  hold(held: boolean): void {
    if (this.phase === 'open') this.socket[held ? 'pause' : 'resume']();
  }

  /** Sends what has been accepted. It reads on meanwhile, because unread data would turn the close into a reset. */
  close(): void {
    if (this.phase === 'ended') return;
    const used = this.phase === 'open' || this.phase === 'offered';
    this.phase = 'ended';
    if (!used || this.socket.destroyed) return void this.socket.destroy();
    this.flush();
    // Until all is written, the close can still become a reset.
    if (this.socket.writableLength === 0 || !this.socket.writable) this.socket.resume().end();
    else this.socket.resume().write(EMPTY, () => this.socket.end());
    this.allow('it did not close');
  }

  /** Ends it so that the peer cannot take it for a release, which in class 0 is all that a close means. */
  reset(): void {
    this.phase = 'ended';
    this.flush();
    if (this.socket.writable && !this.socket.pending) this.socket.resetAndDestroy();
    else this.socket.destroy();
  }

  fail(cause: string): void {
    const cutShort = (this.phase === 'open' && !this.peerFinished) || this.socket.writableLength > 0;
    this.failure ??= `The TCP connection failed: ${cause}.`;
    if (cutShort && this.socket.writable && !this.socket.pending) this.socket.resetAndDestroy();
    this.end('provider', this.failure);
    this.socket.destroy();
  }

  private finishSending(): void {
    this.flush();
    this.socket.end();
  }

  private open({ halfClose = false }: NAccept): void {
    this.halfClose = halfClose;
    this.phase = 'open';
    this.socket.resume();
    for (const primitive of this.early.splice(0)) this.indicate(primitive);
  }

  private end(originator: 'user' | 'provider', explanation: string, reason = 0): void {
    this.indicate({ name: 'N-DISCONNECT.indication', originator, reason, explanation });
  }

  private indicate(primitive: Upward<NetworkPrimitive>): void {
    if (this.phase === 'ended') return;
    if (this.phase === 'offered') return void this.early.push(primitive);
    if (primitive.name !== 'N-DISCONNECT.indication') return this.user?.indicate(primitive);
    const half = this.halfClose && this.peerFinished && primitive.originator === 'user';
    // A peer that has closed altogether looks the same until it is written to, so it is not awaited for ever.
    if (half) this.allow('the peer had finished sending, and nothing came for it');
    else this.close();
    this.user?.indicate(half ? { ...primitive, half } : primitive);
  }

  private receive(chunk: Buffer): void {
    if (this.phase === 'ended') return;
    let completed = false;
    try {
      deframe(this.deframer, chunk, (userData) => {
        completed = true;
        if (this.phase === 'silent') this.offer();
        this.indicate({ name: 'N-DATA.indication', userData, confirmationRequest: false });
      });
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      return this.end('provider', `The peer's framing is broken: ${error.message}.`);
    }
    const unfinished = this.deframer.filled > 0;
    if ((completed || !this.deadline) && this.socket.writable)
      this.allow(unfinished ? 'a TPKT was left unfinished' : undefined);
  }

  private offer(): void {
    const { socket } = this;
    this.phase = 'offered';
    socket.pause();
    this.user = this.findUser(this);
    this.user.indicate({
      name: 'N-CONNECT.indication',
      calledAddress: addressOf(socket.localAddress, socket.localPort),
      callingAddress: addressOf(socket.remoteAddress, socket.remotePort),
      userData: EMPTY,
      ...NO_OPTIONS,
    });
  }

  /** Gives the peer the time-out for what is awaited, or lifts it. Time lost to back pressure does not count. */
  private allow(otherwise: string | undefined): void {
    clearTimeout(this.deadline);
    this.deadline = undefined;
    if (otherwise === undefined) return;
    const heldUp = (): boolean =>
      this.peerFinished && this.phase === 'open' ? this.socket.writableLength > 0 : this.socket.isPaused();
    const expire = (): void =>
      heldUp() ? this.allow(otherwise) : this.fail(`${otherwise} for ${this.timeout / 1000} s`);
    this.deadline = setTimeout(expire, this.timeout).unref();
  }

  private write(tpdu: Uint8Array): string | undefined {
    if (tpdu.length < SMALLEST_TPDU || tpdu.length > LARGEST_TPDU) {
      return `A TPKT carries ${SMALLEST_TPDU} to ${LARGEST_TPDU} octets, not ${tpdu.length}.`;
    }
    if (this.unwritten.push(tpdu) === 1) process.nextTick(() => this.flush());
    this.unwrittenLength += TPKT_HEADER_LENGTH + tpdu.length;
    if (this.unwrittenLength >= BATCH) this.flush();
    return undefined;
  }

  private flush(): void {
    if (this.unwritten.length === 0) return;
    const batch = Buffer.allocUnsafe(this.unwrittenLength);
    let offset = 0;
    for (const tpdu of this.unwritten) offset = writeTpkt(tpdu, batch, offset);
    this.unwritten = [];
    this.unwrittenLength = 0;
    if (this.socket.writable) this.socket.write(batch);
    if (this.peerFinished) this.deadline?.refresh();
  }
}
