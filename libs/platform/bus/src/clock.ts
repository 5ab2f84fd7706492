import { performance } from 'node:perf_hooks';
import { STALL_LIMIT } from './limits.ts';

/**
 * Time as protocols should see it. It runs only while the broker has answered lately, so that neither a broker's
 * restart nor a pause of this process makes a timer expire for want of a message that could not have come.
 */
export class BusClock {
  private validUntil: number;
  private stoppedAt: number | undefined;
  private lost = 0;

  constructor(private readonly realTime: () => number = () => performance.now()) {
    this.validUntil = realTime() + STALL_LIMIT;
  }

  get stopped(): boolean {
    return this.stoppedAt !== undefined;
  }

  /** The broker has not answered for too long. */
  get overdue(): boolean {
    return this.realTime() > this.validUntil;
  }

  now(): number {
    return (this.stoppedAt ?? Math.min(this.realTime(), this.validUntil)) - this.lost;
  }

  /** Returns what to call when the broker answers a ping that is sent now. */
  expectEcho(): () => void {
    const sent = this.realTime();
    return () => {
      this.validUntil = Math.max(this.validUntil, sent + STALL_LIMIT);
    };
  }

  stop(): void {
    this.stoppedAt ??= Math.min(this.realTime(), this.validUntil);
  }

  resume(): void {
    if (this.stoppedAt === undefined) return;
    this.lost += Math.min(this.realTime(), this.validUntil) - this.stoppedAt;
    this.stoppedAt = undefined;
  }
}
