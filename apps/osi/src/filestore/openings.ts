import { access, constants, copyFile, stat } from 'node:fs/promises';
import { recordOf, warning, type Opening, type StoreResult } from '@septet/osi/file';
import { keyOf, syncDirectory, unlessMissing, versionOf } from '@septet/storage';
import { hasChanged, stampOf, type Disk } from './disk.ts';
import { checkUnchanged, createPartial, publish, type Effect } from './files.ts';
import { lockFile, uniqueKey } from './locking.ts';
import { BEGINNING, seek } from './reading.ts';
import { ifPossible, IS_SOURCE, refuse } from './refusal.ts';
import { transferKey } from './transfers.ts';

const MOST_CONTEXTS = 10_000;

export async function open(disk: Disk, effect: Effect<'open'>): Promise<StoreResult> {
  const { processingMode: mode, lock: asked, openIdentification: identification, restartPosition } = effect.request;
  const isReading = mode === 'read';
  const published = isReading && effect.file.creation && (await publish(disk, { kind: 'publish', file: effect.file }));
  const file = (published && published.file) || effect.file;
  const transfer = identification === undefined ? undefined : transferKey(file.caller, identification);
  const key = `${keyOf(file.name)}.${transfer ?? uniqueKey()}`;
  const isSource =
    effect.source !== undefined && effect.source === versionOf((await disk.root.locate(file.name)).stats);
  if (isSource && !isReading) refuse('conflictingValue', IS_SOURCE);
  await ifPossible(disk.transfers.sweep());
  const context = restartPosition === undefined ? undefined : await contextOf(disk, key, effect);
  if (transfer && !context) await checkUnique(disk, transfer);

  // A file is written as a whole new version, so two writers cannot share it.
  const granted = !isReading && asked === 'sharedUpdate' ? 'sharedRead' : asked;
  const lock = await lockFile(disk, file.name, isReading ? 'read' : 'write', granted, transfer);
  const { eightBit, checkedIn } = effect;
  const fresh = {
    file,
    mode,
    identification,
    key,
    lock,
    start: BEGINNING,
    cursor: BEGINNING,
    complete: false,
    eightBit,
    checkedIn,
  };
  try {
    // The digest starts again, since anything may have happened to the disk meanwhile.
    const opening = context
      ? await resume(disk, { ...context, lock, eightBit, checkedIn, tally: undefined }, (restartPosition ?? 1) - 1)
      : await begin(disk, fresh, effect.supersede);
    await (isReading ? ifPossible(disk.transfers.save(opening)) : disk.transfers.save(opening));
    if (granted !== asked) return { opening, diagnostic: warning('moreRestrictiveLock') };
    return { opening, diagnostic: isReading && opening.file.octets === 0 ? warning('inputFileEmpty') : undefined };
  } catch (error) {
    await ifPossible(release(disk, fresh, !context));
    throw error;
  }
}

/** An opening that has lost its lock leaves the context and the unfinished file to its successor. */
export async function close(disk: Disk, { opening, closing }: Effect<'close'>): Promise<StoreResult> {
  const isHolder = await disk.locks.renew(opening.lock);
  if (isHolder && closing === 'suspend' && opening.mode !== 'read' && !opening.complete) {
    await ifPossible(disk.use(opening, (handle) => handle.datasync()).then(() => disk.transfers.save(opening)));
  }
  await release(disk, opening, isHolder && closing === 'forget');
  return {};
}

async function release(disk: Disk, { key, lock }: Opening, forget: boolean): Promise<void> {
  await disk.descriptors.close(lock.holder);
  if (forget) await disk.transfers.forget(key);
  await disk.locks.release(lock);
}

async function contextOf(disk: Disk, key: string, { file, request }: Effect<'open'>): Promise<Opening> {
  const context = await disk.transfers.find(key);
  if (!context) {
    const hasOthers = (await disk.transfers.keys()).some(
      (other) => other !== key && other.startsWith(keyOf(file.name)),
    );
    refuse(hasOthers ? 'identificationNotFound' : 'notPreparedForRestart');
  }
  if (context.file.caller.user !== file.caller.user) refuse('insufficientPermission', "another user's transfer");
  return context.mode === request.processingMode ? context : refuse('conflictingValue', 'another processing mode');
}

async function checkUnique(disk: Disk, transfer: string): Promise<void> {
  const keys = await disk.transfers.keys();
  if (keys.length >= MOST_CONTEXTS) refuse('insufficientResources', 'too many unfinished transfers');
  for (const key of keys.filter((each) => each.endsWith(transfer))) {
    if ((await disk.transfers.find(key))?.complete === false) refuse('identificationNotUnique');
    await disk.transfers.forget(key);
  }
}

async function begin(disk: Disk, opening: Opening, supersede: boolean): Promise<Opening> {
  const { mode, key, file: selected } = opening;
  const location = await disk.root.locate(selected.name);
  const entry = await disk.catalogue.find(location);
  const waiting = await disk.transfers.into(selected.name);
  const isInTheWay = mode === 'read' ? !entry : !supersede && !selected.creation;
  if (waiting.length > 0 && isInTheWay) refuse('waitingRestart');
  if (entry) {
    checkUnchanged(selected, entry);
    await access(location.path, mode === 'read' ? constants.R_OK : constants.W_OK);
  }
  const former = selected.creation ? undefined : (entry ?? refuse('noSuchFile'));
  const file = former ? { ...selected, definition: former.definition, octets: former.stats.size } : selected;
  if (mode === 'read') {
    await disk.catalogue.note(file.name, 'access', file.caller);
    return { ...opening, file, stamp: former && stampOf(former.stats) };
  }

  const isAppending = mode === 'append' && former;
  if (isAppending && recordOf(file.definition.attributes).sequence === 'byKey') {
    refuse('filestoreRestriction', 'no appending in key sequence');
  }
  for (const other of waiting) await disk.transfers.forget(other.key);
  await disk.transfers.forgetOrphans(selected.name);
  await createPartial(disk, key);
  if (opening.identification !== undefined) await syncDirectory(disk.root.privatePath('partial'));
  if (!isAppending) return { ...opening, file };
  await copyFile(location.path, disk.transfers.partialPath(key), constants.COPYFILE_FICLONE);
  await disk.use(opening, (handle) => handle.datasync());
  const start = { offset: former.stats.size, count: 0, size: former.size };
  return { ...opening, file, start, cursor: start, stamp: stampOf(former.stats), version: versionOf(former.stats) };
}

/** Clause 3.1.7: the position is the one proposed, unless less than that is safe here. */
async function resume(disk: Disk, context: Opening, proposed: number): Promise<Opening> {
  const { mode, key, file, start, cursor } = context;
  const partial = mode === 'read' ? undefined : await unlessMissing(stat(disk.transfers.partialPath(key)));
  if (context.complete && partial?.nlink !== 1) {
    return { ...context, cursor: { ...cursor, count: Math.min(proposed, cursor.count) } };
  }
  const { stats } = await disk.root.locate(file.name);
  if (hasChanged(context, stats) || (mode !== 'read' && (partial?.size ?? -1) < cursor.offset)) {
    await disk.transfers.forget(key);
    refuse('notPreparedForRestart', 'the file has changed');
  }
  const opening = { ...context, complete: false };
  if (mode !== 'read' && proposed >= cursor.count) return opening;
  return { ...opening, cursor: await disk.use(opening, (handle) => seek(handle, file.definition, start, proposed)) };
}
