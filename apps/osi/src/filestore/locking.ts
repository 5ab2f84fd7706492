import { randomBytes } from 'node:crypto';
import { recoverable, type Opening } from '@septet/osi/file';
import type { Lock } from '@septet/primitives/file';
import { keyOf, type Claim } from '@septet/storage';
import type { Disk } from './disk.ts';
import { Refusal, refuse } from './refusal.ts';

type Access = 'read' | 'write';

function admits(one: Claim, other: Claim): boolean {
  const [, lock] = one.mode.split('-');
  return lock === 'sharedUpdate' || (lock === 'sharedRead' && other.mode.startsWith('read'));
}

export function uniqueKey(): string {
  return randomBytes(8).toString('hex');
}

/** Refuses if the file is busy. The claims of `transfer` itself are those of a former connection, and give way. */
export async function lockFile(
  disk: Disk,
  name: string,
  access: Access,
  lock: Lock,
  transfer?: string,
): Promise<Claim> {
  const claim = { resource: keyOf(name), mode: `${access}-${lock}`, holder: `${transfer ?? 'once'}-${uniqueKey()}` };
  for (const former of transfer ? await disk.locks.claimsOn(claim.resource) : []) {
    if (former.holder.startsWith(`${transfer}-`)) await disk.locks.release(former);
  }
  const granted = await disk.locks.acquire(claim, (other) => !admits(claim, other) || !admits(other, claim));
  return granted ? claim : refuse('fileBusy');
}

export async function exclusively<T>(disk: Disk, name: string, work: () => Promise<T>, transfer?: string): Promise<T> {
  const claim = await lockFile(disk, name, 'write', 'exclusive', transfer);
  try {
    return await work();
  } finally {
    await disk.locks.release(claim);
  }
}

/** Comes before all work on an open file, so that a holder whose place has been taken does no harm. */
export async function renewLock(disk: Disk, { lock }: Opening): Promise<void> {
  if (!(await disk.locks.renew(lock))) throw new Refusal(recoverable('fileBusy', 'the lock has lapsed'));
}
