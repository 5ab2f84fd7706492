import { split } from '@septet/core';
import { globalOf, LARGEST_DATA, PLAIN_FILE } from '@septet/osi/file';
import type { Caller, Opening, StoreEffect, StoreResult } from '@septet/osi/file';
import { changeDirectory, keyOf, LARGEST_PARCEL, mapAtOnce, readView, unpackView, viewIn } from '@septet/storage';
import type { Guard, View } from '@septet/storage';
import type { Disk } from './disk.ts';
import { createPartial, type Effect } from './files.ts';
import { lockFile, uniqueKey } from './locking.ts';
import { BEGINNING } from './reading.ts';
import { refuse } from './refusal.ts';

/** A view that is read is never claimed, since nothing that another user does can spoil it. */
const NO_LOCK = { resource: 'view', mode: 'none', holder: 'none' };
const PARCEL_FILE = { ...PLAIN_FILE, global: { ...globalOf(PLAIN_FILE), maximumSize: LARGEST_PARCEL / 1024 } };

/** Performs an effect that is about a view of a directory. It gives nothing where the ordinary procedure will do. */
export async function performOnView(disk: Disk, effect: StoreEffect): Promise<StoreResult | undefined> {
  if (effect.kind === 'authenticate') return undefined;
  const { name, caller } = 'name' in effect ? effect : 'file' in effect ? effect.file : effect.opening.file;
  const view = viewIn(name);
  if (!view) return undefined;
  switch (effect.kind) {
    case 'create':
    case 'select': {
      const isParcel = effect.kind === 'create' && view.kind === 'parcel';
      if (effect.kind === 'create' && !isParcel) await changeDirectory(disk.root, view, 'make');
      const definition = { attributes: isParcel ? PARCEL_FILE : PLAIN_FILE, format: disk.config.format };
      return { file: { name, caller, definition, octets: 0 } };
    }
    case 'describe':
    case 'publish':
      return { file: effect.file };
    case 'delete':
      return changeDirectory(disk.root, view, 'remove').then(() => ({}));
    case 'open':
      return open(disk, view, effect);
    case 'read':
      return read(disk, view, effect.opening);
    case 'seek':
      return refuse('notPreparedForRestart');
    case 'commit': {
      const { opening } = effect;
      await unpackView(disk.root, view, disk.transfers.partialPath(opening.key), guardFor(disk, caller));
      return { opening: { ...opening, complete: true }, file: opening.file };
    }
    default:
      return effect.opening.mode === 'read' ? {} : undefined;
  }
}

/** A parcel is received as any file is, under a name of its own, so that several may come at once. */
async function open(disk: Disk, view: View, { file, request, eightBit }: Effect<'open'>): Promise<StoreResult> {
  const { processingMode: mode, restartPosition } = request;
  if (restartPosition !== undefined) refuse('notPreparedForRestart');
  const opening = { file, mode, start: BEGINNING, cursor: BEGINNING, complete: false, eightBit };
  if (mode === 'read') return { opening: { ...opening, key: '', lock: NO_LOCK } };
  if (view.kind !== 'parcel') refuse('insufficientPermission', 'the name is reserved');
  const lock = await lockFile(disk, `${file.name}/${uniqueKey()}`, 'write', 'exclusive');
  const key = `${lock.resource}.parcel`;
  await createPartial(disk, key);
  return { opening: { ...opening, key, lock } };
}

/** It is made and sent in one effect, so it needs no room on the disk, and any replica may take the next effect. */
async function read(disk: Disk, view: View, opening: Opening): Promise<StoreResult> {
  if (opening.cursor.count > 0) return { opening, data: [] };
  const content = await readView(disk.root, view, guardFor(disk, opening.file.caller));
  const cursor = { offset: content.length, count: content.length, size: content.length };
  return { opening: { ...opening, cursor }, data: split(content, LARGEST_DATA) };
}

function guardFor({ catalogue, locks, transfers }: Disk, caller: Caller): Guard {
  return {
    // A listing tells no more of a file than SL and RA would, without its password.
    async censor(entry, name) {
      const { owner, passwordHash } = (await catalogue.definitionOf(name)) ?? {};
      if (owner !== undefined && owner !== caller.user) return undefined;
      return passwordHash === undefined ? entry : { ...entry, size: undefined, modified: undefined };
    },
    async admit(names) {
      const inUse = new Set([
        ...(await locks.resources()),
        ...(await transfers.keys()).map((key) => key.split('.')[0]),
      ]);
      return mapAtOnce(names, async (name) =>
        inUse.has(keyOf(name)) || (await catalogue.definitionOf(name)) ? undefined : name,
      );
    },
    note: async (names, event) => void (await mapAtOnce(names, (name) => catalogue.note(name, event, caller))),
  };
}
