import type { Stats } from 'node:fs';
import { open, rm, stat, type FileHandle } from 'node:fs/promises';
import { split } from '@septet/core';
import { LARGEST_DATA, PLAIN_FILE } from '@septet/osi/file';
import { readFully, StorageError } from '@septet/storage';
import { CopyError, type Contents, type Source } from '../protocol.ts';
import { onLocalFile } from './errors.ts';

const AT_ONCE = 4 * LARGEST_DATA;

/** A pipe or a device cannot be read again after an interruption, nor be replaced in one step. */
export function requireOrdinary(stats: Stats): void {
  if (stats.isDirectory()) throw new StorageError('directory', 'it is a directory');
  if (!stats.isFile()) throw new StorageError('badName', 'it is not an ordinary file');
}

/** A file on this machine. It stays open between attempts. */
export class LocalSource implements Source {
  private opened: { file: FileHandle; stats: Stats } | undefined;

  constructor(readonly label: string) {}

  async open(): Promise<Contents> {
    this.opened ??= await onLocalFile(this.label, async () => {
      requireOrdinary(await stat(this.label));
      const file = await open(this.label);
      return { file, stats: await file.stat() };
    });
    return { attributes: PLAIN_FILE, octets: this.opened.stats.size };
  }

  async *read(position: number): AsyncIterable<readonly Uint8Array[]> {
    if (!this.opened) throw new TypeError('The source is not open');
    const { file, stats } = this.opened;
    for (let offset = position; ;) {
      const octets = await onLocalFile(this.label, () => readFully(file, offset, AT_ONCE));
      if (octets.length === 0) break;
      offset += octets.length;
      yield split(octets, LARGEST_DATA);
    }
    const { size, mtimeMs } = await file.stat();
    if (size !== stats.size || mtimeMs !== stats.mtimeMs) {
      throw new CopyError(`${this.label} changed while it was being copied.\nCopy it again when it is at rest.`);
    }
  }

  async suspend(): Promise<void> {}

  async close(): Promise<void> {
    await this.opened?.file.close().catch(() => undefined);
  }

  /** Deletes the file that was read, and not a copy that has taken its name. */
  remove(): Promise<void> {
    return onLocalFile(this.label, async () => {
      if ((await stat(this.label)).ino === this.opened?.stats.ino) await rm(this.label);
    });
  }
}
