import { createTimer, type Timer, type TimerQueue } from './timer-queue.ts';

/** The named timers of one instance. */
export class InstanceTimers {
  private readonly running = new Map<string, Timer>();

  constructor(
    private readonly queue: TimerQueue,
    private readonly expire: (name: string) => void,
  ) {}

  get size(): number {
    return this.running.size;
  }

  has(name: string): boolean {
    return this.running.has(name);
  }

  start(name: string, deadline: number): void {
    let timer = this.running.get(name);
    if (!timer) {
      timer = createTimer(() => {
        this.running.delete(name);
        this.expire(name);
      });
      this.running.set(name, timer);
    }
    this.queue.start(timer, deadline);
  }

  stop(name: string): void {
    const timer = this.running.get(name);
    if (!timer) return;
    this.queue.cancel(timer);
    this.running.delete(name);
  }

  stopAll(): void {
    for (const name of this.running.keys()) this.stop(name);
  }

  /** Each timer's name, and the time that it has left at `now`. */
  remaining(now: number): [string, number][] {
    return Array.from(this.running, ([name, timer]) => [name, timer.deadline - now]);
  }
}
