import { basename, posix } from 'node:path';
import type { Cause } from '@septet/core';
import type { FileAttributes } from '@septet/primitives/file';
import { InterpretedSource } from './interpretation.ts';
import { LocalSink } from './local/sink.ts';
import { LocalSource } from './local/source.ts';
import { formatOf, reach, servicesOf, type Access, type Network, type Place } from './places.ts';
import type { Contents, CopyMode, Run, SinkOptions } from './protocol.ts';
import { Transfer, type Progress, type TransferOptions } from './transfer.ts';

export interface CopyOptions extends Access, TransferOptions, Pick<SinkOptions, 'restricted' | 'maximumSize'> {
  readonly source: Place;
  readonly destination: Place;
  readonly mode?: CopyMode;
  /** Reads a plain source as text or as records. */
  readonly attributes?: FileAttributes;
  /** The code page of text that is not Unicode. */
  readonly encoding?: string;
  /** The source's password, where it is not the one in the credentials. */
  readonly sourcePassword?: string;
  readonly deleteSource?: boolean;
}

export interface CopyReport extends Progress {
  readonly source: string;
  /** With the name that it was given, if a directory was named. */
  readonly destination: string;
  readonly traceId: string | undefined;
}

/** ECMA-85 appendix E. The options' signal is its CANCEL. */
export interface RunningCopy extends Pick<Transfer, 'suspend' | 'restart'> {
  readonly done: Promise<CopyReport>;
}

interface Ends extends Run {
  removeSource(): Promise<void>;
}

const NEVER = new AbortController().signal;

/** Copies one file, as one trace. Throws `CopyError`. */
export async function copy(network: Network, options: CopyOptions): Promise<CopyReport> {
  return startCopy(network, options).done;
}

export function startCopy(network: Network, options: CopyOptions): RunningCopy {
  const places = {
    'septet.source': options.source.host ?? 'local',
    'septet.destination': options.destination.host ?? 'local',
  };
  const operation = network.bus.telemetry.operation('copy', places);
  const { transfer, source, sink, removeSource } = endsOf(network, options, operation.cause);
  const finish = async (): Promise<CopyReport> => {
    const progress = await transfer.run();
    if (options.deleteSource) await removeSource();
    return { ...progress, source: source.label, destination: sink.label, traceId: operation.cause?.traceId };
  };
  return { done: ending(operation, finish()), suspend: () => transfer.suspend(), restart: () => transfer.restart() };
}

export async function describeFile(network: Network, place: Required<Place>, access: Access = {}): Promise<Contents> {
  const operation = network.bus.telemetry.operation('attributes');
  const { protocol, file } = reach(network, place, access, operation.cause);
  return ending(operation, protocol.describe(file, NEVER));
}

export async function deleteFile(network: Network, place: Required<Place>, access: Access = {}): Promise<void> {
  const operation = network.bus.telemetry.operation('delete');
  const { protocol, file } = reach(network, place, access, operation.cause);
  return ending(operation, protocol.remove(file, NEVER));
}

/** The trace says that it failed, but not why, since a message may quote the file. */
async function ending<T>(operation: { end(failure?: string): void }, work: Promise<T>): Promise<T> {
  try {
    const result = await work;
    operation.end();
    return result;
  } catch (error) {
    operation.end('It failed.');
    throw error;
  }
}

function endsOf(network: Network, options: CopyOptions, cause: Cause): Ends {
  const { source: from, destination: to, attributes, credentials, mode = 'make-or-replace' } = options;
  if (options.from !== undefined) servicesOf(network.plan, options.from);
  const isRelayed = from.host !== undefined && to.host !== undefined;
  // Between two hosts, floating point stays as it is transferred, so that no digit is lost on the way.
  const format = formatOf({
    format: { ...options.format, ...(isRelayed && !attributes && { floating: 'hexadecimal' }) },
  });
  const common = { from: options.from ?? (isRelayed ? from.host : undefined), credentials, format };
  const access = {
    ...common,
    credentials: { ...credentials, password: options.sourcePassword ?? credentials?.password },
  };

  const origin =
    from.host === undefined ? undefined : reach(network, { host: from.host, name: from.name }, access, cause);
  const local = new LocalSource(from.name);
  const plain = origin ? origin.protocol.source(origin.file) : local;
  const removeSource = (): Promise<void> =>
    origin?.protocol.remove(origin.file, options.signal ?? NEVER) ?? local.remove();
  const source = attributes ? new InterpretedSource(plain, attributes, format, options.encoding) : plain;

  const sinkOptions = { ...options, mode, basename: (origin ? posix.basename : basename)(from.name) };
  const target = to.host === undefined ? undefined : reach(network, { host: to.host, name: to.name }, common, cause);
  if (origin && target?.protocol === origin.protocol && target.protocol.between && !attributes) {
    return { ...target.protocol.between(origin.file, target.file, sinkOptions), removeSource };
  }
  const sink = target ? target.protocol.sink(target.file, sinkOptions) : new LocalSink(to.name, sinkOptions, format);
  return { transfer: new Transfer(source, sink, options), source, sink, removeSource };
}
