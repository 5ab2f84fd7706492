import { EMPTY, split, type Provenance } from '@septet/core';
import { LONGEST_VALUE } from '@septet/osi/codecs/tlv';
import type { Connection, Out } from '../connection.ts';
import { encodeBlock, encodeSpdu, extensionSize, wrappingSize } from '../wire/encode.ts';
import { HEADER_SIZE } from '../wire/header.ts';
import { isUserItem } from '../wire/items.ts';
import { isExpedited, type Delimiters, type Spdu } from '../wire/spdu.ts';
import { joined, noteCause } from './provenance.ts';

export const BLOCKING_TIMER = 'blocking';
export const UNDELIMITED: Delimiters = { enclosure: 'none', mark: 'none' };
/** The type and length of a blocking item are never split (3.4.3), and a part has at least one octet. */
const SMALLEST_PART = 4;

/** Sends a message, after whatever is blocked. */
export function send(connection: Connection, spdu: Spdu, out: Out, provenance?: Provenance): void {
  flush(connection, out);
  const name = isExpedited(spdu) ? 'T-EXPEDITED-DATA.request' : 'T-DATA.request';
  out.down({ name, userData: encodeSpdu(spdu) }, provenance);
}

export function sendSegmented(connection: Connection, name: 'DT' | 'TD', ssdu: Uint8Array, out: Out): void {
  const segments = split(ssdu, connection.outgoing.spduSize - HEADER_SIZE);
  for (const [index, userData] of segments.entries()) {
    const content = index === segments.length - 1 ? 'last' : 'more';
    send(connection, { name, content, enclosure: 'none', mark: 'none', userData }, out);
  }
}

export function sendSsdu(connection: Connection, ssdu: Uint8Array, out: Out): void {
  if (connection.outgoing.blocking && ssdu.length <= LONGEST_VALUE) block(connection, ssdu, out);
  else sendSegmented(connection, 'DT', ssdu, out);
}

/** Sends a mark, tokens or the end of quarantine: with the blocked SSDUs if it can, and otherwise by itself. */
export function sendDelimiters(connection: Connection, delimiters: Delimiters, out: Out): void {
  const { block: waiting } = connection;
  const shares =
    waiting && !(delimiters.extension && waiting.continues) && extensionSize(delimiters) <= roomIn(connection);
  if (shares) flush(connection, out, delimiters);
  else send(connection, { name: 'DT', content: 'last', ...delimiters, userData: EMPTY }, out);
}

export function flush(connection: Connection, out: Out, delimiters = UNDELIMITED): void {
  const { block: waiting } = connection;
  if (!waiting) return;
  dropBlock(connection, out);
  const userData = encodeBlock(waiting.parts, waiting.size, delimiters);
  out.down({ name: 'T-DATA.request', userData }, joined(waiting.causes, delimiters === UNDELIMITED ? null : out.cause));
}

export function dropBlock(connection: Connection, out: Out): void {
  connection.block = undefined;
  out.stopTimer(BLOCKING_TIMER);
}

function roomIn({ outgoing, block: waiting }: Connection): number {
  return outgoing.spduSize - HEADER_SIZE - (waiting?.size ?? 0);
}

/** An item spans SPDUs only if it fits none, since its receiver then has to copy it. */
function block(connection: Connection, ssdu: Uint8Array, out: Out): void {
  let wrappedLength = isUserItem(ssdu) ? undefined : ssdu.length;
  const size = wrappingSize(wrappedLength) + ssdu.length;
  const fitsAlone = size <= connection.outgoing.spduSize - HEADER_SIZE;
  if (roomIn(connection) < (fitsAlone ? size : SMALLEST_PART)) flush(connection, out);

  for (let offset = 0; ; wrappedLength = undefined) {
    if (!connection.block) out.startTimer(BLOCKING_TIMER, out.config.blockingDelay);
    const room = roomIn(connection) - wrappingSize(wrappedLength);
    const waiting = (connection.block ??= { parts: [], causes: [], size: 0, continues: offset > 0 });
    const octets = fitsAlone ? ssdu : ssdu.subarray(offset, offset + room);
    waiting.parts.push({ octets, wrappedLength });
    waiting.size += wrappingSize(wrappedLength) + octets.length;
    noteCause(waiting.causes, out.cause);
    offset += octets.length;
    if (offset === ssdu.length) return;
    flush(connection, out);
  }
}
