import { chmod, constants, mkdir, open, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { PLAIN_FILE, sameLayout, warning, type Caller, type CurrentFile, type Cursor } from '@septet/osi/file';
import type { Definition, Opening, ReasonName, StoreEffect, StoreResult } from '@septet/osi/file';
import { commit, digestFurther, hashPassword, keyOf, latched, removeVersion } from '@septet/storage';
import { verifyPassword, versionOf } from '@septet/storage';
import type { Entry } from './catalogue.ts';
import { hasChanged, type Disk } from './disk.ts';
import { exclusively, uniqueKey } from './locking.ts';
import { BEGINNING } from './reading.ts';
import { HAS_CHANGED, refuse } from './refusal.ts';
import { transferKey } from './transfers.ts';

export type Effect<Kind> = StoreEffect & { readonly kind: Kind };

export async function authenticate(disk: Disk, { authentication }: Effect<'authenticate'>): Promise<StoreResult> {
  const { users } = disk.config;
  const known = users.find(({ name }) => name === authentication?.user);
  // An unknown user costs the same work as a known one, so that the time taken gives no name away.
  const hash = (known ?? users[0])?.passwordHash;
  const isAdmitted = hash === undefined || ((await verifyPassword(authentication?.password ?? '', hash)) && known);
  return isAdmitted ? {} : refuse('insufficientPermission', 'wrong user or password');
}

export async function select(disk: Disk, effect: Effect<'select'>): Promise<StoreResult> {
  const { caller, password, onlyTransfer } = effect;
  const file = (await find(disk, effect.name, caller, onlyTransfer)) ?? refuse('noSuchFile');
  await admit(file.definition, caller, password, 'insufficientPermission');
  return { file };
}

/** Writes nothing. The new file takes its name, or the old one's place, only when it is complete. */
export async function create(disk: Disk, effect: Effect<'create'>): Promise<StoreResult> {
  const { caller, password, attributes, clash } = effect;
  const location = await disk.root.locate(effect.name);
  const existing = await find(disk, effect.name, caller);
  if (existing && clash === 'reject')
    refuse('alreadyExists', location.stats ? undefined : 'an unfinished transfer has it');
  if (effect.mustExist && !location.stats) refuse('noSuchFile');
  if (existing) await admit(existing.definition, caller, password, 'passwordCollision');
  if (existing && clash === 'keep') return { file: existing, diagnostic: warning('existingFileKept') };

  const definition: Definition = {
    attributes,
    format: disk.config.format,
    passwordHash: password ? await hashPassword(password) : undefined,
    owner: attributes.accessControlList ? caller.user : undefined,
  };
  const creation = { replace: clash === 'replace', replacedHash: existing?.definition.passwordHash };
  const diagnostic = location.stats && warning('existingFileReplaced');
  return { file: { name: location.name, caller, definition, octets: 0, creation }, diagnostic };
}

/** Only a plain file has a digest here, since the octets on disk do not tell all about any other. */
export async function describe(disk: Disk, { file, digestFrom }: Effect<'describe'>): Promise<StoreResult> {
  const location = file.creation ? undefined : await disk.root.locate(file.name);
  const entry = location && (await disk.catalogue.find(location));
  if (!location || !entry) return { file };
  checkUnchanged(file, entry);
  const attributes = await disk.catalogue.describe(file.name, entry);
  const definition = { ...entry.definition, attributes };
  const digest =
    digestFrom && sameLayout(attributes, PLAIN_FILE) ? await digestAt(location.path, digestFrom) : undefined;
  return { file: { ...file, definition, octets: entry.stats.size }, version: versionOf(entry.stats), digest };
}

async function digestAt(path: string, from: Uint8Array): Promise<Uint8Array> {
  const handle = await open(path, constants.O_RDONLY | constants.O_NOFOLLOW);
  return digestFurther(handle, from).finally(() => handle.close());
}

/** A file that was created but never written comes to exist, empty. */
export async function publish(disk: Disk, { file }: Effect<'publish'>): Promise<StoreResult> {
  const key = `${keyOf(file.name)}.${uniqueKey()}`;
  return exclusively(disk, file.name, async () => {
    try {
      await createPartial(disk, key);
      return { file: await install(disk, file, key, BEGINNING) };
    } finally {
      await disk.transfers.forget(key);
    }
  });
}

export async function remove(disk: Disk, { file, version }: Effect<'delete'>): Promise<StoreResult> {
  const { name, caller, onlyTransfer, creation } = file;
  if (onlyTransfer !== undefined) {
    const transfer = transferKey(caller, onlyTransfer);
    await exclusively(disk, name, () => disk.transfers.forget(`${keyOf(name)}.${transfer}`), transfer);
    return {};
  }
  if (creation && !creation.replace) return {};
  await exclusively(disk, name, async () => {
    const location = await disk.root.locate(name);
    const entry = await disk.catalogue.find(location);
    if (entry) {
      checkUnchanged(file, entry);
      if (!(await removeVersion(location.path, version))) refuse('conflictingValue', HAS_CHANGED);
    }
    if (!entry && version !== undefined) return;
    await disk.catalogue.remove(name);
    for (const { key } of await disk.transfers.into(name)) await disk.transfers.forget(key);
  });
  return {};
}

export async function createPartial(disk: Disk, key: string): Promise<void> {
  const path = disk.transfers.partialPath(key);
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, '');
}

