import { open, rm, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { unlessAborted } from '@septet/command';
import { split } from '@septet/core';
import { digestOfOctets, readFully, writeFully } from '@septet/storage';
import { LARGEST_BLOCK, type Contents, type DigestCheck } from '../contents.ts';
import type { Source } from '../ends.ts';
import { CopyError } from '../errors.ts';
import { onLocalFile } from './errors.ts';
import { partBeside } from './parts.ts';

const AT_ONCE = 4 * LARGEST_BLOCK;

/** A stream, sent as it comes. It cannot be read twice, so a file without a name keeps it for restarts and the digest. */
export class InputSource implements Source {
  readonly label = 'standard input';
  digest: Uint8Array | undefined;
  private opened: { kept: FileHandle; signal: AbortSignal } | undefined;
  private chunks: AsyncIterator<Uint8Array> | undefined;
  private size = 0;
  private hasEnded = false;
  /** It outlasts an attempt, and stays if it has failed. */
  private taking: Promise<void> | undefined;

  constructor(private readonly input: Readable) {}

  async open(signal: AbortSignal): Promise<Contents> {
    this.opened = { kept: this.opened?.kept ?? (await keeping(namelessFile)), signal };
    return {};
  }

  async *read(position: number, _secure: unknown, check?: DigestCheck): AsyncIterable<readonly Uint8Array[]> {
    if (!this.opened) throw new TypeError('The source is not open');
    const { kept, signal } = this.opened;
    for (let offset = position; offset < this.size || !this.hasEnded;) {
      if (offset >= this.size) {
        await unlessAborted((this.taking ??= this.takeMore(kept)), signal);
        continue;
      }
      const octets = await keeping(() => readFully(kept, offset, Math.min(AT_ONCE, this.size - offset)));
      offset += octets.length;
      yield split(octets, LARGEST_BLOCK);
    }
    if (check) this.digest = await keeping(() => digestOfOctets(kept, 0, this.size, signal));
  }

  async suspend(): Promise<void> {}

  async close(): Promise<void> {
    this.input.destroy();
    await this.opened?.kept.close().catch(() => undefined);
  }

  private async takeMore(kept: FileHandle): Promise<void> {
    const chunks = (this.chunks ??= this.input[Symbol.asyncIterator]());
    const next = await onLocalFile(this.label, () => chunks.next());
    if (next.done) this.hasEnded = true;
    else this.size = await keeping(() => writeFully(kept, [next.value], this.size));
    this.taking = undefined;
  }
}

async function namelessFile(): Promise<FileHandle> {
  const path = partBeside(join(tmpdir(), 'input'));
  const file = await open(path, 'wx+', 0o600);
  await rm(path);
  return file;
}

function keeping<T>(work: () => Promise<T>): Promise<T> {
  return onLocalFile(tmpdir(), work).catch((error: unknown) => {
    if (!(error instanceof CopyError)) throw error;
    throw new CopyError(
      `Standard input cannot be kept in ${error.summary}\nSet TMPDIR to a directory with room for it.`,
    );
  });
}
