import { deleteSource } from '../copy.ts';
import { Interruption, type CopyError } from '../errors.ts';
import type { Operation } from '../operation.ts';
import { endsOf, waysOf } from '../pairing.ts';
import { givenUp } from '../patience.ts';
import type { Place } from '../places.ts';
import type { CopyOptions } from '../request.ts';
import type { Mover } from '../run.ts';
import type { Side } from './side.ts';
import { isPassable } from './survey.ts';
import { Tally } from './tally.ts';
import { Visit } from './visit.ts';

export interface BatchOptions extends Omit<CopyOptions, 'source' | 'basename' | 'input'> {
  readonly sources: readonly Place[];
  /** Copies directories, with all that they hold. */
  readonly recursive?: boolean;
  /** A file or directory is not copied, and the rest will be. */
  onFailure?(error: CopyError): void;
}

/** Copies files one after another, on connections that they share, and keeps count. */
export class Batch implements Pick<Mover, 'suspend' | 'restart'> {
  readonly tally = new Tally();
  readonly options: BatchOptions & { readonly signal: AbortSignal };
  private readonly visit: Visit;
  private current: Mover | undefined;
  private suspension: { resumed: Promise<void>; resume: () => void } | undefined;

  constructor(
    private readonly operation: Operation,
    options: BatchOptions,
  ) {
    this.options = { ...options, signal: operation.signal };
    this.visit = new Visit(operation, options);
    operation.signal.addEventListener('abort', () => this.restart());
  }

  /** The way to the destination may begin at the source's host, so each source has its own pair. */
  sidesFor(source: Place): { from: Side; to: Side } {
    const { destination } = this.options;
    const ways = waysOf({ ...this.options, source });
    return {
      from: this.visit.sideOf('source', source, ways.source),
      to: this.visit.sideOf('destination', destination, ways.destination),
    };
  }

  /** Without a `basename`, the destination is the file's own name and never a directory to put it in. */
  async copyFile(source: Place, destination: Place, basename = ''): Promise<void> {
    const { operation, visit, tally, options } = this;
    const onProgress: CopyOptions['onProgress'] = (progress) => {
      operation.noteAnswer();
      options.onProgress?.(tally.with(progress));
    };
    await this.whenRunning();
    await visit.persevere(async () => {
      const one = { ...options, source, destination, basename, onProgress, isUnderWay: visit.isUnderWay };
      const ends = endsOf(operation.network, one, visit.nextCause(), (...given) => visit.sessionFor(...given));
      this.current = ends.transfer;
      try {
        tally.add(await ends.transfer.run());
      } catch (error) {
        // A protocol that moves the data by itself may have appended it all the same.
        throw error instanceof Interruption && options.mode?.endsWith('append') ? givenUp(error) : error;
      } finally {
        this.current = undefined;
      }
      if (options.deleteSource) await deleteSource(ends, options.signal);
    });
  }

  /** Does one part of the work. A failure that concerns only that part is counted, and the result is then nothing. */
  async attempt<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      this.options.signal.throwIfAborted();
      return await work();
    } catch (error) {
      if (!isPassable(error, this.options.signal)) throw error;
      this.tally.failures.push(error.summary);
      return void this.options.onFailure?.(error);
    }
  }

  /** So many more of the sources' octets have been dealt with. */
  pass(octets: number): void {
    this.tally.passed += octets;
    this.options.onProgress?.(this.tally.with({ octets: 0, total: 0, resent: 0, restarts: 0 }));
  }

  /** Waits while the copy is suspended, and throws if it has been cancelled. */
  async whenRunning(): Promise<void> {
    await this.suspension?.resumed;
    this.options.signal.throwIfAborted();
  }

  async suspend(): Promise<void> {
    let resume = (): void => undefined;
    const resumed = new Promise<void>((resolve) => (resume = resolve));
    this.suspension ??= { resumed, resume };
    await this.current?.suspend();
  }

  restart(): void {
    this.suspension?.resume();
    this.suspension = undefined;
    this.current?.restart();
  }

  close(): Promise<void> {
    return this.visit.close();
  }
}
