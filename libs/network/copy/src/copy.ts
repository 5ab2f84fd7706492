import { basename, posix, resolve } from 'node:path';
import type { Cause } from '@septet/core';
import type { Contents } from './contents.ts';
import { ontoItself } from './destinations.ts';
import type { SinkOptions, Source } from './ends.ts';
import { CopyError } from './errors.ts';
import { LocalSink } from './local/sink.ts';
import { LocalSource } from './local/source.ts';
import type { CopyMode } from './modes.ts';
import { beginOperation } from './operation.ts';
import { labelOf, parsePlace, reach, servicesOf, type Access, type Network, type Place } from './places.ts';
import type { Mover, Progress, Run, TransferOptions } from './run.ts';
import { Transfer } from './transfer.ts';

export interface CopyOptions extends Access, TransferOptions, Pick<SinkOptions, 'restricted' | 'maximumSize'> {
  readonly source: Place;
  readonly destination: Place;
  readonly mode?: CopyMode;
  /** The source's password, where it is not the one in the credentials. */
  readonly sourcePassword?: string;
  readonly deleteSource?: boolean;
  /** What to call the copy inside a directory, where the source's own name means nothing. Empty for no name. */
  readonly basename?: string;
}

export interface CopyReport extends Progress {
  readonly source: string;
  /** With the name that it was given, if a directory was named. */
  readonly destination: string;
  readonly traceId: string | undefined;
}

/** The signal in its options cancels it. */
export interface RunningCopy extends Pick<Mover, 'suspend' | 'restart'> {
  readonly done: Promise<CopyReport>;
}

/** The copy is complete, but its source could not be deleted, or was no longer the file that had been copied. */
export class SourceKept extends CopyError {
  override readonly name = 'SourceKept';

  constructor({ source, sink }: Run, why: string) {
    super(`Copied ${source.label} to ${sink.label}, but the source is not deleted.\n${why}`);
  }
}

interface Ends extends Run {
  removeSource(copied: Contents): Promise<boolean>;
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
  let ends: Ends | undefined;
  const done = operation.run(async () => {
    ends = endsOf(network, { ...options, signal: operation.signal }, operation.cause);
    const progress = await ends.transfer.run();
    if (options.deleteSource) await deleteSource(ends, operation.signal);
    return { ...progress, source: ends.source.label, destination: ends.sink.label, traceId: operation.traceId };
  });
  return { done, suspend: async () => ends?.transfer.suspend(), restart: () => ends?.transfer.restart() };
}

async function deleteSource(ends: Ends, signal: AbortSignal): Promise<void> {
  const { transfer, source, sink } = ends;
  // A host that tells no versions has let the copy go ahead.
  if (plainly(source.label) === plainly(sink.label)) throw ontoItself(sink.label);
  if (!transfer.copied) throw new TypeError('Nothing has been copied');
  if (signal.aborted) throw new SourceKept(ends, 'The copy was stopped before that.');
  const isGone = await ends.removeSource(transfer.copied).catch((error: unknown) => {
    if (signal.aborted) throw new SourceKept(ends, 'The copy was stopped as it asked for that. See if it is there.');
    throw error instanceof CopyError ? new SourceKept(ends, error.message) : error;
  });
  if (!isGone) throw new SourceKept(ends, 'It has changed since it was read. Copy it again for what it holds now.');
}

function plainly(label: string): string {
  const { host, name } = parsePlace(label);
  return host === undefined ? resolve(name) : `${host}:${posix.join(name, '.')}`;
}

export function describeFile(network: Network, place: Required<Place>, access: Access = {}): Promise<Contents> {
  const { cause, signal, run } = beginOperation(network, { name: 'attributes', subject: labelOf(place) }, access);
  return run(() => {
    const { protocol, file } = reach(network, place, access, cause);
    return protocol.describe(file, signal);
  });
}

export function deleteFile(network: Network, place: Required<Place>, access: Access = {}): Promise<void> {
  const { cause, signal, run } = beginOperation(network, { name: 'delete', subject: labelOf(place) }, access);
  return run(() => {
    const { protocol, file } = reach(network, place, access, cause);
    return protocol.remove(file, signal);
  });
}

function endsOf(network: Network, options: CopyOptions & { signal: AbortSignal }, cause: Cause): Ends {
  const { source: from, destination: to, byProtocol = {}, credentials, patience, mode = 'make-or-replace' } = options;
  if (options.from !== undefined) servicesOf(network.plan, options.from);
  const interpreters = Object.values(byProtocol).filter(({ interpret }) => interpret !== undefined);
  const isBetweenHosts = from.host !== undefined && to.host !== undefined;
  const isRelayed = isBetweenHosts && interpreters.length === 0;
  const entryHost = options.from ?? (isBetweenHosts ? from.host : undefined);
  const common = { from: entryHost, credentials, byProtocol, isRelayed, patience };
  const access = {
    ...common,
    credentials: { ...credentials, password: options.sourcePassword ?? credentials?.password },
  };

  const origin =
    from.host === undefined ? undefined : reach(network, { host: from.host, name: from.name }, access, cause);
  const local = new LocalSource(from.name);
  const plain = origin ? origin.protocol.source(origin.file) : local;
  const removeSource = (copied: Contents): Promise<boolean> =>
    origin?.protocol.removeCopied(origin.file, copied, options.signal) ?? local.remove();
  const source = interpreters.reduce<Source>((inner, each) => each.interpret?.(inner) ?? inner, plain);

  const ownName = origin ? posix.basename(posix.normalize(from.name)) : basename(from.name);
  const sinkOptions = { ...options, mode, basename: options.basename ?? ownName };
  const target = to.host === undefined ? undefined : reach(network, { host: to.host, name: to.name }, common, cause);
  if (origin && target?.protocol === origin.protocol && target.protocol.between && isRelayed) {
    return { ...target.protocol.between(origin.file, target.file, sinkOptions), removeSource };
  }
  const sink = target ? target.protocol.sink(target.file, sinkOptions) : new LocalSink(to.name, sinkOptions);
  return { transfer: new Transfer(source, sink, options), source, sink, removeSource };
}
