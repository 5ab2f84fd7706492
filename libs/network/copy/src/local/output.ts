import { unlessAborted } from '@septet/command';
import { concat, equalOctets } from '@septet/core';
import { Digest } from '@septet/storage';
import { unitsIn, type Contents, type DigestCheck, type LocalLayout } from '../contents.ts';
import type { Sink } from '../ends.ts';
import { CopyError } from '../errors.ts';
import { AS_IT_COMES } from './sink.ts';

/** Writes some octets, and resolves when they have been taken. */
export type Output = (octets: Uint8Array) => Promise<void>;

const UNSOUND = 'Discard what has been written, and copy again.';

/** A stream, which cannot take anything back. If the copy must begin again, what comes a second time is left out. */
export class OutputSink implements Sink {
  readonly isLocal = true;
  readonly label = 'standard output';
  private opened: { contents: Contents; layout: LocalLayout; digest: Digest | undefined } | undefined;
  private signal = new AbortController().signal;
  private position = 0;
  private written = 0;

  constructor(private readonly output: Output) {}

  get check(): DigestCheck | undefined {
    return this.opened?.digest && this.opened.layout.check;
  }

  async open(contents: Contents, signal: AbortSignal): Promise<number> {
    this.signal = signal;
    if (this.written === 0) {
      const layout = contents.description?.localLayout(this.label) ?? AS_IT_COMES;
      this.opened = { contents, layout, digest: layout.digestUnit && new Digest(layout.digestUnit) };
    } else if (this.position === 0 && (!contents.version || contents.version !== this.opened?.contents.version)) {
      throw new CopyError(`The copy was interrupted, and its source may have changed since.\n${UNSOUND}`);
    }
    return this.position;
  }

  async write(data: readonly Uint8Array[]): Promise<void> {
    if (!this.opened) throw new TypeError('The sink is not open');
    const { contents, layout, digest } = this.opened;
    const pieces = data.flatMap((each) => {
      const repeated = this.written - this.position;
      this.position += unitsIn(each, contents);
      if (this.position <= this.written) return [];
      const [fresh, rank] = [each.subarray(repeated), this.written + 1];
      this.written = this.position;
      digest?.add(fresh);
      return layout.toDisk(fresh, rank);
    });
    if (pieces.length > 0) await unlessAborted(this.output(concat(pieces)), this.signal);
  }

  async commit(digest?: Uint8Array): Promise<void> {
    const own = this.opened?.digest?.finish();
    if (!digest || !own || equalOctets(own, digest)) return;
    throw new CopyError(`The digest differs, so the source changed or the data was damaged on its way.\n${UNSOUND}`);
  }

  async suspend(): Promise<void> {}

  async close(): Promise<void> {
    this.position = 0;
  }
}
