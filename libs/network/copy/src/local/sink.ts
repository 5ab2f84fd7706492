import { access, constants, open, realpath, rm, stat, type FileHandle } from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';
import { equalOctets } from '@septet/core';
import { commit, digestOfOctets, latched, StorageError, unlessMissing, versionAt, writeFully } from '@septet/storage';
import { unitsIn, type Contents, type DigestCheck, type LocalLayout } from '../contents.ts';
import { digestDiffers, nameWithin, refuseSource } from '../destinations.ts';
import type { Sink, SinkOptions } from '../ends.ts';
import { append } from './appending.ts';
import { onLocalFile } from './errors.ts';
import { partBeside } from './parts.ts';
import { requireOrdinary } from './source.ts';

interface Unfinished {
  readonly file: FileHandle;
  readonly path: string;
  readonly finalPath: string;
  readonly contents: Contents;
  readonly layout: LocalLayout;
  offset: number;
  position: number;
  /** A failed sync is reported only once by the system, so it is kept for the commit. */
  synced: Promise<unknown>;
}

export const AS_IT_COMES: LocalLayout = {
  check: {},
  digestUnit: 'octets',
  toDisk: (data) => [data],
  digestOf: (file, count, signal) => digestOfOctets(file, 0, count, signal),
};

/** A file on this machine. It is written under a hidden name beside its own, and stays open between attempts. */
export class LocalSink implements Sink {
  readonly isLocal = true;
  label: string;
  private signal: AbortSignal | undefined;
  private unfinished: Unfinished | undefined;

  constructor(
    private readonly given: string,
    private readonly options: SinkOptions,
  ) {
    this.label = given;
  }

  get check(): DigestCheck | undefined {
    return this.unfinished?.layout.check;
  }

  async open(contents: Contents, signal: AbortSignal): Promise<number> {
    this.signal = signal;
    if (this.unfinished) return this.unfinished.position;
    const given = this.given || '.';
    const isDirectory = given.endsWith(sep) || (await stat(given).catch(() => undefined))?.isDirectory();
    this.label = isDirectory ? join(given, nameWithin(given, this.options)) : given;
    refuseSource(this.label, await onLocalFile(this.label, () => versionAt(this.label)), contents);
    await onLocalFile(this.label, () => this.begin(contents));
    return 0;
  }

  async write(data: readonly Uint8Array[]): Promise<void> {
    const { current } = this;
    const pieces = data.flatMap((each) => {
      const rank = current.position + 1;
      current.position += unitsIn(each, current.contents);
      return current.layout.toDisk(each, rank);
    });
    current.offset = await onLocalFile(this.label, () => writeFully(current.file, pieces, current.offset));
  }

  async secure(): Promise<void> {
    const { current } = this;
    await (current.synced = current.synced.then(() => onLocalFile(this.label, () => current.file.datasync())));
  }

  /** What a file holds is read only now, and under its latch, so that appends at the same time all count. */
  async commit(digest?: Uint8Array): Promise<void> {
    const { file, path, finalPath } = this.current;
    const { mode } = this.options;
    await Promise.all([this.secure(), digest && this.compare(digest)]);
    const install = async (): Promise<void> => {
      const appends = mode === 'append' || (mode === 'make-or-append' && (await versionAt(finalPath)) !== '');
      await (appends ? append(file, finalPath) : commit(path, finalPath, { replace: mode !== 'make' }));
    };
    await onLocalFile(this.label, () => latched(finalPath, install, this.signal));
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

  private async compare(digest: Uint8Array): Promise<void> {
    const { file, layout, position } = this.current;
    const own = await onLocalFile(this.label, () => layout.digestOf(file, position, this.signal));
    if (!equalOctets(own, digest)) throw digestDiffers(this.label);
  }

  private async begin(contents: Contents): Promise<void> {
    const { mode } = this.options;
    const finalPath = (await unlessMissing(realpath(this.label))) ?? this.label;
    const former = await unlessMissing(stat(finalPath));
    if (former) requireOrdinary(former);
    if (former && mode === 'make') throw new StorageError('exists', 'the file exists already');
    if (former || !mode.startsWith('make')) await access(finalPath, constants.W_OK);
    if (!(await unlessMissing(stat(dirname(finalPath)))))
      throw new StorageError('missing', 'there is no such directory');

    const path = partBeside(finalPath);
    const layout = contents.description?.localLayout(this.label) ?? AS_IT_COMES;
    const file = await open(path, 'wx+', former?.mode);
    this.unfinished = { file, path, finalPath, contents, layout, offset: 0, position: 0, synced: Promise.resolve() };
    if (former) await file.chmod(former.mode & 0o777);
  }
}
