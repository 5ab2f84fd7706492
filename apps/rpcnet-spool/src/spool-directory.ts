import { rm } from 'node:fs/promises';
import type { Driver } from '@septet/core';
import type { Arrival, SpoolTypes } from '@septet/rpcnet/spool';
import { commit, Root, storageError, writeAtomically } from '@septet/storage';

/** A tag is a peer's text, so only its letters and digits become part of a name. */
const plain = (field = ''): string => field.replace(/[^\p{L}\p{N}_-]/gu, '_');

/** Keeps the files that arrive as `spool/KIND/NAME.TYPE` in the host's file store. It never replaces one. */
export class SpoolDirectory implements Driver<SpoolTypes> {
  private readonly root: Root;

  constructor(directory: string) {
    this.root = new Root(directory);
  }

  async perform({ channel, arrival, content }: SpoolTypes['effect']): Promise<SpoolTypes['result']> {
    const unfinished = this.root.privatePath('spool', 'arriving');
    try {
      await writeAtomically(unfinished, content);
      return { channel, stored: { ...arrival, file: await this.install(unfinished, arrival) } };
    } catch (error) {
      await rm(unfinished, { force: true }).catch(() => undefined);
      return { channel, problem: storageError(error).message };
    }
  }

  private async install(unfinished: string, { host, kind, tag }: Arrival): Promise<string> {
    const extension = tag?.type ? `.${plain(tag.type)}` : '';
    for (let copy = 1; ; copy++) {
      const stem = plain(tag?.name || host) + (copy > 1 ? `-${copy}` : '');
      const { name, path, stats } = await this.root.locate(`spool/${kind}/${stem}${extension}`);
      if (stats) continue;
      await commit(unfinished, path, { replace: false });
      return name;
    }
  }
}
