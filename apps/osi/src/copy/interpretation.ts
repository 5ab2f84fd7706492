import { CopyError, digestDiffers, type Contents, type DigestCheck, type Source } from '@septet/copy';
import { concat, EMPTY, equalOctets } from '@septet/core';
import { globalOf, localFormatOf, PLAIN_FILE, sameLayout, type HostFormat } from '@septet/osi/file';
import type { FileAttributes } from '@septet/primitives/file';
import { Digest } from '@septet/storage';
import { asReceived, layoutOf, Refusal, unitOf } from '../filestore/index.ts';
import { attributesIn, VirtualDescription } from './description.ts';
import { checkedFormatOf, CheckIn } from './formats.ts';
import { linesOf } from './text.ts';

type Batches = AsyncIterable<readonly Uint8Array[]>;

/** Reads a plain file as lines or records. To find a position it starts from the top, as only it can count them. */
export class InterpretedSource implements Source {
  digest: Uint8Array | undefined;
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
    const found = attributesIn(contents, this.label);
    this.isPlain = sameLayout(found, PLAIN_FILE);
    if (this.isPlain) return { ...contents, description: new VirtualDescription(this.attributes, this.format) };
    if (sameLayout(found, this.attributes)) return contents;
    throw new CopyError(`${this.label} has another structure than the one given.\nCopy it without describing it.`);
  }

  /** Where the data is changed here, one digest covers its way in and another its way out. */
  async *read(position: number, secure: () => Promise<void>, check?: DigestCheck): Batches {
    const { attributes, format } = this;
    if (!this.isPlain && globalOf(attributes).dataType !== 'heterogeneous') {
      yield* this.plain.read(position, secure, check);
      this.digest = this.plain.digest;
      return;
    }
    const digest = new Digest(unitOf(attributes));
    const convert = asReceived({ attributes, format }, checkedFormatOf(check));
    let skip = position;
    for await (const records of this.interpreted(this.checked(secure))) {
      for (const record of records) digest.add(convert(record));
      if (skip < records.length) yield records.slice(skip);
      skip = Math.max(0, skip - records.length);
    }
    this.digest = digest.finish();
  }

  suspend(): Promise<void> {
    return this.plain.suspend();
  }

  close(): Promise<void> {
    return this.plain.close();
  }

  private async *checked(secure: () => Promise<void>): Batches {
    const digest = new Digest(this.isPlain ? 'octets' : 'records');
    for await (const data of this.plain.read(0, secure, new CheckIn(localFormatOf(this.format)))) {
      for (const each of data) digest.add(each);
      yield data;
    }
    if (this.plain.digest && !equalOctets(this.plain.digest, digest.finish())) throw digestDiffers(this.label);
  }

  private interpreted(batches: Batches): Batches {
    if (!this.isPlain) return batches;
    const isText = globalOf(this.attributes).dataType === 'character';
    return isText ? linesOf(batches, this.label, this.encoding) : this.recordsOf(batches);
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
