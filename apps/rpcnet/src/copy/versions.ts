import { refuseSource, type Place } from '@septet/copy';
import { toHex } from '@septet/core';
import type { Reply } from '@septet/primitives/rfa';
import { RfaConnection, type RfaUser } from './connection.ts';

/** Makes one request, on a link of its own. */
export async function ask(
  user: RfaUser,
  host: string,
  request: Parameters<RfaConnection['request']>[0],
  signal?: AbortSignal,
): Promise<Reply> {
  const link = await RfaConnection.link(user, { host }, signal);
  return link.request(request).finally(() => link.close());
}

/** What a name stands for: a version of a file, or the reason why it cannot be opened. */
export async function look(
  user: RfaUser,
  host: string,
  file: string,
  signal?: AbortSignal,
): Promise<Pick<Reply, 'fault' | 'explanation'> & { version?: string }> {
  const reply = await ask(user, host, { name: 'OPEN.request', file, action: 'read', tellVersion: true }, signal);
  return { ...reply, version: reply.version && toHex(reply.version) };
}

/** Throws `CopyError` if the two names are of one file. */
export async function refuseSameFile(
  user: RfaUser,
  source: Required<Place>,
  { host, name }: Required<Place>,
  signal?: AbortSignal,
): Promise<void> {
  const original = await look(user, source.host, source.name, signal);
  refuseSource(`${host}:${name}`, (await look(user, host, name, signal)).version, original);
}
