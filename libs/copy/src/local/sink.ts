import { access, constants, copyFile, open, realpath, rm, stat, type FileHandle } from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';
import { layoutOf, Refusal, type Layout } from '@septet/filestore';
import { unitsIn, type HostFormat } from '@septet/osi/file';
import type { FileAttributes } from '@septet/primitives/file';
import { commit, StorageError, temporaryBeside, unlessMissing, writeFully } from '@septet/storage';
import { CopyError, type Contents, type Sink, type SinkOptions } from '../protocol.ts';
import { onLocalFile } from './errors.ts';
import { requireOrdinary } from './source.ts';

interface Unfinished {
  readonly file: FileHandle;
  readonly path: string;
  readonly finalPath: string;
  readonly attributes: FileAttributes;
  readonly layout: Layout;
  offset: number;
  position: number;
  /** A failed sync is reported only once by the system, so it is kept for the commit. */
  synced: Promise<unknown>;
}

/** A file on this machine. It is written under a hidden name beside its own, and stays open between attempts. */
export class LocalSink implements Sink {
  label: string;
  private unfinished: Unfinished | undefined;

  constructor(
    private readonly given: string,
    private readonly options: SinkOptions,
    private readonly format: HostFormat,
  ) {
    this.label = given;
  }

  async open({ attributes }: Contents): Promise<number> {
    if (this.unfinished) return this.unfinished.position;
    const given = this.given || '.';
    const isDirectory = given.endsWith(sep) || (await stat(given).catch(() => undefined))?.isDirectory();
    this.label = isDirectory ? join(given, this.options.basename) : given;
    await onLocalFile(this.label, () => this.begin(attributes));
    return 0;
  }

  async write(data: readonly Uint8Array[]): Promise<void> {
    const { current } = this;
    const pieces = data.flatMap((each) => {
      try {
        return current.layout.toDisk(each, current.position + 1);
      } catch (error) {
        throw error instanceof Refusal
          ? new CopyError(`${this.label}: ${error.message}.\nThe source is damaged.`)
          : error;
      } finally {
        current.position += unitsIn(each, current.attributes);
      }
    });
    current.offset = await onLocalFile(this.label, () => writeFully(current.file, pieces, current.offset));
  }

  async secure(): Promise<void> {
    const { current } = this;
    await (current.synced = current.synced.then(() => onLocalFile(this.label, () => current.file.datasync())));
  }

  async commit(): Promise<void> {
    const { path, finalPath } = this.current;
    await this.secure();
    await onLocalFile(this.label, () => commit(path, finalPath, { replace: this.options.mode !== 'make' }));
  }

  async suspend(): Promise<void> {}

  async close(): Promise<void> {
    const { unfinished } = this;
    this.unfinished = undefined;
    if (unfinished) await Promise.allSettled([unfinished.file.close(), rm(unfinished.path, { force: true })]);
  }

  private get current(): Unfinished {
    if (!this.unfinished) throw new TypeError('The sink is not open');
    return this.unfinished;
  }

  private async begin(attributes: FileAttributes): Promise<void> {
    const { mode } = this.options;
    const finalPath = (await unlessMissing(realpath(this.label))) ?? this.label;
    const former = await unlessMissing(stat(finalPath));
    if (former) requireOrdinary(former);
    if (former && mode === 'make') throw new StorageError('exists', 'the file exists already');
    if (former || !mode.startsWith('make')) await access(finalPath, constants.W_OK);
    if (!(await unlessMissing(stat(dirname(finalPath)))))
      throw new StorageError('missing', 'there is no such directory');

    const path = temporaryBeside(finalPath);
    const layout = layoutOf({ attributes, format: this.format });
    const file = await open(path, 'wx', former?.mode);
    this.unfinished = { file, path, finalPath, attributes, layout, offset: 0, position: 0, synced: Promise.resolve() };
    if (former) await file.chmod(former.mode & 0o777);
    if (former && mode.endsWith('append')) {
      await copyFile(finalPath, path);
      this.unfinished.offset = (await file.stat()).size;
    }
  }
}
