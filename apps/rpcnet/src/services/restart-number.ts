import { RESTART_MODULUS } from '@septet/rpcnet/services';
import { discardDrafts, Records, storageError } from '@septet/storage';
import * as z from 'zod';

const KEY = 'restart';

/** Keeps the NSM Restart Number on disk. A manager that cannot still starts, with the number that it proposed. */
export class RestartNumber {
  private readonly records: Records<number>;

  constructor(private readonly directory: string) {
    this.records = new Records(directory, 1, z.int().min(0));
  }

  async perform({ first }: { first: number }): Promise<{ restart: number; problem?: string }> {
    await discardDrafts(this.directory);
    let problem: string | undefined;
    const note = (error: unknown): undefined => void (problem = storageError(error).message);
    const saved = await this.records.read(KEY).catch(note);
    const restart = saved === undefined ? first : (saved + 1) % RESTART_MODULUS;
    await this.records.write(KEY, restart).catch(note);
    return { restart, problem };
  }
}
