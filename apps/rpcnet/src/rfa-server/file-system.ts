import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Driver } from '@septet/core';
import type { Effect, PermanentReservation, Result, SavedTransfer, ServerTypes } from '@septet/rpcnet/rfa';
import type { DriverContext } from '@septet/runtime';
import { digestFurther, recoverStore, viewIn } from '@septet/storage';
import { latched, Records, removeVersion, Root, storageError, unlessMissing, versionOf } from '@septet/storage';
import { fetch, install, measure, stage, store } from './bulk.ts';
import { Refusal, withFile } from './files.ts';
import { readRecords, writeRecord } from './records.ts';
import { FORMAT_VERSION, reservationsSchema, transferSchema } from './saved.ts';
import { Views } from './views.ts';

const RESERVATIONS = 'reservations';

/** The RFAC's effects, on a real directory. */
export class FileSystem implements Driver<ServerTypes> {
  private readonly root: Root;
  private readonly views: Views;
  private readonly reservations: Records<readonly PermanentReservation[]>;
  private readonly transfers: Records<SavedTransfer>;
  /** Holds the saved transfers and their unfinished files. */
  private readonly work: string;

  constructor(directory: string) {
    this.root = new Root(directory);
    this.views = new Views(this.root);
    this.work = this.root.privatePath('rfa', 'transfers');
    this.reservations = new Records(this.root.privatePath('rfa'), FORMAT_VERSION, reservationsSchema);
    this.transfers = new Records(this.work, FORMAT_VERSION, transferSchema);
  }

  async perform(effect: Effect): Promise<Result> {
    try {
      return (await this.attempt(effect)) ?? {};
    } catch (error) {
      return { fault: error instanceof Refusal ? error.fault : storageError(error).kind };
    }
  }

  private async attempt(effect: Effect): Promise<Result | undefined> {
    if ('file' in effect) return this.access(effect);
    if ('transfer' in effect) return this.advance(effect);
    if (effect.kind === 'load') return this.load();
    if (effect.kind === 'keepReservations')
      return void (await this.reservations.write(RESERVATIONS, effect.reservations));
    return void (await this.discard(effect.key));
  }

  /** The record goes first: while there is one, a missing unfinished file means that it has been installed. */
  private async discard(key: string): Promise<void> {
    await this.transfers.remove(key);
    await rm(this.unfinished(key), { force: true });
  }

  private async access(effect: Extract<Effect, { file: string }>): Promise<Result | undefined> {
    const view = viewIn(effect.file);
    if (view) return this.views.perform(view, effect);
    const { name, path, stats } = await this.root.locate(effect.file);
    switch (effect.kind) {
      case 'locate': {
        const from = stats && effect.digestFrom;
        const digest = from && (await withFile(path, 'read', (file) => digestFurther(file, from)));
        return { file: name, exists: stats !== undefined, version: versionOf(stats), digest };
      }
      case 'erase':
        if (!stats) return { fault: 'missing' };
        return (await removeVersion(path, effect.version)) ? undefined : { fault: 'superseded' };
      case 'read':
        return { records: await readRecords(path, effect.first, effect.count, effect.room) };
      case 'write':
        return latched(path, async () => {
          const scratch = this.unfinished(`record-${randomUUID()}`);
          return void (await writeRecord(await this.root.locate(name), effect.record, effect.data, scratch));
        });
      case 'measure':
        return { extent: await measure(path, effect.first, effect.count) };
      case 'fetch':
        return fetch(path, effect);
    }
  }

  /** A saved window is not synced: if it is lost, the sender's is the more advanced, and the blocks are on disk. */
  private async advance(effect: Extract<Effect, { transfer: object }>): Promise<Result | undefined> {
    const { key, file, phase } = effect.transfer;
    const unfinished = this.unfinished(key);
    const view = viewIn(file);
    const save = (transfer: SavedTransfer): Promise<void> => this.transfers.write(key, transfer, { durable: false });
    switch (effect.kind) {
      case 'stage': {
        await mkdir(this.work, { recursive: true });
        const location =
          view?.kind === 'parcel' ? { name: file, path: '', stats: undefined } : await this.root.locate(file);
        const version = versionOf(location.stats);
        const base = await stage(effect.transfer, location, unfinished);
        await save({ ...effect.transfer, base, basis: version });
        return { base, version };
      }
      case 'store':
        // The next effect may be queued already, and must not save a window that counts these blocks as stored.
        await store(unfinished, effect.pieces).catch(async (error: unknown) => {
          await this.discard(key);
          throw error;
        });
        return void (await save(effect.transfer));
      case 'install':
        if (view && existsSync(unfinished)) return void (await this.views.unpack(view, unfinished, effect));
        if (existsSync(unfinished)) return void (await install(effect, await this.root.locate(file), unfinished));
        // Another server on this directory may have taken the transfer for its own, and discarded it.
        return ['running', 'completed'].includes((await this.transfers.read(key))?.phase ?? '') ? {} : { fault: 'io' };
      case 'save':
        if (phase === 'failed') await this.discard(key);
        return void (await save(effect.transfer));
    }
  }

  /** Also clears away what a crash has left: unfinished files without a record, and records that cannot be read. */
  private async load(): Promise<Result> {
    const transfers: SavedTransfer[] = [];
    for (const key of await this.transfers.keys()) {
      const transfer = await this.transfers.read(key).catch(() => undefined);
      if (transfer?.key === key) transfers.push(transfer);
    }
    for (const name of (await unlessMissing(readdir(this.work))) ?? []) {
      if (!transfers.some(({ key }) => name.startsWith(`${key}.`))) await rm(join(this.work, name), { force: true });
    }
    return { transfers, reservations: (await this.reservations.read(RESERVATIONS)) ?? [] };
  }

  private unfinished(key: string): string {
    return join(this.work, `${key}.part`);
  }
}

export async function createDriver(context: DriverContext): Promise<FileSystem> {
  return new FileSystem(await recoverStore(context.directory('files')));
}
