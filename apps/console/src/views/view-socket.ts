import type { WebSocket } from 'ws';
import { VIEW_FAILED } from '../api.ts';

/** The page acknowledges each message when it has dealt with it. The window is of messages that it has not. */
const WINDOW = 256 * 1024;
const MESSAGE_OVERHEAD = 256;
/** A view that ignores back pressure loses its socket here, before the console runs out of memory. */
const BACKLOG_LIMIT = 32 * 1024 * 1024;
/** The socket is not read while this many messages wait for the view. */
const INBOX = 64;

/** What travels as text. Octets travel as binary messages. */
interface Envelope {
  readonly data?: unknown;
  readonly handled?: number;
}

/**
 * A view's end of a WebSocket, with back pressure both ways. A message is octets or JSON data. Read it with
 * `for await`, which ends when the socket closes; what the page sends is a user's input, to be checked.
 */
export class ViewSocket implements AsyncIterable<unknown> {
  private readonly closing = new AbortController();
  readonly signal = this.closing.signal;
  failure: string | undefined;
  private readonly inbox: unknown[] = [];
  private readonly unhandled: number[] = [];
  private backlog = 0;
  private waiters: (() => void)[] = [];

  constructor(private readonly socket: WebSocket) {
    socket.on('message', (message: Buffer, binary) => this.arrive(message, binary));
    socket.on('close', () => this.end());
  }

  /** Returns false if the caller should wait for `drained`. After the close, the message is discarded. */
  send(message: unknown): boolean {
    if (this.signal.aborted) return true;
    const encoded = message instanceof Uint8Array ? message : JSON.stringify({ data: message });
    this.unhandled.push(encoded.length + MESSAGE_OVERHEAD);
    this.backlog += encoded.length + MESSAGE_OVERHEAD;
    if (this.backlog > BACKLOG_LIMIT) this.close('The page could not keep up.');
    else this.socket.send(encoded);
    return !this.congested;
  }

  get congested(): boolean {
    return this.backlog > WINDOW && !this.signal.aborted;
  }

  /** Resolves when the page has caught up, or the socket has closed. */
  async drained(): Promise<void> {
    while (this.congested) await this.change();
  }

  /** Resolves when the socket has closed, and discards what the page sends until then. */
  async closed(): Promise<void> {
    for await (const _ of this) void _;
  }

  /** What was sent still arrives. */
  close(failure?: string): void {
    if (this.signal.aborted) return;
    this.failure = failure;
    if (failure !== undefined) this.socket.send(JSON.stringify({ failure }));
    this.socket.resume();
    this.socket.close(failure === undefined ? 1000 : VIEW_FAILED);
    this.end();
  }

  async *[Symbol.asyncIterator](): AsyncIterator<unknown> {
    while (this.inbox.length > 0 || !this.signal.aborted) {
      if (this.inbox.length > 0) yield this.inbox.shift();
      else await this.change();
      if (this.socket.isPaused && this.inbox.length < INBOX) this.socket.resume();
    }
  }

  private arrive(message: Buffer, binary: boolean): void {
    if (this.signal.aborted) return;
    let envelope: Envelope;
    try {
      envelope = binary ? { data: message } : { ...(JSON.parse(message.toString()) as Envelope) };
    } catch {
      return this.close('A text message must be JSON.');
    }
    if ('data' in envelope && this.inbox.push(envelope.data) >= INBOX) this.socket.pause();
    if (typeof envelope.handled === 'number') {
      for (const cost of this.unhandled.splice(0, envelope.handled)) this.backlog -= cost;
    }
    this.wake();
  }

  private end(): void {
    this.closing.abort();
    this.wake();
  }

  private change(): Promise<void> {
    return new Promise((resolve) => this.waiters.push(resolve));
  }

  private wake(): void {
    const { waiters } = this;
    this.waiters = [];
    for (const waiter of waiters) waiter();
  }
}
