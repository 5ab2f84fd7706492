import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { SpoolFile } from '@septet/rpcnet/spool';
import { Records, StorageError, storageError, syncDirectory, unlessMissing, writeAtomically } from '@septet/storage';
import * as z from 'zod';
import { kind, tag } from './fields.ts';

const FORMAT_VERSION = 1;
const CONTENT = '.content';

const entry = z.object({
  id: z.string().regex(/^[\da-f]{16}$/),
  destination: z.string(),
  kind,
  formats: z.array(z.enum(['net', 'native'])).min(1),
  tag,
  octets: z.int(),
});

/**
 * The files that wait to be sent. Each is `POSITION-ID.content` and a record, `POSITION-ID.json`, which is written last
 * and removed first: a file is in the queue exactly while its record is.
 */
export class QueueDirectory {
  private readonly records: Records<z.output<typeof entry>>;

  constructor(private readonly directory: string) {
    this.records = new Records(directory, FORMAT_VERSION, entry);
  }

  async add({ content, formats, ...file }: SpoolFile): Promise<void> {
    const position = (Number.parseInt((await this.keys()).at(-1) ?? '') || 0) + 1;
    const key = `${position}-${file.id}`;
    try {
      await writeAtomically(this.contentOf(key), content);
      await this.records.write(key, { ...file, formats: [...formats], octets: content.length });
    } catch (error) {
      await this.erase(key).catch(storageError);
      throw error;
    }
  }

  async remove(id: string): Promise<void> {
    for (const key of await this.keys()) if (key.endsWith(`-${id}`)) await this.erase(key);
  }

  /** The files in the order in which they came. One that cannot be read is reported, and left as it is. */
  async load(report: (error: unknown) => void): Promise<SpoolFile[]> {
    const keys = await this.keys();
    const files: SpoolFile[] = [];
    for (const key of keys) files.push(...((await this.read(key).catch(report)) ?? []));
    const wanted = new Set(keys.map((key) => key + CONTENT));
    for (const name of (await unlessMissing(readdir(this.directory))) ?? []) {
      if (name.endsWith(CONTENT) && !wanted.has(name)) await rm(join(this.directory, name)).catch(report);
    }
    return files;
  }

  private async read(key: string): Promise<SpoolFile[]> {
    const record = await this.records.read(key);
    if (!record) return [];
    const { octets, ...file } = record;
    const content = await unlessMissing(readFile(this.contentOf(key)));
    if (content?.length !== octets) throw new StorageError('unreadable', `the content of ${key} is missing or damaged`);
    return [{ ...file, content: new Uint8Array(content) }];
  }

  private async erase(key: string): Promise<void> {
    await this.records.remove(key);
    await syncDirectory(this.directory);
    await rm(this.contentOf(key), { force: true });
  }

  private async keys(): Promise<string[]> {
    const keys = (await this.records.keys()).filter((key) => /^\d+-[\da-f]+$/.test(key));
    return keys.sort((a, b) => Number.parseInt(a) - Number.parseInt(b));
  }

  private contentOf(key: string): string {
    return join(this.directory, key + CONTENT);
  }
}
