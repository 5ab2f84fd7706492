import { EMPTY } from '@septet/core';
import { giveTokens, LONGEST, requireLength, requireSomeTokens } from '@septet/osi/codecs/dialogue';
import type { Token } from '@septet/primitives/session';
import type { Connection, On, Out } from '../connection.ts';
import type { DataTransfer, Delimiters } from '../wire/spdu.ts';
import { reachDeliveryPoint } from './receiving.ts';
import { send, sendDelimiters } from './sending.ts';

/** Tokens go by DATA TRANSFER whenever this side may send one (note D.9). */
export function requestGive(connection: Connection, { tokens }: On<'S-TOKENS-GIVE.request'>, out: Out): void {
  const { dialogue, outgoing } = connection;
  const maySendData = dialogue.holders.data !== 'there';
  giveTokens(dialogue, 'here', tokens);
  outgoing.quarantined = 0;
  if (maySendData) sendDelimiters(connection, delimitersGiving(tokens, outgoing.quarantineSize > 0), out);
  else send(connection, { name: 'GT', tokens }, out);
}

export function receiveGive(connection: Connection, { tokens }: On<'GT'>, out: Out): void {
  giveTokens(connection.dialogue, 'there', tokens);
  reachDeliveryPoint(connection, out);
  out.up({ name: 'S-TOKENS-GIVE.indication', tokens });
}

/** Neither end checks who holds the tokens, since the plea may have crossed them. */
export function requestPlease(connection: Connection, { tokens, userData }: On<'S-PLEASE.request'>, out: Out): void {
  requireSomeTokens(connection.dialogue, tokens);
  requireLength(userData, LONGEST.please);
  connection.outgoing.quarantined = 0;
  send(connection, { name: 'PT', tokens, userData }, out);
}

export function receivePlease(connection: Connection, { tokens, userData }: On<'PT'>, out: Out): void {
  requireSomeTokens(connection.dialogue, tokens);
  reachDeliveryPoint(connection, out);
  out.up({ name: 'S-PLEASE.indication', tokens, userData });
}

export function tokensGivenBy({ enclosure, extension }: DataTransfer): readonly Token[] {
  const others = extension?.tokens ?? [];
  return enclosure === 'giveDataToken' ? ['data', ...others] : others;
}

function delimitersGiving(tokens: readonly Token[], quarantining: boolean): Delimiters {
  const others = tokens.filter((token) => token !== 'data');
  const otherwise = quarantining ? 'endOfQuarantine' : 'none';
  return {
    enclosure: others.length < tokens.length ? 'giveDataToken' : otherwise,
    mark: 'none',
    extension: others.length > 0 ? { tokens: others, markData: EMPTY } : undefined,
  };
}
