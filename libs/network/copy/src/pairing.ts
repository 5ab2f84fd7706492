import { basename, posix } from 'node:path';
import type { Cause } from '@septet/core';
import type { Contents } from './contents.ts';
import type { Source } from './ends.ts';
import { InputSource } from './local/input.ts';
import { OutputSink } from './local/output.ts';
import { LocalSink } from './local/sink.ts';
import { LocalSource } from './local/source.ts';
import { reach, servicesOf, type Network, type Way } from './places.ts';
import type { FileMoves, FileProtocol, RemoteFile } from './protocol.ts';
import type { CopyOptions } from './request.ts';
import type { Run } from './run.ts';
import { Transfer } from './transfer.ts';

export type Role = 'source' | 'destination';

export interface Ends extends Run {
  removeSource(copied: Contents): Promise<boolean>;
}

/** Gives the session that a file is to be reached by, if there is one. */
export type Sessions = (role: Role, protocol: FileProtocol, file: RemoteFile) => FileMoves | undefined;

/** How each of the two places of a copy is reached. */
export function waysOf(options: CopyOptions): Record<Role, Way> {
  const { source, destination, byProtocol = {}, credentials, patience } = options;
  const isBetweenHosts = source.host !== undefined && destination.host !== undefined;
  const isRelayed = isBetweenHosts && !Object.values(byProtocol).some(({ interpret }) => interpret);
  const from = options.from ?? (isBetweenHosts ? source.host : undefined);
  const common = { from, credentials, byProtocol, isRelayed, patience };
  const password = options.sourcePassword ?? credentials?.password;
  return { source: { ...common, credentials: { ...credentials, password } }, destination: common };
}

/** Chooses the two ends of a copy, and what is to move the data between them. */
export function endsOf(
  network: Network,
  options: CopyOptions & { signal: AbortSignal },
  cause: Cause,
  sessions?: Sessions,
): Ends {
  const { source: from, destination: to, byProtocol = {}, mode = 'make-or-replace', input, output } = options;
  if (options.from !== undefined) servicesOf(network.plan, options.from);
  const ways = waysOf(options);
  const [origin, target] = (['source', 'destination'] as const).map((role) => {
    const { host, name } = options[role];
    if (host === undefined) return undefined;
    const { protocol, file } = reach(network, { host, name }, ways[role], cause);
    return { protocol, file, moves: sessions?.(role, protocol, file) ?? protocol };
  });

  const local = new LocalSource(from.name);
  const plain = origin ? origin.moves.source(origin.file) : input ? new InputSource(input) : local;
  const removeSource = (copied: Contents): Promise<boolean> =>
    origin?.moves.removeCopied(origin.file, copied, options.signal) ?? local.remove();
  const source = Object.values(byProtocol).reduce<Source>((inner, each) => each.interpret?.(inner) ?? inner, plain);

  const ownName = origin ? posix.basename(posix.normalize(from.name)) : input ? '' : basename(from.name);
  const sinkOptions = { ...options, mode, basename: options.basename ?? ownName };
  if (origin && target?.protocol === origin.protocol && target.moves.between && ways.source.isRelayed) {
    return { ...target.moves.between(origin.file, target.file, sinkOptions), removeSource };
  }
  const sink =
    target?.moves.sink(target.file, sinkOptions) ??
    (output ? new OutputSink(output) : new LocalSink(to.name, sinkOptions));
  return { transfer: new Transfer(source, sink, options), source, sink, removeSource };
}
