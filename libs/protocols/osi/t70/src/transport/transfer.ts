import { concat, split, type Named } from '@septet/core';
import type { TData } from '@septet/primitives/transport';
import { DATA_HEADER_LENGTH, InvalidBlockError, type Block } from '../wire/block.ts';
import { sendBlock, tellUser, type Connection, type Out } from './connection.ts';
import { forgetTsdu, release } from './errors.ts';

export function sendTsdu(connection: Connection, { userData }: TData, out: Out): void {
  if (userData.length === 0) return out.reject('T.70 cannot carry an empty TSDU');
  const pieces = split(userData, connection.blockSize - DATA_HEADER_LENGTH);
  pieces.forEach((piece, index) => sendBlock({ name: 'TDT', end: index === pieces.length - 1, userData: piece }, out));
}

/** The checks of Table B.4, E 5, that depend on the connection: 1.5.3, 2.6 and 2.7. */
export function faultIn(
  { blockSize, length }: Connection,
  { userData }: Named<Block, 'TDT'>,
): InvalidBlockError | undefined {
  if (userData.length + DATA_HEADER_LENGTH > blockSize)
    return new InvalidBlockError('The TDT is larger than was agreed', 2);
  return userData.length === 0 && length === 0 ? new InvalidBlockError('An empty TDT ends no TSDU', 2) : undefined;
}

export function receiveData(connection: Connection, { end, userData }: Named<Block, 'TDT'>, out: Out): void {
  const { maxTsdu } = out.config;
  connection.length += userData.length;
  if (connection.length > maxTsdu)
    return release(connection, `A TSDU has more than ${maxTsdu} octets. Raise "maxTsdu".`, out);
  connection.parts.push(userData);
  if (!end) return void (out.cause && connection.causes.push(out.cause));
  tellUser(connection, { name: 'T-DATA.indication', userData: concat(connection.parts) }, out, {
    links: connection.causes,
  });
  forgetTsdu(connection);
}
