import { toHex } from '@septet/core';
import {
  closeUnit,
  issue,
  issueBind,
  unlessMalformed,
  unwrap,
  type Unit,
  type UnitOut,
} from '@septet/rpcnet/codecs/piu';
import { decodeBlock } from '../wire/decode.ts';
import { encodeBlock } from '../wire/encode.ts';
import { BLOCK_SIZE, type Block, type Window } from '../wire/message.ts';
import { aligned, bitFor, BLOCK_MODULUS, countBits, moreAdvanced, START, WINDOW, withBlock } from './window.ts';

/** The receiving side of a data channel (figure 10), in an RFAC or an RFAP. Its owner stores the blocks. */
export interface Receiver {
  unit?: Unit;
  window: Window;
  /** Of the whole transfer, once the last block has come. */
  length?: number;
  /** Blocks accepted since the last status. */
  fresh: number;
  /** The sender has promised a digest, and the transfer is not over without it. */
  awaitsDigest?: boolean;
  /** In hexadecimal. */
  digest?: string;
}

export interface Arrival {
  readonly block?: { readonly number: number; readonly data: Uint8Array };
  readonly statusDue: boolean;
}

export function createReceiver(window = START, length?: number): Receiver {
  return { window, length, fresh: 0 };
}

export function blocksIn(length: number): number {
  return Math.max(1, Math.ceil(length / BLOCK_SIZE));
}

export function isComplete({ window, length }: Pick<Receiver, 'window' | 'length'>): boolean {
  return length !== undefined && window.edge >= blocksIn(length);
}

/** Nothing more is to come from the sender. */
export function isOver(receiver: Pick<Receiver, 'window' | 'length' | 'awaitsDigest'>): boolean {
  return isComplete(receiver) && !receiver.awaitsDigest;
}

export function octetsIn(window: Window, length = Infinity): number {
  return Math.min((window.edge + countBits(window.bits)) * BLOCK_SIZE, length);
}

export function hangUp(receiver: Receiver, out: UnitOut): void {
  if (receiver.unit) closeUnit(receiver.unit, out);
  receiver.unit = undefined;
}

/** Accepts a connection, in place of any that it still has. After a restart, its owner must send a status. */
export function acceptConnection(receiver: Receiver, unit: Unit, restart: Window | undefined, out: UnitOut): void {
  hangUp(receiver, out);
  receiver.unit = unit;
  if (restart) receiver.window = moreAdvanced(receiver.window, aligned(restart, receiver.window));
  issueBind(unit, { action: 'accept' }, out);
}

/** A sender that knows that all has arrived, and still asks without a digest, has none to give after all. */
function takeRequest(receiver: Receiver, { number, digest }: Block & { type: 'REQUEST' }): void {
  const knowsOfAll = isComplete(receiver) && number === receiver.window.edge % BLOCK_MODULUS;
  if (digest) receiver.digest = toHex(digest);
  if (digest || knowsOfAll) receiver.awaitsDigest = false;
}

/** The states CHECK SEQUENCE NUMBER and UPDATE WINDOW. A block that cannot be read counts as lost. */
export function takeBlock(receiver: Receiver, message: Uint8Array): Arrival {
  const block = unlessMalformed(decodeBlock, message);
  if (block?.type === 'REQUEST') takeRequest(receiver, block);
  if (!block || !('data' in block)) return { statusDue: block?.type === 'REQUEST' };
  const before = receiver.window;
  const number = unwrap(block.number, before.edge, BLOCK_MODULUS);
  const end = Math.min(before.edge + WINDOW, receiver.length === undefined ? Infinity : blocksIn(receiver.length));
  if (number >= end || before.bits & bitFor(before, number)) return { statusDue: false };
  receiver.window = withBlock(before, number);
  if (block.type === 'LAST') receiver.length = number * BLOCK_SIZE + block.data.length;
  const changesHoles =
    (before.bits === 0) !== (receiver.window.bits === 0) || (before.bits !== 0 && number === before.edge);
  const statusDue = ++receiver.fresh >= WINDOW / 2 || changesHoles || block.type === 'LAST' || isComplete(receiver);
  if (statusDue) receiver.fresh = 0;
  return { block: { number, data: block.data }, statusDue };
}

/** What goes against the flow goes by BREAK. */
function signal({ unit }: Receiver, block: Block, out: UnitOut): void {
  if (unit) issue(unit, { name: 'BREAK.request', userData: encodeBlock(block) }, out);
}

export function sendStatus(receiver: Receiver, { edge, bits }: Window, out: UnitOut): void {
  signal(receiver, { type: 'STATUS', number: edge, bits }, out);
}

/** "Last block acknowledged" bears the last block that is stored: the sender's own last only if all went well. */
export function acknowledge(receiver: Receiver, storedBlocks: number, out: UnitOut): void {
  signal(receiver, { type: 'ACKNOWLEDGE', number: storedBlocks - 1 }, out);
}
