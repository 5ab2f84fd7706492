import type { Cause, Driver } from '../machine.ts';
import { dequeue, emptyQueue, enqueue, peek, queued, queueLength, type Queue } from '../queue.ts';
import type { Facilities } from './environment.ts';

export interface PendingEffect {
  readonly effect: unknown;
  readonly cause: Cause;
}

interface EffectListener {
  onResult(result: unknown, cause: Cause): void;
  onFailure(error: unknown): void;
}

/** Runs the effects of one instance, one at a time and in order. */
export class Effects {
  private readonly waiting: Queue<PendingEffect> = emptyQueue();
  private running = false;
  private onPaused: (() => void) | undefined;

  constructor(
    private readonly environment: Pick<Facilities, 'defer'>,
    private readonly driver: Driver,
    private readonly listener: EffectListener,
  ) {}

  get pending(): number {
    return queueLength(this.waiting);
  }

  add(effect: PendingEffect): void {
    enqueue(this.waiting, effect);
    this.runNext();
  }

  /** Starts no further effect, and resolves when none is under way. */
  pause(): Promise<void> {
    return new Promise((resolve) => {
      this.onPaused = resolve;
      if (!this.running) resolve();
    });
  }

  unstarted(): PendingEffect[] {
    return queued(this.waiting);
  }

  private runNext(): void {
    const next = peek(this.waiting);
    if (!next || this.running || this.onPaused) return;
    this.running = true;
    const succeed = (result: unknown): void => this.complete(() => this.listener.onResult(result, next.cause));
    const fail = (error: unknown): void => this.complete(() => this.listener.onFailure(error));
    try {
      const outcome = this.driver.perform(next.effect);
      if (outcome instanceof Promise) outcome.then(succeed, fail);
      else succeed(outcome);
    } catch (error) {
      fail(error);
    }
  }

  private complete(report: () => void): void {
    this.environment.defer(() => {
      dequeue(this.waiting);
      this.running = false;
      report();
      if (this.onPaused) this.onPaused();
      else this.runNext();
    });
  }
}
