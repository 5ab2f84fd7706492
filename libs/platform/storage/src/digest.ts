import { createHash, type Hash } from 'node:crypto';
import type { FileHandle } from 'node:fs/promises';
import { readFully } from './durable.ts';

/** How many of each make up a segment. */
export const SEGMENT = { octets: 4 * 1024 * 1024, records: 4096 } as const;

/** Short enough for the smallest field that must carry it. Damage goes unnoticed once in 2⁴⁸ times. */
const DIGEST_LENGTH = 6;
const NOTHING = createHash('sha256').digest('hex');
const AT_ONCE = 512 * 1024;
/** A step of `digestFurther` reads this much. Its mark is an offset and a link. */
const STEP = 16 * SEGMENT.octets;
const [OFFSET_LENGTH, LINK_LENGTH] = [8, 32];

/**
 * The end-to-end digest of a copy: a chain of SHA-256, each of the one before and of the next segment. A hash that is
 * under way cannot be written out, but a link of the chain can, so another process can go on from any segment.
 */
export class Digest {
  private hash: Hash | undefined;
  private filled = 0;

  constructor(
    private readonly unit: keyof typeof SEGMENT,
    private link = NOTHING,
  ) {}

  /** Takes any run of octets; or one record, which counts with its length. */
  add(data: Uint8Array): void {
    if (this.unit === 'records') {
      const length = Buffer.alloc(4);
      length.writeUInt32BE(data.length);
      return this.feed([length, data], 1);
    }
    for (let rest = data; rest.length > 0;) {
      const piece = rest.subarray(0, SEGMENT.octets - this.filled);
      this.feed([piece], piece.length);
      rest = rest.subarray(piece.length);
    }
  }

  /** Ends the segment, and gives the link to go on from. Only the last segment may be short. */
  seal(): string {
    this.link = this.hash?.digest('hex') ?? this.link;
    this.hash = undefined;
    this.filled = 0;
    return this.link;
  }

  finish(): Uint8Array {
    return Uint8Array.from(Buffer.from(this.seal(), 'hex').subarray(0, DIGEST_LENGTH));
  }

  private feed(pieces: readonly Uint8Array[], units: number): void {
    this.hash ??= createHash('sha256').update(this.link, 'hex');
    for (const piece of pieces) this.hash.update(piece);
    this.filled += units;
    if (this.filled === SEGMENT[this.unit]) this.seal();
  }
}

/** The digest of `length` octets of a file, or of as many as there are. */
export async function digestOfOctets(
  file: FileHandle,
  start = 0,
  length = Infinity,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  const digest = new Digest('octets');
  await addOctets(digest, file, start, length, signal);
  return digest.finish();
}

/**
 * One short step towards the digest of a whole file, for a server that keeps no state and must not be held up. It gives
 * the digest, or a mark to take the next step from. Anything that is no mark stands for the beginning.
 */
export async function digestFurther(file: FileHandle, from: Uint8Array): Promise<Uint8Array> {
  const mark = isDigestMark(from) ? Buffer.from(from) : undefined;
  const start = Number(mark?.readBigUInt64BE() ?? 0) % 2 ** 52;
  const digest = new Digest('octets', mark?.toString('hex', OFFSET_LENGTH));
  if ((await addOctets(digest, file, start, STEP)) < STEP) return digest.finish();
  const offset = Buffer.alloc(OFFSET_LENGTH);
  offset.writeBigUInt64BE(BigInt(start + STEP));
  return Uint8Array.from(Buffer.concat([offset, Buffer.from(digest.seal(), 'hex')]));
}

export function isDigestMark(octets: Uint8Array): boolean {
  return octets.length === OFFSET_LENGTH + LINK_LENGTH;
}

/** Resolves to how many there were. */
async function addOctets(
  digest: Digest,
  file: FileHandle,
  start: number,
  length: number,
  signal?: AbortSignal,
): Promise<number> {
  for (let done = 0; ;) {
    signal?.throwIfAborted();
    const octets = await readFully(file, start + done, Math.min(AT_ONCE, length - done));
    if (octets.length === 0) return done;
    digest.add(octets);
    done += octets.length;
  }
}
