import { TimerQueue, type Timer } from '@septet/core';
import type { BusClock } from './clock.ts';

export interface Flushable {
  flush(): void;
}

/** A turn with more steps than this yields to the sockets, so that a busy machine cannot starve the heartbeat. */
const MOST_STEPS = 10_000;

/**
 * Ends each turn of the event loop in which something happened: runs the deferred steps and the timers that are due,
 * then sends all that the turn produced. Nothing ever waits for a batch to fill.
 */
export class Turns {
  readonly timers = new TimerQueue();
  private deferred: (() => void)[] = [];
  private readonly dirty = new Set<Flushable>();
  private ending = false;
  private alarm: NodeJS.Timeout | undefined;
  private alarmAt = Infinity;
  private closed = false;

  constructor(
    private readonly clock: BusClock,
    private readonly mayRun: () => boolean,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Makes sure that this turn is ended. */
  wake(): void {
    if (this.closed || this.ending) return;
    this.ending = true;
    setImmediate(this.end);
  }

  /** Like `wake`, but ends the turn as soon as the present read from the broker has been handled, which is sooner. */
  wakeForRead(): void {
    if (this.closed || this.ending) return;
    this.ending = true;
    process.nextTick(this.end);
  }

  defer(step: () => void): void {
    this.deferred.push(step);
    this.wake();
  }

  flushLater(sender: Flushable): void {
    this.dirty.add(sender);
    this.wake();
  }

  startTimer(timer: Timer, milliseconds: number): void {
    this.timers.start(timer, this.clock.now() + milliseconds);
    if (timer.deadline < this.alarmAt) this.wake();
  }

  flush(): void {
    for (const sender of this.dirty) {
      this.dirty.delete(sender);
      this.guard(() => sender.flush());
    }
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.alarm);
  }

  private readonly end = (): void => {
    if (!this.closed && this.mayRun()) {
      const steps = this.deferred;
      this.deferred = [];
      for (const step of steps) this.guard(step);
      this.guard(() => {
        for (let count = 0; count < MOST_STEPS && this.timers.expireOne(this.clock.now());) count++;
      });
      this.flush();
    }
    this.ending = false;
    if (!this.clock.stopped && !this.closed) this.sleep();
  };

  private sleep(): void {
    const deadline = this.timers.next();
    const delay = deadline - this.clock.now();
    if (delay <= 0 || this.deferred.length > 0) return this.wake();
    if (deadline >= this.alarmAt) return;
    clearTimeout(this.alarm);
    this.alarmAt = deadline;
    const ring = (): void => {
      this.alarmAt = Infinity;
      this.wake();
    };
    this.alarm = setTimeout(ring, Math.min(Math.ceil(delay), 2 ** 30));
  }

  /** Runs a step so that its failure is reported and harms nothing else. */
  guard(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.onError(error);
    }
  }
}
