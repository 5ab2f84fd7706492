import type { Contents } from './contents.ts';
import { ontoItself } from './destinations.ts';
import { CopyError } from './errors.ts';
import { beginOperation } from './operation.ts';
import { endsOf, type Ends } from './pairing.ts';
import { labelOf, parsePlace, plainly, reach, type Access, type Network, type Place } from './places.ts';
import type { CopyOptions } from './request.ts';
import type { Mover, Progress, Run } from './run.ts';

export interface CopyReport extends Progress {
  readonly source: string;
  /** With the name that it was given, if a directory was named. */
  readonly destination: string;
  readonly traceId: string | undefined;
}

/** The signal in its options cancels it. */
export interface RunningCopy<Report = CopyReport> extends Pick<Mover, 'suspend' | 'restart'> {
  readonly done: Promise<Report>;
  readonly traceId: string | undefined;
}

/** The copy is complete, but its source could not be deleted, or was no longer the file that had been copied. */
export class SourceKept extends CopyError {
  override readonly name = 'SourceKept';

  constructor({ source, sink }: Run, why: string) {
    super(`Copied ${source.label} to ${sink.label}, but the source is not deleted.\n${why}`);
  }
}

/** Copies one file, as one trace. Throws `CopyError`. */
export async function copy(network: Network, options: CopyOptions): Promise<CopyReport> {
  return startCopy(network, options).done;
}

export function startCopy(network: Network, options: CopyOptions): RunningCopy {
  const { source: from, destination: to } = options;
  const attributes = { 'septet.source': from.host ?? 'local', 'septet.destination': to.host ?? 'local' };
  const subject = `${from.host === undefined ? (options.basename ?? from.name) : labelOf(from)} to ${labelOf(to)}`;
  const operation = beginOperation(network, { name: 'copy', subject, attributes }, options);
  const { traceId } = operation;
  const onProgress = (progress: Progress): void => {
    operation.noteAnswer();
    options.onProgress?.(progress);
  };
  let ends: Ends | undefined;
  const done = operation.run(async () => {
    ends = endsOf(operation.network, { ...options, onProgress, signal: operation.signal }, operation.cause);
    const progress = await ends.transfer.run();
    if (options.deleteSource) await deleteSource(ends, operation.signal);
    return { ...progress, source: ends.source.label, destination: ends.sink.label, traceId };
  });
  return { done, traceId, suspend: async () => ends?.transfer.suspend(), restart: () => ends?.transfer.restart() };
}

export async function deleteSource(ends: Ends, signal: AbortSignal): Promise<void> {
  const { transfer, source, sink } = ends;
  // A host that tells no versions has let the copy go ahead.
  if (plainly(parsePlace(source.label)) === plainly(parsePlace(sink.label))) throw ontoItself(sink.label);
  if (!transfer.copied) throw new TypeError('Nothing has been copied');
  if (signal.aborted) throw new SourceKept(ends, 'The copy was stopped before that.');
  const isGone = await ends.removeSource(transfer.copied).catch((error: unknown) => {
    if (signal.aborted) throw new SourceKept(ends, 'The copy was stopped as it asked for that. See if it is there.');
    throw error instanceof CopyError ? new SourceKept(ends, error.message) : error;
  });
  if (!isGone) throw new SourceKept(ends, 'It has changed since it was read. Copy it again for what it holds now.');
}

export function describeFile(network: Network, place: Required<Place>, access: Access = {}): Promise<Contents> {
  const operation = beginOperation(network, { name: 'attributes', subject: labelOf(place) }, access);
  return operation.run(() => {
    const { protocol, file } = reach(operation.network, place, access, operation.cause);
    return protocol.describe(file, operation.signal);
  });
}

export function deleteFile(network: Network, place: Required<Place>, access: Access = {}): Promise<void> {
  const operation = beginOperation(network, { name: 'delete', subject: labelOf(place) }, access);
  return operation.run(() => {
    const { protocol, file } = reach(operation.network, place, access, operation.cause);
    return protocol.remove(file, operation.signal);
  });
}
