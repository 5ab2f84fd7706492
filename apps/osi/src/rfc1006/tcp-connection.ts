import { DecodeError, DISCONNECTION, EMPTY, type Downward, type Upward } from '@septet/core';
import { createDeframer, deframe, LARGEST_TPDU, TPKT_HEADER_LENGTH, writeTpkt } from '@septet/osi/codecs/tpkt';
import type { NAccept, NetworkPrimitive } from '@septet/primitives/network';
import { TcpStream, type Endpoint, type Framing } from '@septet/tcp';

export interface NetworkUser {
  /** N-DISCONNECT.indication is the last, unless it is `half`. */
  indicate(primitive: Upward<NetworkPrimitive>): void;
  onDrained(): void;
}

/** What a connection needs of its stream. */
export type CallStream = Pick<
  TcpStream,
  | 'peer'
  | 'local'
  | 'closed'
  | 'writable'
  | 'congested'
  | 'expecting'
  | 'handle'
  | 'write'
  | 'hold'
  | 'expect'
  | 'linger'
  | 'finishSending'
  | 'close'
  | 'reset'
  | 'destroy'
>;

const TPKT: Framing = { headerLength: TPKT_HEADER_LENGTH, write: writeTpkt };
const SMALLEST_TPDU = 3;
const NO_OPTIONS = { receiptConfirmation: false, expedited: false } as const;

/** One TCP connection as a network connection (RFC 1006, section 5). */
export class TcpConnection<Stream extends CallStream = TcpStream> {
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

  static dial(endpoint: Endpoint | Promise<Endpoint>, timeout: number, user: NetworkUser): TcpConnection {
    const connection = new TcpConnection(TcpStream.dial(endpoint, timeout), 'dialling', () => user);
    connection.user = user;
    return connection;
  }

  /** The caller always speaks first, so `findUser` is not troubled until a whole TPKT has come. */
  static accept<Stream extends CallStream>(
    stream: Stream,
    heard: () => void,
    findUser: (connection: TcpConnection<Stream>) => NetworkUser,
  ): TcpConnection<Stream> {
    return new TcpConnection(stream, 'silent', (connection) => {
      heard();
      return findUser(connection);
    });
  }

  private constructor(
    readonly stream: Stream,
    phase: 'dialling' | 'silent',
    private readonly findUser: (connection: TcpConnection<Stream>) => NetworkUser,
  ) {
    this.phase = phase;
    stream.handle({
      framing: TPKT,
      onConnected: () => this.confirm(),
      onData: (piece) => this.receive(piece),
      onEnd: () => this.finishReceiving(),
      onDrained: () => this.user?.onDrained(),
      onFailure: (explanation) => this.fail(explanation),
    });
  }

  get congested(): boolean {
    return this.stream.congested;
  }

  /** Takes a primitive from the user. Returns why it is a local error, if it is. */
  request(primitive: Downward<NetworkPrimitive>): string | undefined {
    if (this.phase === 'ended') return undefined;
    const open = this.phase === 'open';
    if (primitive.name === 'N-DATA.request' && open) return this.write(primitive.userData);
    if (primitive.name === 'N-CONNECT.response' && this.phase === 'offered') this.open(primitive);
    else if (primitive.name === 'N-DISCONNECT.request' && primitive.half && open) this.stream.finishSending();
    else if (primitive.name === 'N-DISCONNECT.request' && primitive.reason === DISCONNECTION.abnormal) this.reset();
    else if (primitive.name === 'N-DISCONNECT.request') this.close();
    else if (primitive.name === 'N-RESET.request') this.end('provider', 'TCP has no reset, so the connection ends.');
    else return `${primitive.name} is out of turn, or is not provided over TCP.`;
    return undefined;
  }

  hold(held: boolean): void {
    if (this.phase === 'open') this.stream.hold(held);
  }

  /** Sends what has been accepted. */
  close(): void {
    if (this.phase === 'silent') this.stream.destroy();
    else this.stream.close();
    this.phase = 'ended';
  }

  /** Ends it so that the peer cannot take it for a release, which in class 0 is all that a close means. */
  reset(): void {
    this.phase = 'ended';
    this.stream.reset();
  }

  private fail(explanation: string): void {
    this.failure ??= explanation;
    if (this.phase === 'open' && !this.peerFinished) this.stream.reset();
    this.end('provider', this.failure);
  }

  private confirm(): void {
    this.phase = 'open';
    this.indicate({ name: 'N-CONNECT.confirm', ...NO_OPTIONS });
  }

  private open({ halfClose = false }: NAccept): void {
    this.halfClose = halfClose;
    this.phase = 'open';
    this.stream.hold(false);
    for (const primitive of this.early.splice(0)) this.indicate(primitive);
  }

  private finishReceiving(): void {
    this.peerFinished = this.deframer.filled === 0;
    if (this.peerFinished) this.end('user', 'The peer closed the TCP connection.');
    else this.end('user', 'The peer closed the TCP connection in the middle of a TPKT.', DISCONNECTION.abnormal);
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
    if (half) this.stream.linger('the peer had finished sending, and nothing came for it');
    else this.close();
    this.user?.indicate(half ? { ...primitive, half } : primitive);
  }

  private receive(piece: Uint8Array): void {
    const { stream } = this;
    let completed = false;
    try {
      deframe(this.deframer, piece, (userData) => {
        completed = true;
        if (this.phase === 'silent') this.offer();
        this.indicate({ name: 'N-DATA.indication', userData, confirmationRequest: false });
      });
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      return this.end('provider', `The peer's framing is broken: ${error.message}.`);
    }
    const unfinished = this.deframer.filled > 0;
    if ((completed || !stream.expecting) && stream.writable)
      stream.expect(unfinished ? 'a TPKT was left unfinished' : undefined);
  }

  private offer(): void {
    const { stream } = this;
    this.phase = 'offered';
    stream.hold(true);
    this.user = this.findUser(this);
    this.user.indicate({
      name: 'N-CONNECT.indication',
      calledAddress: stream.local ?? '',
      callingAddress: stream.peer ?? '',
      userData: EMPTY,
      ...NO_OPTIONS,
    });
  }

  private write(tpdu: Uint8Array): string | undefined {
    if (tpdu.length < SMALLEST_TPDU || tpdu.length > LARGEST_TPDU) {
      return `A TPKT carries ${SMALLEST_TPDU} to ${LARGEST_TPDU} octets, not ${tpdu.length}.`;
    }
    this.stream.write(tpdu);
    return undefined;
  }
}
