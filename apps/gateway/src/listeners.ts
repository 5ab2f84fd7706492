import { Injectable } from '@nestjs/common';
import type { AccessPoint, Connection, Stop } from '@septet/bus';
import type { Cause, Primitive } from '@septet/core';

/** A stream that listens. */
export interface Taker {
  takeConnection(connection: Connection): void;
  takeDatagram(datagram: Primitive, cause: Cause): void;
}

/** Calls wait for a stream to take them, as in the backlog of a TCP listener. */
const BACKLOG = 1024;
const BACKLOG_WAIT = 10_000;

/** All the streams that listen at one access point for one selector. */
class Listener {
  readonly members = new Set<Taker>();
  readonly started: Promise<Stop>;
  private readonly idle = new Set<Taker>();
  private readonly backlog = new Map<Connection, NodeJS.Timeout>();

  constructor(accessPoint: AccessPoint, selector: string | undefined) {
    this.started =
      accessPoint.service.mode === 'connection'
        ? accessPoint.listen((connection) => this.offer(connection), selector)
        : accessPoint.receive(
            (datagram, cause) => this.idle.forEach((each) => each.takeDatagram(datagram, cause)),
            selector,
          );
  }

  add(taker: Taker): void {
    this.idle.add(taker);
    this.match();
  }

  remove(taker: Taker): void {
    this.members.delete(taker);
    this.idle.delete(taker);
    if (this.members.size === 0) for (const connection of this.backlog.keys()) this.refuse(connection);
  }

  private offer(connection: Connection): void {
    if (this.backlog.size >= BACKLOG || this.members.size === 0) return this.refuse(connection);
    this.backlog.set(
      connection,
      setTimeout(() => this.refuse(connection), BACKLOG_WAIT),
    );
    this.match();
  }

  private match(): void {
    const [taker] = this.idle;
    const [connection] = this.backlog.keys();
    if (!taker || !connection) return;
    this.idle.delete(taker);
    this.withdraw(connection);
    taker.takeConnection(connection);
  }

  private refuse(connection: Connection): void {
    this.withdraw(connection);
    connection.abort('No program took the call.');
  }

  private withdraw(connection: Connection): void {
    clearTimeout(this.backlog.get(connection));
    this.backlog.delete(connection);
  }
}

/**
 * The gateway listens at a place for as long as any stream that asked for it lasts, connected or not. So a server that
 * opens its next stream when the last is called misses no call.
 */
@Injectable()
export class Listeners {
  private readonly listeners = new Map<AccessPoint, Map<string | undefined, Listener>>();

  /** Calls `onListening` before anything is taken, unless `signal` has aborted, which is how the stream leaves. */
  async join(
    accessPoint: AccessPoint,
    selector: string | undefined,
    taker: Taker,
    signal: AbortSignal,
    onListening: () => void,
  ): Promise<void> {
    const bySelector = this.listeners.get(accessPoint) ?? new Map<string | undefined, Listener>();
    const listener = bySelector.get(selector) ?? new Listener(accessPoint, selector);
    this.listeners.set(accessPoint, bySelector.set(selector, listener));
    listener.members.add(taker);
    const stop = await listener.started;
    const leave = (): void => {
      listener.remove(taker);
      if (listener.members.size === 0 && bySelector.delete(selector)) void stop();
    };
    if (signal.aborted) return leave();
    signal.addEventListener('abort', leave);
    onListening();
    listener.add(taker);
  }
}
