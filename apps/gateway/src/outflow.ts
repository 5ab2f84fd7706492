import type { Writable } from 'node:stream';
import { dequeue, emptyQueue, enqueue, type Queue } from '@septet/core';

const MESSAGE_COST = 256;

/**
 * The responses that a client has not taken yet. gRPC sends one at a time and cannot be made to give any back, so the
 * others wait here. They are encoded, since a primitive's octets are a view that keeps a whole read from the broker alive.
 */
export class Outflow {
  /** What they cost, with the one that gRPC has. */
  unread = 0;
  /** How many the client has taken. */
  taken = 0;
  private waiting: Queue<Buffer> = emptyQueue();
  private inFlight = 0;

  constructor(
    private readonly call: Writable,
    private readonly onTaken: () => void,
  ) {}

  add(response: Buffer): void {
    this.unread += MESSAGE_COST + response.length;
    if (this.inFlight === 0) this.write(response);
    else enqueue(this.waiting, response);
  }

  discard(): void {
    this.waiting = emptyQueue();
    this.unread = this.inFlight;
  }

  private write(response: Buffer): void {
    this.inFlight = MESSAGE_COST + response.length;
    this.call.write(response, () => {
      this.unread -= this.inFlight;
      this.inFlight = 0;
      this.taken++;
      const next = dequeue(this.waiting);
      if (next) this.write(next);
      this.onTaken();
    });
  }
}
