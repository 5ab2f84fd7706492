import { concat, EMPTY } from '@septet/core';
import { layoutOf, Refusal } from '@septet/filestore';
import { globalOf, PLAIN_FILE, sameLayout, type HostFormat } from '@septet/osi/file';
import type { FileAttributes } from '@septet/primitives/file';
import { CopyError, type Contents, type Source } from './protocol.ts';
import { linesOf } from './text.ts';

type Batches = AsyncIterable<readonly Uint8Array[]>;

/** Reads a plain file as lines or records. To find a position it starts from the top, as only it can count them. */
export class InterpretedSource implements Source {
  private isPlain = true;

  constructor(
    private readonly plain: Source,
    private readonly attributes: FileAttributes,
    private readonly format: HostFormat,
    private readonly encoding: string | undefined,
  ) {}

  get label(): string {
    return this.plain.label;
  }

  async open(signal: AbortSignal): Promise<Contents> {
    const contents = await this.plain.open(signal);
    this.isPlain = sameLayout(contents.attributes, PLAIN_FILE);
    if (this.isPlain) return { ...contents, attributes: this.attributes };
    if (sameLayout(contents.attributes, this.attributes)) return contents;
    throw new CopyError(`${this.label} has another structure than the one given.\nCopy it without describing it.`);
  }

  async *read(position: number, secure: () => Promise<void>): Batches {
    if (!this.isPlain) return yield* this.plain.read(position, secure);
    const octets = this.plain.read(0, secure);
    const isText = globalOf(this.attributes).dataType === 'character';
    let skip = position;
    for await (const records of isText ? linesOf(octets, this.label, this.encoding) : this.recordsOf(octets)) {
      if (skip < records.length) yield records.slice(skip);
      skip = Math.max(0, skip - records.length);
    }
  }

  suspend(): Promise<void> {
    return this.plain.suspend();
  }

  close(): Promise<void> {
    return this.plain.close();
  }

  private async *recordsOf(batches: Batches): Batches {
    const layout = layoutOf({ attributes: this.attributes, format: this.format });
    const remedy = 'Check the description of its records, and the local format.';
    let rest = EMPTY;
    let rank = 1;
    try {
      for await (const blocks of batches) {
        for (const block of blocks) {
          const octets = concat([rest, block]);
          const { data, used } = layout.fromDisk(octets, rank, Infinity);
          rest = octets.subarray(used);
          rank += data.length;
          yield data;
        }
      }
    } catch (error) {
      throw error instanceof Refusal ? new CopyError(`${this.label}: ${error.message}.\n${remedy}`) : error;
    }
    if (rest.length > 0) throw new CopyError(`${this.label}: record ${rank} is incomplete.\n${remedy}`);
  }
}
