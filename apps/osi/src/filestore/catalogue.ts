import type { Stats } from 'node:fs';
import { globalOf, PLAIN_FILE, type Caller, type Definition, type HostFormat } from '@septet/osi/file';
import type { FileAttributes, HistoryAttributes } from '@septet/primitives/file';
import { keyOf, Records, storageError, type Location, type Root } from '@septet/storage';
import * as z from 'zod';
import { ifPossible } from './refusal.ts';

export const anObject = <T>(): z.ZodType<T> => z.custom<T>((value) => typeof value === 'object' && value !== null);

/** A file that is in the directory. */
export interface Entry {
  readonly definition: Definition;
  readonly stats: Stats;
  /** As in a cursor. */
  readonly size: number;
}

const stored = z.object({ name: z.string(), definition: anObject<Definition>(), octets: z.number(), size: z.number() });

/** What the store knows about its files beyond their names and content. A plain, unprotected file has no definition. */
export class Catalogue {
  private readonly definitions: Records<z.infer<typeof stored>>;
  /** Kept apart because every reader writes it, without waiting for the disk. */
  private readonly histories: Records<HistoryAttributes>;

  constructor(
    root: Root,
    private readonly format: HostFormat,
  ) {
    this.definitions = new Records(root.privatePath('definitions'), 1, stored);
    this.histories = new Records(root.privatePath('histories'), 1, anObject<HistoryAttributes>());
  }

  /** A file that someone has changed on disk keeps its protection, but is plain from then on. */
  async find({ name, stats }: Location): Promise<Entry | undefined> {
    if (!stats) return undefined;
    const record = await this.definitions.read(keyOf(name));
    if (record?.octets === stats.size) return { definition: record.definition, stats, size: record.size };
    const attributes = { ...PLAIN_FILE, accessControlList: record?.definition.attributes.accessControlList };
    return { definition: { ...record?.definition, attributes, format: this.format }, stats, size: stats.size };
  }

  async definitionOf(name: string): Promise<Definition | undefined> {
    return (await this.definitions.read(keyOf(name)))?.definition;
  }

  /** The attributes as RA gives them. */
  async describe(name: string, { definition: { attributes }, stats, size }: Entry): Promise<FileAttributes> {
    const global = globalOf(attributes);
    const currentSize = Math.min(global.dataType === 'heterogeneous' ? size : Math.ceil(size / 1024), 0xffff_ffff);
    const history = {
      creationDate: dateOf(stats.birthtimeMs || stats.mtimeMs),
      ...(await this.historyOf(name)),
      lastModificationDate: dateOf(stats.mtimeMs),
    };
    return { ...attributes, global: { ...global, currentSize }, history };
  }

  async define(name: string, definition: Definition, octets: number, size: number): Promise<void> {
    const { attributes, passwordHash, owner } = definition;
    const { structure, dataType, maximumSize } = globalOf(attributes);
    const isPlain = structure === 'unstructured' && dataType === 'transparent' && maximumSize === undefined;
    if (isPlain && !passwordHash && !owner) await this.definitions.remove(keyOf(name));
    else await this.definitions.write(keyOf(name), { name, definition, octets, size });
  }

  /** Clause 2.1.3.5. The history is for statistics only, so readers at the same moment may count as one. */
  async note(name: string, event: 'creation' | 'access' | 'modification', { user }: Caller): Promise<void> {
    const now = dateOf(Date.now());
    const before = event === 'creation' ? { creationDate: now, creationUser: user } : await this.historyOf(name);
    const { accesses = 0, modifications = 0 } = before as HistoryAttributes;
    const access = { lastAccessDate: now, lastAccessUser: user, accesses: accesses + 1 };
    const modification = event !== 'access' && { lastModificationUser: user, modifications: modifications + 1 };
    await ifPossible(this.histories.write(keyOf(name), { ...before, ...access, ...modification }, { durable: false }));
  }

  async remove(name: string): Promise<void> {
    await Promise.all([this.definitions.remove(keyOf(name)), this.histories.remove(keyOf(name))]);
  }

  private async historyOf(name: string): Promise<HistoryAttributes> {
    return (await this.histories.read(keyOf(name)).catch((error) => void storageError(error))) ?? {};
  }
}

/** Nothing for a date that two digits of year cannot stand for. */
function dateOf(milliseconds: number): string | undefined {
  if (milliseconds < 0 || milliseconds >= Date.UTC(2070, 0)) return undefined;
  return new Date(milliseconds).toISOString().replace(/\.\d+/, '');
}
