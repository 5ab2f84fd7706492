import { pauseOn, REAL_TIME, type Clock } from './clock.ts';
import { unitsIn, type Contents } from './contents.ts';
import { cancelledLate, inDoubt } from './destinations.ts';
import type { Sink, Source } from './ends.ts';
import { Interruption, Unreachable } from './errors.ts';
import { DEFAULT_PATIENCE, FIRST_PATIENCE, FIRST_PAUSE, givenUp, LONGEST_PAUSE } from './patience.ts';
import type { Mover, Progress, TransferOptions } from './run.ts';

const SHORTEST_TRY = 2000;
/** How long a copy that is cancelled after its last data waits to hear what has become of it. */
const LAST_WORD = 3000;
const SUSPENDED = new Interruption('The copy is suspended.');

/** Moves data from a source to a sink, in as many attempts as it takes. */
export class Transfer implements Mover {
  copied: Contents | undefined;
  private progress: Progress = { octets: 0, total: undefined, resent: 0, restarts: 0 };
  private readonly clock: Clock;
  private position = 0;
  private furthest = -1;
  /** The sink has been told to commit, and has not answered. */
  private mayBeDone = false;
  private attempt = new AbortController();
  private suspension: { resume: () => void; resumed: Promise<void>; settle: () => void } | undefined;

  constructor(
    private readonly source: Source,
    private readonly sink: Sink,
    private readonly options: TransferOptions = {},
  ) {
    this.clock = options.clock ?? REAL_TIME;
  }

  async run(): Promise<Progress> {
    const { signal } = this.options;
    let stopWaiting: (() => void) | undefined;
    const abort = (): void => this.attempt.abort(signal?.reason);
    const cancel = (): void => {
      if (this.mayBeDone) stopWaiting = this.clock.after(LAST_WORD, abort);
      else abort();
      this.restart();
    };
    signal?.addEventListener('abort', cancel);
    try {
      await this.persevere();
      return this.progress;
    } catch (error) {
      if (!this.mayBeDone) throw error;
      if (signal?.aborted) throw cancelledLate(this.sink.label, signal.reason);
      throw error instanceof Unreachable ? inDoubt(this.sink.label, error.summary) : error;
    } finally {
      stopWaiting?.();
      signal?.removeEventListener('abort', cancel);
      await Promise.all([this.source.close(), this.sink.close()]);
      this.suspension?.settle();
    }
  }

  suspend(): Promise<void> {
    return new Promise((settle) => {
      if (this.suspension) return settle();
      let resume = (): void => undefined;
      const resumed = new Promise<void>((resolve) => (resume = resolve));
      this.suspension = { resume, resumed, settle };
      this.attempt.abort(SUSPENDED);
    });
  }

  restart(): void {
    this.suspension?.resume();
    this.suspension = undefined;
  }

  private async persevere(): Promise<void> {
    const { signal, patience = DEFAULT_PATIENCE, isUnderWay, onInterruption } = this.options;
    const { clock } = this;
    let deadline = clock.now() + (isUnderWay ? patience : Math.min(FIRST_PATIENCE, patience));
    let last: Interruption | undefined;
    for (let pause = FIRST_PAUSE; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
      const { furthest, suspension } = this;
      const { hasAnswered } = this.sink;
      suspension?.settle();
      await suspension?.resumed;
      signal?.throwIfAborted();
      this.attempt = new AbortController();
      try {
        return await this.try(
          this.attempt,
          last && (furthest >= 0 || isUnderWay) && !suspension ? { deadline, reason: last } : undefined,
        );
      } catch (error) {
        signal?.throwIfAborted();
        if (!(error instanceof Interruption)) throw error;
        const gotFurther = this.furthest > furthest || this.sink.hasAnswered !== hasAnswered;
        if (gotFurther || suspension) [deadline, pause] = [clock.now() + patience, FIRST_PAUSE];
        if (error !== SUSPENDED && (error === last || clock.now() > deadline)) throw givenUp(error);
        last = error === SUSPENDED ? undefined : error;
        if (error !== SUSPENDED) onInterruption?.(error.summary);
        await Promise.all([this.source.suspend(), error.startOver ? this.sink.close() : this.sink.suspend()]);
        await pauseOn(clock, pause, this.attempt.signal);
      }
    }
  }

  /** A call that nobody answers may take longer to fail than the patience that is left, so a retry has a `limit`. */
  private async try(attempt: AbortController, limit?: { deadline: number; reason: Interruption }): Promise<void> {
    const { source, sink } = this;
    const { signal } = attempt;
    const giveUp = (): void => attempt.abort(limit?.reason);
    const callOff = limit && this.clock.after(Math.max(limit.deadline - this.clock.now(), SHORTEST_TRY), giveUp);
    const opening = async (): Promise<[Contents, number]> => {
      const opened = await source.open(signal);
      return [opened, await sink.open(opened, signal)];
    };
    const [contents, position] = await opening().finally(callOff);
    this.rewind(position, contents.octets);
    if (this.position === 0) this.copied = contents;
    for await (const data of source.read(this.position, async () => sink.secure?.(), sink.check)) {
      signal.throwIfAborted();
      let { octets } = this.progress;
      for (const each of data) {
        octets += each.length;
        this.position += unitsIn(each, contents);
      }
      this.furthest = Math.max(this.furthest, this.position);
      this.report({ octets });
      await sink.write(data);
    }
    signal.throwIfAborted();
    await this.commit(signal);
  }

  private async commit(signal: AbortSignal): Promise<void> {
    const { source, sink, mayBeDone: wasInDoubt } = this;
    this.mayBeDone = !sink.isLocal;
    try {
      await sink.commit(source.digest);
    } catch (error) {
      const isUnheard = signal.aborted || error instanceof Interruption || error instanceof Unreachable;
      if (!isUnheard) this.mayBeDone = wasInDoubt;
      throw error;
    }
  }

  /** For records of varying size, the octets before a position are an estimate. */
  private rewind(position: number, total: number | undefined): void {
    const { octets: before, resent, restarts } = this.progress;
    const octets = this.position === 0 ? 0 : Math.round(before * (position / this.position));
    this.report({ octets, total, resent: resent + before - octets, restarts: restarts + (this.furthest < 0 ? 0 : 1) });
    this.position = position;
    this.furthest = Math.max(this.furthest, position);
  }

  private report(change: Partial<Progress>): void {
    this.progress = { ...this.progress, ...change };
    this.options.onProgress?.(this.progress);
  }
}
