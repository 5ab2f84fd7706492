import { randomUUID } from 'node:crypto';
import { lstat, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { MOST_LISTED, type Arrival, type Identity, type StoredFile } from '@septet/rpcnet/spool';
import { commit, Records, storageError, syncDirectory, unlessMissing, writeAtomically } from '@septet/storage';
import type { Root } from '@septet/storage';
import * as z from 'zod';
import { kind, tag } from './fields.ts';

const FORMAT_VERSION = 1;
const KEY = 'received';

const receipt = z.object({
  stored: z.object({ host: z.string(), kind, tag, file: z.string() }),
  identity: z.object({ stream: z.string(), id: z.string() }).optional(),
  /** Its name in `arriving`, before it took its own. */
  draft: z.string().optional(),
});

type Receipt = z.output<typeof receipt>;

/** A tag is a peer's text, so only its letters and digits become part of a name. */
const plain = (field = ''): string => field.replace(/[^\p{L}\p{N}_-]/gu, '_');

/** The latest files, and however old it is, the last of each stream: its sender may not have heard that it arrived. */
function worthKeeping(receipts: readonly Receipt[]): Receipt[] {
  const lastOfStream = new Map(receipts.map((each) => [each.identity?.stream, each]));
  const isRecent = (index: number): boolean => index >= receipts.length - MOST_LISTED;
  return receipts.filter(
    (each, index) => isRecent(index) || (each.identity && lastOfStream.get(each.identity.stream) === each),
  );
}

/**
 * Keeps the files that arrive as `spool/KIND/NAME.TYPE` in the host's file store, and a receipt for each. It never
 * replaces a file. A file is written as a draft, then its receipt, and then the draft takes the file's name; so a
 * receipt whose draft is still there, under no other name, is of a file that did not arrive.
 */
export class Arrivals {
  private readonly records: Records<Receipt[]>;
  private readonly drafts: string;

  constructor(
    private readonly root: Root,
    directory: string,
  ) {
    this.records = new Records(directory, FORMAT_VERSION, z.array(receipt));
    this.drafts = join(directory, 'arriving');
  }

  /** `earlier` are files that arrived with no receipt. They are given one. */
  async list(earlier: readonly StoredFile[]): Promise<StoredFile[]> {
    const receipts = await this.settle();
    const unknown = earlier.filter(({ file }) => !receipts.some(({ stored }) => stored.file === file));
    const all = [...unknown.map((stored) => ({ stored })), ...receipts];
    if (unknown.length > 0) await this.records.write(KEY, worthKeeping(all));
    return all.slice(-MOST_LISTED).map(({ stored }) => stored);
  }

  async store(
    arrival: Arrival,
    content: Uint8Array,
    identity?: Identity,
  ): Promise<{ stored: StoredFile; repeated: boolean }> {
    const receipts = await this.settle();
    const known =
      identity && receipts.find((each) => each.identity?.id === identity.id && each.stored.host === arrival.host);
    if (known) return { stored: known.stored, repeated: true };
    const draft = randomUUID();
    try {
      await writeAtomically(join(this.drafts, draft), content);
      for (;;) {
        const { name, path } = await this.freeName(arrival);
        const stored = { ...arrival, file: name };
        await this.records.write(KEY, worthKeeping([...receipts, { stored, identity, draft }]));
        if (await this.install(draft, path)) return { stored, repeated: false };
      }
    } catch (error) {
      await this.settle().catch(storageError);
      throw error;
    }
  }

  /** False if another writer has taken the name meanwhile. */
  private async install(draft: string, path: string): Promise<boolean> {
    try {
      await commit(join(this.drafts, draft), path, { replace: false });
    } catch (error) {
      if (storageError(error).kind === 'exists' && (await unlessMissing(lstat(path)))) return false;
      throw error;
    }
    await syncDirectory(this.drafts);
    return true;
  }

  /** Undoes or completes what a crash or a failure left half done, and gives the receipts. */
  private async settle(): Promise<Receipt[]> {
    let receipts = (await this.records.read(KEY)) ?? [];
    for (const draft of (await unlessMissing(readdir(this.drafts))) ?? []) {
      const path = join(this.drafts, draft);
      if (receipts.some((each) => each.draft === draft) && (await lstat(path)).nlink === 1) {
        receipts = receipts.filter((each) => each.draft !== draft);
        await this.records.write(KEY, receipts);
      }
      await rm(path, { force: true });
    }
    return receipts;
  }

  private async freeName({ host, kind, tag }: Arrival): Promise<{ name: string; path: string }> {
    const extension = tag?.type ? `.${plain(tag.type)}` : '';
    for (let copy = 1; ; copy++) {
      const stem = plain(tag?.name || host) + (copy > 1 ? `-${copy}` : '');
      const location = await this.root.locate(`spool/${kind}/${stem}${extension}`);
      if (!location.stats) return location;
    }
  }
}
