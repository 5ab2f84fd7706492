import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { CopyError, LARGEST_BLOCK, reach, Transfer } from '@septet/copy';
import type { Contents, DigestCheck, Network, Progress, Source } from '@septet/copy';
import { equalOctets, split, type Cause } from '@septet/core';
import { Digest } from '@septet/storage';
import { Halt, type Stage } from './stages/stage.ts';

export interface CopyOrder {
  readonly octets: Uint8Array;
  /** The sender waits for a checkpoint after this many octets, which is sooner than a protocol would take one. */
  readonly checkpoint: number | undefined;
  /** The host at which it enters the network. */
  readonly from: string;
  readonly to: { readonly host: string; readonly name: string };
}

/** A file in memory. Reading it needs no turn of the event loop, which the virtual clock could not wait for. */
class HeldSource implements Source {
  readonly label = "the scenario's data";
  digest: Uint8Array | undefined;

  constructor(
    private readonly octets: Uint8Array,
    private readonly checkpoint = Infinity,
  ) {}

  async open(): Promise<Contents> {
    return { octets: this.octets.length };
  }

  async *read(
    position: number,
    secure: () => Promise<void>,
    check?: DigestCheck,
  ): AsyncIterable<readonly Uint8Array[]> {
    const { octets, checkpoint } = this;
    for (let start = position; start < octets.length; start += checkpoint) {
      if (start > position) await secure();
      for (const block of split(octets.subarray(start, start + checkpoint), LARGEST_BLOCK)) yield [block];
    }
    if (!check) return;
    const digest = new Digest('octets');
    digest.add(this.octets);
    this.digest = digest.finish();
  }

  async suspend(): Promise<void> {}

  async close(): Promise<void> {}
}

/** A copy to a host, by the very code of `septet copy`, on the stage's clock. */
export class Copy {
  private outcome: { readonly progress: Progress } | { readonly error: unknown } | undefined;
  private readonly stop = new AbortController();

  constructor(
    private readonly stage: Stage,
    network: Network,
    private readonly order: CopyOrder,
    cause: Cause,
  ) {
    const { protocol, file } = reach(network, order.to, { from: order.from }, cause);
    const sink = protocol.sink(file, { mode: 'make-or-replace', basename: '' });
    const clock = { now: () => stage.now, after: (time: number, step: () => void) => stage.after(time, step) };
    void new Transfer(new HeldSource(order.octets, order.checkpoint), sink, { clock, signal: this.stop.signal })
      .run()
      .then(
        (progress) => (this.outcome = { progress }),
        (error: unknown) => (this.outcome = { error }),
      )
      .then(() => stage.stir());
  }

  get ended(): boolean {
    return this.outcome !== undefined;
  }

  cancel(): void {
    this.stop.abort();
  }

  /** Throws `Halt` unless it has succeeded, and the host's file store has exactly the data. */
  async verified(): Promise<Progress> {
    const { outcome, order } = this;
    if (!outcome) throw new Halt('The copy has not ended.');
    if ('error' in outcome) {
      if (!(outcome.error instanceof CopyError)) throw outcome.error;
      throw new Halt(`The copy failed: ${outcome.error.message.split('\n')[0]}`);
    }
    const stored = await readFile(join(this.stage.filesOf(order.to.host), order.to.name)).catch(() => undefined);
    if (stored && equalOctets(stored, order.octets)) return outcome.progress;
    throw new Halt(stored ? 'The stored file differs from what was copied.' : 'The file store has no such file.');
  }
}
