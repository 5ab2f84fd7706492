import { DecodeError } from '@septet/core';
import type { Reason, Subset, Token, TokenPosition } from '@septet/primitives/session';

/** Table 3.4/6. */
export const ITEM = {
  userData: 16,
  extension: 17,
  markConfirmation: 18,
  connect: 19,
  accept: 20,
  refuse: 21,
  initiatorAddress: 22,
  acceptorAddress: 23,
  connectionIdentifier: 24,
  abort: 25,
  resync: 26,
  resyncAck: 27,
  cancel: 129,
  notFinished: 130,
  prepare: 202,
  disconnect: 203,
  finish: 204,
  protocolIdentification: 205,
  pleaseTokens: 206,
  giveTokens: 207,
} as const;

export const VERSION = 1;
/** The first octet of the refuse, disconnect and abort items. */
export const TRANSPORT_DISCONNECT = 0x80;

// In each list, a value's position is its code.
export const SUBSETS: readonly (Subset | undefined)[] = [undefined, 'a', 'b', 'c', 'd', 'e'];
export const POSITIONS: readonly TokenPosition[] = ['initiator', 'acceptor', 'acceptorChooses'];
export const REASONS: readonly Reason[] = [
  'notSpecified',
  'versionUnknown',
  'subsetNotSupported',
  'unacceptableParameters',
  'addressInvalid',
  'rejectedByUser',
  'protocolError',
];

/** The order of tokens in GIVE TOKENS, PLEASE TOKENS and the extension item. Settings have the last two swapped. */
export const TRANSFER_ORDER: readonly Token[] = ['data', 'synchronize', 'terminate', 'endDu'];

export function named<T>(values: readonly (T | undefined)[], code: number, field: string): T {
  const value = values[code];
  if (value === undefined) throw new DecodeError(`the value ${code} of ${field} is reserved`);
  return value;
}

export function requireZero(bits: number): void {
  if (bits !== 0) throw new DecodeError('a reserved field is not zero');
}
