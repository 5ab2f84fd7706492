import { Buffer } from 'node:buffer';
import { connect, isIP, type Socket } from 'node:net';
import { connect as secure } from 'node:tls';
import type { ServerInfo } from '@nats-io/transport-node';
import { isRefusal, Refusal } from './link.ts';
import type { Dial, Handler, Link, LinkOwner, LinkSubscription, OpenLink } from './link.ts';
import { Message, type Headers, type PublishOptions } from './message.ts';
import { decode, notNats, type Receiver } from './wire/decode.ts';
import { END_OF_LINE, line, PING, PONG, preamble, publication, subscription } from './wire/encode.ts';
import { Intake } from './wire/intake.ts';

/** Below this, joining the pieces of a write costs less than handing them over one by one. */
const LEAST_GATHERED = 16 * 1024;
/** Up to this size, a payload is copied behind its line. */
const LONGEST_COPIED = 2048;

/** Speaks NATS's client protocol itself, so as to read and write in place, and to write at the end of each read. */
class DirectLink implements Link, Receiver {
  info!: ServerInfo;
  received = 0;
  private socket: Socket;
  private readonly intake = new Intake();
  private readonly handlers = new Map<number, Handler>();
  private lastSid = 0;
  private readonly pongs: { resolve(): void; reject(error: Error): void }[] = [];
  private pieces: Uint8Array[] = [];
  private octets = 0;
  private reading = false;
  private state: 'greeting' | 'introducing' | 'open' | 'closed' = 'greeting';

  constructor(
    private readonly dial: Dial,
    private readonly owner: LinkOwner,
    private readonly settle: { resolve(link: Link): void; reject(error: Error): void },
  ) {
    const { address, names, signal } = dial;
    const onread = { buffer: () => this.intake.room(), callback: (length: number) => this.read(length) };
    const { host, port } = address;
    this.socket = this.watch(connect({ host, port, lookup: names.lookup, noDelay: true, onread }));
    signal.addEventListener('abort', () => this.state === 'open' || this.end(signal.reason as Error));
  }

  get closed(): boolean {
    return this.state === 'closed';
  }

  publish(subject: string, payload: Uint8Array, options?: PublishOptions): void {
    const whole = options || payload.length > LONGEST_COPIED ? undefined : publication(subject, payload);
    if (whole) return this.send(whole);
    this.send(preamble(subject, payload.length, options));
    this.send(payload);
    this.send(END_OF_LINE);
  }

  subscribe(subject: string, queue: string | undefined, handle: Handler): LinkSubscription {
    const sid = ++this.lastSid;
    this.send(subscription(subject, queue, sid));
    this.handlers.set(sid, handle);
    return new DirectSubscription(this, sid);
  }

  async drain(sid: number): Promise<void> {
    this.send(line(`UNSUB ${sid}`));
    await this.ping().catch(() => undefined);
    this.handlers.delete(sid);
  }

  unsubscribe(sid: number): void {
    if (this.handlers.delete(sid)) this.send(line(`UNSUB ${sid}`));
  }

  ping(): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.state === 'closed') return reject(new Error('the connection is closed'));
      this.pongs.push({ resolve, reject });
      this.send(PING);
    });
  }

  close(): void {
    this.write();
    this.end(new Error('the connection is closed'));
  }

  onMessage(sid: number, subject: Uint8Array | string, data: Uint8Array, reply?: string, headers?: Headers): void {
    this.handlers.get(sid)?.(new Message(this.owner, subject, data, reply, headers));
  }

  onInfo(info: ServerInfo): void {
    this.info = info;
    if (this.state !== 'greeting') return this.owner.onInfo(this);
    this.state = 'introducing';
    if (info.tls_required || info.tls_available) this.startTls();
    else if (this.dial.tls) throw new Error('it does not offer TLS');
    else this.introduce();
  }

  onPing(): void {
    if (this.state === 'greeting') throw notNats();
    this.send(PONG);
  }

  onPong(): void {
    if (this.state !== 'introducing') return this.pongs.shift()?.resolve();
    this.state = 'open';
    this.settle.resolve(this);
  }

  onError(description: string): void {
    if (this.state === 'open') this.owner.onError(this, description);
    else this.end(isRefusal(description) ? new Refusal(description) : new Error(description));
  }

  private watch(socket: Socket): Socket {
    return socket
      .on('error', (error) => this.end(error))
      .on('end', () => this.end(new Error('it closed the connection')))
      .on('close', () => this.end(new Error('it closed the connection')));
  }

  /** TLS takes the socket's reads over, and what it deciphers has to be copied. */
  private startTls(): void {
    const { identity: host } = this.dial.address;
    const options = { ...this.dial.tls, socket: this.socket, host, servername: isIP(host) ? undefined : host };
    this.socket = this.watch(secure(options, () => this.introduce()));
    this.socket.on('data', (chunk: Buffer) => {
      for (let at = 0; at < chunk.length && this.state !== 'closed';) {
        const length = chunk.copy(this.intake.room(), 0, at);
        at += length;
        this.read(length);
      }
    });
  }

  /** The answer to the ping says that the broker has accepted the credentials. */
  private introduce(): void {
    const { name, authenticate } = this.dial;
    const features = { protocol: 1, verbose: false, pedantic: false, headers: true, no_responders: true };
    try {
      const client = { name, lang: 'septet', version: '1', ...features, ...authenticate(this.info.nonce) };
      this.send(line(`CONNECT ${JSON.stringify(client)}`));
      this.send(PING);
    } catch (error) {
      this.end(error as Error);
    }
  }

  private read(length: number): true {
    const { reader } = this.owner;
    this.received += length;
    this.reading = true;
    reader?.beforeRead();
    try {
      decode(this.intake.take(length), this);
    } catch (error) {
      this.onError((error as Error).message);
      this.end(error as Error);
    }
    reader?.afterRead();
    this.reading = false;
    this.write();
    return true;
  }

  private send(piece: Uint8Array): void {
    if (this.pieces.push(piece) === 1 && !this.reading) queueMicrotask(this.write);
    this.octets += piece.length;
  }

  private readonly write = (): void => {
    const { socket, pieces, octets } = this;
    if (pieces.length === 0) return;
    this.pieces = [];
    this.octets = 0;
    if (this.state === 'closed') return;
    if (pieces.length === 1) return void socket.write(pieces[0] as Uint8Array);
    if (octets < LEAST_GATHERED) return void socket.write(Buffer.concat(pieces, octets));
    socket.cork();
    for (const piece of pieces) socket.write(piece);
    socket.uncork();
  };

  private end(error: Error): void {
    const { state } = this;
    if (state === 'closed') return;
    this.state = 'closed';
    this.socket.destroy();
    this.handlers.clear();
    for (const { reject } of this.pongs.splice(0)) reject(error);
    if (state === 'open') this.owner.onClose(this);
    else this.settle.reject(error);
  }
}

class DirectSubscription implements LinkSubscription {
  constructor(
    private readonly link: DirectLink,
    private readonly sid: number,
  ) {}

  unsubscribe(): void {
    this.link.unsubscribe(this.sid);
  }

  drain(): Promise<void> {
    return this.link.drain(this.sid);
  }
}

export const openDirectLink: OpenLink = (dial, owner) =>
  new Promise((resolve, reject) => {
    dial.signal.throwIfAborted();
    new DirectLink(dial, owner, { resolve, reject });
  });
