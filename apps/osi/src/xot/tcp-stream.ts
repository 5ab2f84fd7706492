import type { Socket } from 'node:net';
import type { Endpoint, XotSocket } from '@septet/osi/x25';

export interface StreamEvents {
  /** Returns false to stop reading until `resume`. */
  onData(piece: Uint8Array): boolean;
  onLost(why: string): void;
  onClosed(): void;
  /** The connection has brought its call. */
  established(): boolean;
}

/** Several times the largest window. Only a peer that acknowledges what it has not read gets this far behind. */
const MOST_UNSENT = 4 * 2 ** 20;
const KEEP_ALIVE = 60_000;

/** A TCP connection that takes writes before it is connected, and that never outstays its limits. */
export class TcpStream implements XotSocket {
  private early: Uint8Array[] | undefined;
  private closing = false;
  private readonly deadline: NodeJS.Timeout;

  constructor(
    private readonly socket: Socket,
    timeout: number,
    private readonly events: StreamEvents,
  ) {
    let failure = 'The peer closed the TCP connection without a clear.';
    this.deadline = setTimeout(() => {
      if (this.closing || this.early || !events.established())
        socket.destroy(new Error(`nothing came for ${timeout} ms`));
    }, timeout);
    socket.setNoDelay().setKeepAlive(true, KEEP_ALIVE);
    socket.on('data', (piece: Buffer) => {
      if (!this.closing && !events.onData(new Uint8Array(piece.buffer, piece.byteOffset, piece.length))) socket.pause();
    });
    socket.on('error', (error) => (failure = `The TCP connection failed: ${error.message}.`));
    socket.on('close', () => {
      this.closing = true;
      clearTimeout(this.deadline);
      events.onClosed();
      events.onLost(failure);
    });
  }

  /** The other end's address and port, once it is connected. */
  get peer(): string | undefined {
    const { remoteAddress, remotePort } = this.socket;
    return remoteAddress && `${remoteAddress}:${remotePort}`;
  }

  connect(endpoint: Promise<Endpoint>): void {
    this.early = [];
    const flush = (): void => {
      for (const octets of this.early ?? []) this.socket.write(octets);
      this.early = undefined;
      if (this.closing) this.socket.end();
    };
    endpoint.then(
      ({ host, port }) => this.socket.destroyed || this.socket.connect(port, host, flush),
      (error: Error) => this.socket.destroy(error),
    );
  }

  write(octets: Uint8Array): void {
    const { socket } = this;
    if (this.early) return void this.early.push(octets);
    if (socket.writableLength > MOST_UNSENT) return void socket.destroy(new Error('the peer does not read'));
    if (!socket.writable) return;
    // The packets of one turn share a system call.
    if (socket.writableCorked === 0) {
      socket.cork();
      process.nextTick(() => socket.uncork());
    }
    socket.write(octets);
  }

  close(): void {
    if (this.closing) return;
    this.closing = true;
    this.deadline.refresh();
    if (!this.early) this.socket.resume().end();
  }

  resume(): void {
    this.socket.resume();
  }

  destroy(): void {
    this.socket.destroy();
  }
}
