import type { StoreConfig, StoreEffect, StoreResult } from '@septet/osi/file';
import { finish, read, reposition, write } from './data.ts';
import { Disk } from './disk.ts';
import { authenticate, create, describe, publish, remove, select, type Effect } from './files.ts';
import { renewLock } from './locking.ts';
import { close, open } from './openings.ts';
import { diagnosticOf } from './refusal.ts';
import { performOnView } from './views.ts';

type Procedure<Kind> = (disk: Disk, effect: Effect<Kind>) => Promise<StoreResult>;

const MANAGEMENT = { authenticate, select, create, describe, publish, delete: remove, open, close };
const TRANSFER = { read, write, seek: reposition, commit: finish };

const PROCEDURES: { readonly [Kind in StoreEffect['kind']]: Procedure<Kind> } = {
  ...MANAGEMENT,
  ...TRANSFER,
  renew: (disk, { opening }) => renewLock(disk, opening).then(() => ({})),
};

/** The driver of an ECMA-85 file store on a directory, which any number of replicas may share. */
export class Filestore {
  private readonly disk: Disk;

  constructor(directory: string, config: StoreConfig) {
    this.disk = new Disk(directory, config);
  }

  async perform(effect: StoreEffect): Promise<StoreResult> {
    try {
      const procedure = PROCEDURES[effect.kind] as Procedure<string>;
      return (await performOnView(this.disk, effect)) ?? (await procedure(this.disk, effect));
    } catch (error) {
      return { diagnostic: diagnosticOf(error, effect.kind in TRANSFER) };
    }
  }

  deactivate(): Promise<void> {
    return this.disk.descriptors.closeAll();
  }
}
