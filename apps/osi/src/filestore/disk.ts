import type { Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import type { Opening, StoreConfig } from '@septet/osi/file';
import { Descriptors, Locks, Root, versionOf } from '@septet/storage';
import { Catalogue } from './catalogue.ts';
import { Transfers } from './transfers.ts';

/** Milliseconds for which the lock of a killed replica keeps others out. A restart takes it over at once. */
const LOCK_LIFETIME = 8000;

/** The parts of one file store. Every replica has its own, and all that they share is in the directory. */
export class Disk {
  readonly root: Root;
  readonly locks: Locks;
  readonly catalogue: Catalogue;
  readonly transfers: Transfers;
  readonly descriptors = new Descriptors();

  constructor(
    directory: string,
    readonly config: StoreConfig,
  ) {
    this.root = new Root(directory);
    this.locks = new Locks(this.root.privatePath('locks'), LOCK_LIFETIME);
    this.catalogue = new Catalogue(this.root, config.format);
    this.transfers = new Transfers(this.root, this.locks, config.restartLifetime);
  }

  /** Works on the file that an opening reads, or on the unfinished one that it writes. */
  async use<T>({ mode, file, key, lock }: Opening, work: (handle: FileHandle) => Promise<T>): Promise<T> {
    if (mode !== 'read') return this.descriptors.use(lock.holder, this.transfers.partialPath(key), 'update', work);
    const path = this.descriptors.has(lock.holder) ? '' : (await this.root.locate(file.name)).path;
    return this.descriptors.use(lock.holder, path, 'read', work);
  }
}

export function stampOf({ size, mtimeMs }: Stats): string {
  return `${size}@${mtimeMs}`;
}

/** Whether the file that an opening reads, or appends to, is no longer the one that it began with. */
export function hasChanged({ stamp, version }: Pick<Opening, 'stamp' | 'version'>, stats: Stats | undefined): boolean {
  if (version !== undefined) return version !== versionOf(stats);
  return stamp !== undefined && stamp !== (stats && stampOf(stats));
}
