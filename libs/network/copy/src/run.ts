import type { Clock } from './clock.ts';
import type { Contents } from './contents.ts';
import type { End } from './ends.ts';

export interface Progress {
  /** Of data, so far. */
  readonly octets: number;
  /** About how many there will be, if that is known. */
  readonly total: number | undefined;
  /** Octets that were sent more than once. */
  readonly resent: number;
  readonly restarts: number;
}

export interface TransferOptions {
  /**
   * Cancels the copy: what has arrived is removed, and the signal's reason is thrown. A copy that is too far on for that
   * succeeds, or throws `InDoubt` if its host does not say how it has ended.
   */
  readonly signal?: AbortSignal;
  /** Milliseconds for which to keep trying without getting any further. The default is a minute. */
  readonly patience?: number;
  /** It is one of several, and its hosts have answered before. */
  readonly isUnderWay?: boolean;
  /** The default is real time. */
  readonly clock?: Clock;
  onProgress?(progress: Progress): void;
  /** An attempt has failed, and there will be another. */
  onInterruption?(reason: string): void;
}

/** Whatever moves the data of one copy. */
export interface Mover {
  /** The source, as it was before the first of its data was read. */
  copied: Contents | undefined;
  run(): Promise<Progress>;
  /** Resolves when the connections are gone. */
  suspend(): Promise<void>;
  /** Goes on after `suspend`. */
  restart(): void;
}

/** A copy that is ready to run. The labels are final once it has. */
export interface Run {
  readonly transfer: Mover;
  readonly source: Pick<End, 'label'>;
  readonly sink: Pick<End, 'label'>;
}
