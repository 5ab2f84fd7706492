import { createTimer, type Timer, type TimerQueue } from './timer-queue.ts';

const isRunning = (timer: Timer | undefined): timer is Timer => timer !== undefined && timer.deadline < Infinity;

/**
 * The named timers of one instance. A dialogue starts and stops the same timer for every PDU, so one that is stopped
 * stays for as long as the queue holds it, and starts again without a new place there.
 */
export class InstanceTimers {
  private readonly timers = new Map<string, Timer>();
  private running = 0;

  constructor(
    private readonly queue: TimerQueue,
    private readonly expire: (name: string) => void,
  ) {}

  /** How many are running. */
  get size(): number {
    return this.running;
  }

  has(name: string): boolean {
    return isRunning(this.timers.get(name));
  }

  start(name: string, deadline: number): void {
    if (deadline === Infinity) return this.stop(name);
    const timer = this.timers.get(name) ?? this.add(name);
    if (timer.deadline === Infinity) this.running++;
    this.queue.start(timer, deadline);
  }

  stop(name: string): void {
    const timer = this.timers.get(name);
    if (!isRunning(timer)) return;
    this.running--;
    this.queue.cancel(timer);
  }

  stopAll(): void {
    for (const name of this.timers.keys()) this.stop(name);
  }

  /** Each running timer's name, and the time that it has left at `now`. */
  remaining(now: number): [string, number][] {
    return [...this.timers].flatMap(([name, { deadline }]) => (deadline < Infinity ? [[name, deadline - now]] : []));
  }

  private add(name: string): Timer {
    const forget = (): void => void this.timers.delete(name);
    const timer = createTimer(() => {
      this.running--;
      forget();
      this.expire(name);
    }, forget);
    this.timers.set(name, timer);
    return timer;
  }
}
