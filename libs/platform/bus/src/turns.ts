import { TimerQueue, type Timer } from '@septet/core';
import type { ReadListener } from './broker/link.ts';
import type { BusClock } from './clock.ts';

export interface Flushable {
  /** It may be called when there is nothing to send. */
  flush(): void;
}

/** A turn with more steps than this yields to the sockets, so that a busy machine cannot starve the heartbeat. */
const MOST_STEPS = 10_000;

/**
 * Ends each turn of the event loop in which something happened: runs the deferred steps and the timers that are due,
 * then sends all that the turn produced. Nothing ever waits for a batch to fill.
 */
export class Turns implements ReadListener {
  readonly timers = new TimerQueue();
  private deferred: (() => void)[] = [];
  private dirty: Flushable[] = [];
  private ending = false;
  private endsWithRead = false;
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

  /** A read from the broker is a turn by itself, unless another is already about to end. */
  beforeRead(): void {
    this.endsWithRead = !this.ending;
    this.ending = true;
  }

  afterRead(): void {
    if (this.endsWithRead) this.end();
  }

  defer(step: () => void): void {
    this.deferred.push(step);
    this.wake();
  }

  flushLater(sender: Flushable): void {
    if (this.dirty.at(-1) !== sender) this.dirty.push(sender);
    this.wake();
  }

  startTimer(timer: Timer, milliseconds: number): void {
    this.timers.start(timer, this.clock.now() + milliseconds);
    if (timer.deadline < this.alarmAt) this.wake();
  }

  flush(): void {
    while (this.dirty.length > 0) {
      const senders = this.dirty;
      this.dirty = [];
      for (const sender of senders) {
        try {
          sender.flush();
        } catch (error) {
          this.onError(error);
        }
      }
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
      this.guard(this.expireTimers);
      this.flush();
    }
    this.ending = false;
    if (!this.clock.stopped && !this.closed) this.sleep();
  };

  private readonly expireTimers = (): void => {
    for (let count = 0; count < MOST_STEPS && this.timers.expireOne(this.clock.now());) count++;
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
      // Most timers have been stopped or restarted by now, and then there is no turn to end.
      if (this.mayRun()) this.sleep();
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
