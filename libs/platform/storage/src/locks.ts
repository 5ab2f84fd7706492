import { mkdir, readdir, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { unlessMissing } from './errors.ts';

/** One holder's lock on one resource. Each part is letters, digits and hyphens, as they make up a file's name. */
export interface Claim {
  readonly resource: string;
  /** What the holder does and allows, in the caller's own terms. */
  readonly mode: string;
  readonly holder: string;
}

const ATTEMPTS = 3;
const LONGEST_PAUSE = 30;

/**
 * Locks among processes that share a directory. A claim lapses unless it is renewed, so a killed holder blocks nobody
 * for longer than `lifetime` milliseconds. It is an empty file, which a full disk still has room for.
 */
export class Locks {
  constructor(
    private readonly directory: string,
    private readonly lifetime: number,
  ) {}

  /** Returns whether the lock was granted. Rivals that claim at once see each other, withdraw and try again. */
  async acquire(claim: Claim, conflicts: (other: Claim) => boolean): Promise<boolean> {
    const blocked = async (): Promise<boolean> =>
      (await this.claimsOn(claim.resource)).some((other) => other.holder !== claim.holder && conflicts(other));
    await mkdir(this.directory, { recursive: true });
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (attempt > 0) await sleep(Math.random() * LONGEST_PAUSE);
      await writeFile(this.pathOf(claim), '');
      if (!(await blocked())) return true;
      await this.release(claim);
    }
    return false;
  }

  /** Returns false if the claim is gone: another has taken its place, and the holder must stop. */
  async renew(claim: Claim): Promise<boolean> {
    const now = new Date();
    return (await unlessMissing(utimes(this.pathOf(claim), now, now).then(() => true))) ?? false;
  }

  release(claim: Claim): Promise<void> {
    return rm(this.pathOf(claim), { force: true });
  }

  /** Every resource that has a claim, even one that has lapsed. */
  async resources(): Promise<string[]> {
    return ((await unlessMissing(readdir(this.directory))) ?? []).map((name) => name.slice(0, name.indexOf('.')));
  }

  /** The live claims on a resource. Those that have lapsed are removed. */
  async claimsOn(resource: string): Promise<Claim[]> {
    const live: Claim[] = [];
    for (const name of (await unlessMissing(readdir(this.directory))) ?? []) {
      const [claimed, mode = '', holder = ''] = name.split('.');
      if (claimed !== resource) continue;
      const claim = { resource, mode, holder };
      const stats = await unlessMissing(stat(this.pathOf(claim)));
      if (stats && Date.now() - stats.mtimeMs < this.lifetime) live.push(claim);
      else if (stats) await this.release(claim);
    }
    return live;
  }

  private pathOf({ resource, mode, holder }: Claim): string {
    const name = `${resource}.${mode}.${holder}`;
    if (!/^[\w-]+\.[\w-]+\.[\w-]+$/.test(name)) throw new TypeError('A claim needs plain parts: use keyOf');
    return join(this.directory, name);
  }
}
