import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { writeAtomically } from './durable.ts';
import { StorageError, unlessMissing } from './errors.ts';

const EXTENSION = '.json';

/** A directory of small JSON files, each marked with the version of its format. */
export class Records<T> {
  private readonly envelope: z.ZodType<{ version: number; record: T }>;

  constructor(
    private readonly directory: string,
    private readonly version: number,
    schema: z.ZodType<T>,
  ) {
    this.envelope = z.object({ version: z.number().max(version), record: schema });
  }

  async keys(): Promise<string[]> {
    const names = (await unlessMissing(readdir(this.directory))) ?? [];
    return names.filter((name) => name.endsWith(EXTENSION)).map((name) => name.slice(0, -EXTENSION.length));
  }

  async read(key: string): Promise<T | undefined> {
    const text = await unlessMissing(readFile(this.pathOf(key), 'utf8'));
    if (text === undefined) return undefined;
    try {
      return this.envelope.parse(JSON.parse(text)).record;
    } catch (cause) {
      throw new StorageError('unreadable', `the record ${key} is damaged, or is from a later release`, { cause });
    }
  }

  write(key: string, record: T, options?: { durable?: boolean }): Promise<void> {
    return writeAtomically(this.pathOf(key), `${JSON.stringify({ version: this.version, record })}\n`, options);
  }

  remove(key: string): Promise<void> {
    return rm(this.pathOf(key), { force: true });
  }

  private pathOf(key: string): string {
    if (!/^\w[\w.-]*$/.test(key)) throw new TypeError('A record needs a plain key: use keyOf');
    return join(this.directory, key + EXTENSION);
  }
}
