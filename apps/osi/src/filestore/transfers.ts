import { readdir, rm } from 'node:fs/promises';
import type { Caller, Opening } from '@septet/osi/file';
import { keyOf, Records, storageError, unlessMissing, type Locks, type Root } from '@septet/storage';
import * as z from 'zod';
import { anObject } from './catalogue.ts';

const HOUR = 3_600_000;
const SWEEP_INTERVAL = 60_000;

const context = z.object({ opening: anObject<Opening>(), saved: z.number() });

/** Names a transfer, whichever file it is of. */
export function transferKey({ address }: Caller, identification: number): string {
  return keyOf(`${address}#${identification}`);
}

/** Restart contexts and unfinished files. Both are named `FILE.TRANSFER`, so a listing finds those of either. */
export class Transfers {
  private readonly contexts: Records<z.infer<typeof context>>;
  private lastSweep = -Infinity;

  constructor(
    private readonly root: Root,
    private readonly locks: Locks,
    private readonly lifetimeHours: number,
  ) {
    this.contexts = new Records(root.privatePath('contexts'), 1, context);
  }

  partialPath(key: string): string {
    return this.root.privatePath('partial', key);
  }

  keys(): Promise<string[]> {
    return this.contexts.keys();
  }

  async find(key: string): Promise<Opening | undefined> {
    return (await this.read(key))?.opening;
  }

  /** The unfinished transfers into a file, whether they are under way or wait for a restart. */
  async into(name: string): Promise<Opening[]> {
    const keys = (await this.keys()).filter((key) => key.startsWith(keyOf(name)));
    const openings = await Promise.all(keys.map((key) => this.find(key)));
    return openings.flatMap((opening) => (opening && opening.mode !== 'read' && !opening.complete ? opening : []));
  }

  async save(opening: Opening): Promise<void> {
    if (opening.identification === undefined) return;
    await this.contexts.write(opening.key, { opening, saved: Date.now() });
  }

  /** The context goes first: one without its unfinished file would mean that the file has been committed. */
  async forget(key: string): Promise<void> {
    await this.contexts.remove(key);
    await rm(this.partialPath(key), { force: true });
  }

  /** Removes a file's unfinished versions that have no context, as a crash leaves them. The caller is its only writer. */
  async forgetOrphans(name: string): Promise<void> {
    for (const key of await this.partials()) {
      if (key.startsWith(keyOf(name)) && !(await this.read(key))) await this.forget(key);
    }
  }

  /** Removes what nobody is working on or can restart: contexts past their lifetime, and files without a context. */
  async sweep(): Promise<void> {
    if (Date.now() - this.lastSweep < SWEEP_INTERVAL) return;
    this.lastSweep = Date.now();
    for (const key of new Set([...(await this.keys()), ...(await this.partials())])) {
      const claims = await this.locks.claimsOn(key.slice(0, key.indexOf('.')));
      if (claims.length === 0 && !(await this.read(key))) await this.forget(key);
    }
  }

  private async partials(): Promise<string[]> {
    const names = (await unlessMissing(readdir(this.root.privatePath('partial')))) ?? [];
    return names.filter((name) => /^\w+\.\w+$/.test(name));
  }

  /** A context that has expired or cannot be read is as good as none: the transfer starts again. */
  private async read(key: string): Promise<z.infer<typeof context> | undefined> {
    const found = await this.contexts.read(key).catch((error) => {
      if (storageError(error).kind !== 'unreadable') throw error;
      return undefined;
    });
    return found && Date.now() - found.saved < this.lifetimeHours * HOUR ? found : undefined;
  }
}
