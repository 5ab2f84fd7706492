import type { Contents } from './contents.ts';
import type { SinkOptions } from './ends.ts';
import { CopyError, InDoubt } from './errors.ts';

// What every kind of sink has in common.

/** Whether a name on a host can only be a directory's, whatever the host has. */
export function endsAsDirectory(name: string): boolean {
  return /(^|\/)\.?$/.test(name);
}

/** The name that a copy takes inside the directory `label`. */
export function nameWithin(label: string, { basename }: SinkOptions): string {
  if (basename !== '') return basename;
  throw new CopyError(`${label} is a directory, and the source has no name of its own.\nGive the copy a name.`);
}

/** The same for a directory on a host, from its file store. */
export function nameOnHost(host: string, directory: string, options: SinkOptions): string {
  const prefix = directory.replace(/(^|(?<=\/))\.$/, '').replace(/([^/])$/, '$1/');
  return prefix + nameWithin(`${host}:${directory}`, options);
}

export function ontoItself(label: string): CopyError {
  return new CopyError(`${label} is the same file as the source.\nName another destination.`);
}

export function refuseSource(label: string, version: string | undefined, source: Pick<Contents, 'version'>): void {
  if (version && version === source.version) throw ontoItself(label);
}

/** For a copy that ends between its last data and their confirmation. To begin again might append twice. */
export function inDoubt(label: string, cause: string): CopyError {
  return new InDoubt(`${cause}\nLook at ${label} before you copy again: it may be done.`);
}

export function digestDiffers(label: string): CopyError {
  return new CopyError(
    `${label}: the digest differs, so the source changed while it was being copied, or the data was damaged on its way.\n` +
      'The destination is as it was. Copy again.',
  );
}

/** For a copy whose signal has aborted when it could no longer be called back. */
export function cancelledLate(label: string, reason: unknown): CopyError {
  const cause = reason instanceof CopyError ? `${reason.summary} ` : '';
  return inDoubt(label, `${cause}The copy was stopped at its very end, before its host had confirmed it.`);
}