/** Gives a complete file its name. Its definition goes first, so that the content is never there unprotected. */
export async function install(
  disk: Disk,
  file: CurrentFile,
  key: string,
  end: Cursor,
  basis: Pick<Opening, 'stamp' | 'version'> = {},
): Promise<CurrentFile> {
  const { name, definition, creation, caller } = file;
  const partial = disk.transfers.partialPath(key);
  await latched((await disk.root.locate(name)).path, async () => {
    const location = await disk.root.locate(name);
    const former = await disk.catalogue.find(location);
    if (hasChanged(basis, location.stats)) refuse('ioError', HAS_CHANGED);
    if (former) {
      checkUnchanged(file, former);
      await chmod(partial, former.stats.mode & 0o777);
    }
    await disk.catalogue.define(name, definition, end.offset, end.size);
    try {
      await commit(partial, location.path, { replace: creation?.replace ?? true });
    } catch (error) {
      if (former) await disk.catalogue.define(name, former.definition, former.stats.size, former.size);
      throw error;
    }
  });
  await disk.catalogue.note(name, creation ? 'creation' : 'modification', caller);
  return { name, caller, definition, octets: end.offset };
}

/** The caller was admitted to the file as it was when it was selected. Another may have taken its name since. */
export function checkUnchanged({ creation, definition, caller }: CurrentFile, { definition: now }: Entry): void {
  if (creation && !creation.replace) refuse('alreadyExists');
  const admittedTo = [definition.passwordHash, creation?.replacedHash, undefined];
  if (!admittedTo.includes(now.passwordHash) || (now.owner !== undefined && now.owner !== caller.user)) {
    refuse('insufficientPermission', 'its protection has changed');
  }
}

/** A file exists, for the protocol, from the moment that a transfer into it can be restarted. */
async function find(
  disk: Disk,
  given: string,
  caller: Caller,
  onlyTransfer?: number,
): Promise<CurrentFile | undefined> {
  const location = await disk.root.locate(given);
  const { name } = location;
  if (onlyTransfer !== undefined) {
    const opening = await disk.transfers.find(`${keyOf(name)}.${transferKey(caller, onlyTransfer)}`);
    return opening && { name, caller, definition: opening.file.definition, octets: 0, onlyTransfer };
  }
  const entry = await disk.catalogue.find(location);
  if (entry) return { name, caller, definition: entry.definition, octets: entry.stats.size };
  const [opening] = await disk.transfers.into(name);
  return opening && { name, caller, definition: opening.file.definition, octets: opening.cursor.offset };
}

async function admit(
  { passwordHash, owner }: Definition,
  { user }: Caller,
  password: string | undefined,
  wrongPassword: ReasonName,
): Promise<void> {
  if (owner !== undefined && owner !== user) refuse('insufficientPermission', 'not on the access control list');
  if (passwordHash && !(await verifyPassword(password ?? '', passwordHash))) {
    refuse(wrongPassword, password ? 'wrong password' : 'it needs a password');
  }
}
