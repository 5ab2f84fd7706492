import type { Stats } from 'node:fs';
import { open, stat, type FileHandle } from 'node:fs/promises';
import { split } from '@septet/core';
import { digestOfOctets, readFully, removeVersion, StorageError, versionOf } from '@septet/storage';
import { LARGEST_BLOCK, type Contents, type DigestCheck } from '../contents.ts';
import type { Source } from '../ends.ts';
import { CopyError } from '../errors.ts';
import { onLocalFile } from './errors.ts';

const AT_ONCE = 4 * LARGEST_BLOCK;

/** A pipe or a device cannot be read again after an interruption, nor be replaced in one step. */
export function requireOrdinary(stats: Stats): void {
  if (stats.isDirectory()) throw new StorageError('directory', 'it is a directory');
  if (!stats.isFile()) throw new StorageError('badName', 'it is not an ordinary file');
}

/** A file on this machine. It stays open between attempts. */
export class LocalSource implements Source {
  digest: Uint8Array | undefined;
  private signal: AbortSignal | undefined;
  private opened: { file: FileHandle; stats: Stats } | undefined;

  constructor(readonly label: string) {}

  async open(signal: AbortSignal): Promise<Contents> {
    this.signal = signal;
    this.opened ??= await onLocalFile(this.label, async () => {
      requireOrdinary(await stat(this.label));
      const file = await open(this.label);
      return { file, stats: await file.stat() };
    });
    return { octets: this.opened.stats.size, version: versionOf(this.opened.stats) };
  }

  async *read(position: number, _secure: unknown, check?: DigestCheck): AsyncIterable<readonly Uint8Array[]> {
    if (!this.opened) throw new TypeError('The source is not open');
    const { file, stats } = this.opened;
    for (let offset = position; ;) {
      const octets = await onLocalFile(this.label, () => readFully(file, offset, AT_ONCE));
      if (octets.length === 0) break;
      offset += octets.length;
      yield split(octets, LARGEST_BLOCK);
    }
    if (check) this.digest = await onLocalFile(this.label, () => digestOfOctets(file, 0, stats.size, this.signal));
    const { size, mtimeMs } = await file.stat();
    if (size !== stats.size || mtimeMs !== stats.mtimeMs) {
      throw new CopyError(`${this.label} changed while it was being copied.\nCopy it again when it is at rest.`);
    }
  }

  async suspend(): Promise<void> {}

  async close(): Promise<void> {
    await this.opened?.file.close().catch(() => undefined);
  }

  /** Resolves to false, and deletes nothing, if the name no longer stands for what was read. */
  remove(): Promise<boolean> {
    return onLocalFile(this.label, () => removeVersion(this.label, versionOf(this.opened?.stats)));
  }
}
