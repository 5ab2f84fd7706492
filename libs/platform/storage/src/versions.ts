import type { Stats } from 'node:fs';
import { mkdir, rm, stat, unlink, utimes, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { syncDirectory } from './durable.ts';
import { storageError, unlessMissing } from './errors.ts';
import { keyOf } from './root.ts';

/** Milliseconds for which the latch of a killed process keeps others out. */
const LATCH_LIFETIME = 8000;
const LONGEST_PAUSE = 20;

/**
 * Stands for one file as it is now, in 16 hexadecimal digits; empty for no file. It is the same by whatever name, link
 * or host the file is reached, and no program can change the file and keep it. The device is left out, as machines that
 * share a directory number it differently.
 */
export function versionOf(stats: Stats | undefined): string {
  return stats ? keyOf(`${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`).slice(0, 16) : '';
}

export async function versionAt(path: string): Promise<string> {
  return versionOf(await unlessMissing(stat(path)));
}

/**
 * Lets one process at a time look at a name and then change what it stands for. A protocol's own locks bind only its
 * users; this latch, a hidden empty file beside the name, also binds other protocols, hosts and local commands.
 */
export async function latched<T>(path: string, work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
  // Some file systems take several spellings for one name.
  const name = basename(path).normalize().toLowerCase();
  await mkdir(dirname(path), { recursive: true });
  return holding(join(dirname(path), `.septet-${keyOf(name)}.latch`), work, signal);
}

/** Waits for a latch, given by its own path, and so removes one that a killed process has left. */
export function clearLatch(latch: string, signal?: AbortSignal): Promise<void> {
  return holding(latch, async () => undefined, signal);
}

/** Removes a name, if it still stands for `version` or none is given. Returns false if it stands for another. */
export function removeVersion(path: string, version?: string): Promise<boolean> {
  return latched(path, async () => {
    if (version !== undefined && ![version, ''].includes(await versionAt(path))) return false;
    await unlessMissing(unlink(path));
    await syncDirectory(dirname(path));
    return true;
  });
}

async function holding<T>(latch: string, work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
  for (let outcome; (outcome = await take(latch)) !== 'taken';) {
    // Where no file can be made, no rival can rename one either; and deleting must work on a full disk.
    if (outcome === 'impossible') return work();
    // Two who find it lapsed must not both remove it, or the second would remove the first one's own.
    if (await hasLapsed(latch)) await holding(`${latch}~`, async () => (await hasLapsed(latch)) && rm(latch));
    else await sleep(Math.random() * LONGEST_PAUSE);
    signal?.throwIfAborted();
  }
  const renewal = setInterval(() => void utimes(latch, new Date(), new Date()).catch(storageError), LATCH_LIFETIME / 4);
  try {
    return await work();
  } finally {
    clearInterval(renewal);
    await rm(latch, { force: true });
  }
}

async function take(latch: string): Promise<'taken' | 'held' | 'impossible'> {
  try {
    await writeFile(latch, '', { flag: 'wx' });
    return 'taken';
  } catch (error) {
    const { kind } = storageError(error);
    if (kind === 'denied' || kind === 'full') return 'impossible';
    if (kind === 'exists') return 'held';
    throw error;
  }
}

async function hasLapsed(latch: string): Promise<boolean> {
  const stats = await unlessMissing(stat(latch));
  return stats !== undefined && Math.abs(Date.now() - stats.mtimeMs) > LATCH_LIFETIME;
}
