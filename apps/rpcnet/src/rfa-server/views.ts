import { rm, truncate } from 'node:fs/promises';
import { toHex } from '@septet/core';
import type { Effect, Result } from '@septet/rpcnet/rfa';
import { changeDirectory, Digest, readView, unpackView, type Guard, type Root, type View } from '@septet/storage';
import { Refusal } from './files.ts';

/** How many listings are kept for their transfers, and their octets in all. One that has made room is made again. */
const MOST_LISTINGS = 16;
const MOST_KEPT = 64 * 1024 * 1024;

function digestOf(listing: Uint8Array): Uint8Array {
  const digest = new Digest('octets');
  digest.add(listing);
  return digest.finish();
}

function guardOf(reserved: readonly string[] = []): Guard {
  const taken = new Set(reserved);
  return { admit: async (names) => names.filter((name) => !taken.has(name)) };
}

/** The RFAC's effects on the views of directories. A listing is held in memory, so a full disk can still be listed. */
export class Views {
  /** By digest, which is the version of their extent, and the oldest first. */
  private readonly listings = new Map<string, Uint8Array>();

  constructor(private readonly root: Root) {}

  async perform(view: View, effect: Extract<Effect, { file: string }>): Promise<Result | undefined> {
    switch (effect.kind) {
      case 'locate':
        return { file: effect.file, exists: true };
      case 'write':
      case 'erase':
        return void (await changeDirectory(this.root, view, effect.kind === 'write' ? 'make' : 'remove'));
      case 'read':
        throw new Refusal('noRecord');
      case 'measure': {
        if (effect.first > 1 || effect.count !== undefined) throw new Refusal('noRecord');
        const { version, length } = await this.make(view, effect.reserved);
        return { extent: { start: 0, length, version } };
      }
      case 'fetch': {
        const { extent, from, length, isLast } = effect;
        if (!this.listings.has(extent.version)) await this.make(view);
        const listing = this.listings.get(extent.version);
        if (!listing) throw new Refusal('changed');
        return { data: listing.subarray(from, from + length), digest: isLast ? digestOf(listing) : undefined };
      }
    }
  }

  /** Each file in a parcel has a digest of its own. */
  async unpack(view: View, unfinished: string, { transfer, reserved }: Effect & { kind: 'install' }): Promise<void> {
    await truncate(unfinished, transfer.length ?? 0);
    await unpackView(this.root, view, unfinished, guardOf(reserved));
    await rm(unfinished);
  }

  private async make(view: View, reserved?: readonly string[]): Promise<{ version: string; length: number }> {
    const listing = await readView(this.root, view, guardOf(reserved));
    const version = toHex(digestOf(listing));
    this.listings.delete(version);
    let kept = listing.length;
    for (const [index, [key, { length }]] of [...this.listings].reverse().entries()) {
      if ((kept += length) > MOST_KEPT || index >= MOST_LISTINGS) this.listings.delete(key);
    }
    this.listings.set(version, listing);
    return { version, length: listing.length };
  }
}
