import { createTimer } from '@septet/core';
import type { Bus } from '../bus.ts';
import { FIRST_POLL, LONGEST_POLL } from '../limits.ts';

export interface Watched {
  /** Asks the other end for an answer, unless nothing is needed from it. Says whether it asked. */
  poll(insist: boolean): boolean;
  giveUp(): void;
  /** How long an answer may take. */
  readonly patience: number;
}

/** Polls the other end of a connection, ever more slowly, for as long as something is awaited from it. */
export class Watchdog {
  private readonly timer = createTimer(() => this.expire());
  private interval = FIRST_POLL;
  /** When the unanswered polls are given up. */
  private deadline = Infinity;

  constructor(
    private readonly bus: Bus,
    private readonly watched: Watched,
  ) {}

  /** Its polls are as slow as they get, and the last is unanswered. */
  get exhausted(): boolean {
    return this.interval === LONGEST_POLL && this.deadline < Infinity;
  }

  arm(): void {
    if (this.timer.deadline === Infinity) this.bus.turns.startTimer(this.timer, this.interval);
  }

  /** Polls now, and gives up unless there is an answer in time. */
  insist(patience = this.watched.patience): void {
    this.deadline = Math.min(this.deadline, this.bus.clock.now() + patience);
    this.interval = FIRST_POLL / 2;
    this.expire();
  }

  heard(progress: boolean): void {
    this.deadline = Infinity;
    if (!progress) return;
    this.interval = FIRST_POLL;
    if (this.timer.deadline < Infinity) this.bus.turns.startTimer(this.timer, FIRST_POLL);
  }

  stop(): void {
    this.bus.turns.timers.cancel(this.timer);
  }

  private expire(): void {
    const now = this.bus.clock.now();
    if (now >= this.deadline) return this.watched.giveUp();
    if (!this.watched.poll(this.deadline < Infinity)) return;
    this.deadline = Math.min(this.deadline, now + this.watched.patience);
    this.interval = Math.min(2 * this.interval, LONGEST_POLL);
    this.bus.turns.startTimer(this.timer, Math.min(this.interval, this.deadline - now));
  }
}
