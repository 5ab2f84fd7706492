import { concat, OctetReader, type Provenance } from '@septet/core';
import { DialogueError, requireLength } from '@septet/osi/codecs/dialogue';
import type { Connection, Flow, Out, Reassembly } from '../connection.ts';
import { enterBlockedSsdu } from '../wire/deblock.ts';
import type { DataTransfer, TypedData } from '../wire/spdu.ts';
import { joined, noteCause } from './provenance.ts';

/** Each segment costs memory of its own, so their number is bounded as if none were shorter than this. */
const SHORTEST_SEGMENT = 16;

/** An empty SSDU counts as one octet, so that a unit has a bounded number of them. */
export function countQuarantined(flow: Flow, ssdu: Uint8Array): void {
  if (flow.quarantineSize === 0) return;
  const size = flow.quarantined + Math.max(1, ssdu.length);
  if (size > flow.quarantineSize) {
    throw new DialogueError(`the quarantine unit would be over its agreed size of ${flow.quarantineSize} octets`);
  }
  flow.quarantined = size;
}

/** The data of a DATA TRANSFER. One without data is an empty SSDU, unless it is there for its delimiters. */
export function receiveSsdus(connection: Connection, spdu: DataTransfer, out: Out): void {
  const { content, userData } = spdu;
  const delimited = spdu.enclosure !== 'none' || spdu.mark !== 'none' || spdu.extension !== undefined;
  if (content === 'blocked') {
    deblock(connection, userData, out);
  } else if (connection.spanning > 0) {
    throw new DialogueError('a blocked SSDU is incomplete');
  } else if (content === 'more' || connection.segments) {
    connection.segments = gather(connection, connection.segments, userData, out);
    if (content === 'last') endSsdu(connection, out);
  } else if (userData.length > 0 || !delimited) {
    deliver(connection, userData, out);
  }
  if (delimited) reachDeliveryPoint(connection, out);
}

export function receiveTyped(connection: Connection, { content, userData }: TypedData, out: Out): void {
  const segments = gather(connection, connection.typedSegments, userData, out);
  connection.typedSegments = content === 'more' ? segments : undefined;
  if (content === 'last') {
    out.up({ name: 'S-TYPED-DATA.indication', userData: concat(segments.parts) }, joined(segments.causes));
  }
}

/** Ends the SSDU and the quarantine unit, as marks, token management and release all do (1.5.12). */
export function reachDeliveryPoint(connection: Connection, out: Out): void {
  if (connection.spanning > 0) throw new DialogueError('a blocked SSDU is incomplete');
  endSsdu(connection, out);
  for (const { ssdu, cause } of connection.quarantine) out.up({ name: 'S-DATA.indication', userData: ssdu }, { cause });
  discardIncoming(connection);
}

export function discardIncoming(connection: Connection): void {
  connection.segments = undefined;
  connection.spanning = 0;
  connection.quarantine = [];
  connection.incoming.quarantined = 0;
}

function deblock(connection: Connection, items: Uint8Array, out: Out): void {
  if (!connection.incoming.blocking) throw new DialogueError('blocking was not agreed');
  if (connection.segments && connection.spanning === 0) throw new DialogueError('a segmented SSDU is incomplete');
  const reader = new OctetReader(items);
  while (!reader.done) {
    const length = connection.spanning || enterBlockedSsdu(reader);
    const part = reader.octets(Math.min(length, reader.remaining));
    connection.spanning = length - part.length;
    if (connection.spanning === 0 && !connection.segments) {
      deliver(connection, part, out);
    } else {
      connection.segments = gather(connection, connection.segments, part, out);
      if (connection.spanning === 0) endSsdu(connection, out);
    }
  }
}

function gather({ incoming }: Connection, earlier: Reassembly | undefined, part: Uint8Array, out: Out): Reassembly {
  const segments = earlier ?? { parts: [], causes: [], size: 0 };
  segments.size += part.length;
  if (segments.size > incoming.ssduSize) throw new DialogueError(`an SSDU is over ${incoming.ssduSize} octets`);
  if (segments.parts.push(part) > out.config.maxSsduSize / SHORTEST_SEGMENT) {
    throw new DialogueError('an SSDU has too many segments');
  }
  noteCause(segments.causes, out.cause);
  return segments;
}

function endSsdu(connection: Connection, out: Out): void {
  const { segments } = connection;
  connection.segments = undefined;
  if (segments) deliver(connection, concat(segments.parts), out, joined(segments.causes));
}

function deliver(connection: Connection, ssdu: Uint8Array, out: Out, provenance?: Provenance): void {
  const { incoming } = connection;
  requireLength(ssdu, incoming.ssduSize, 'the SSDU');
  if (incoming.quarantineSize === 0) return out.up({ name: 'S-DATA.indication', userData: ssdu }, provenance);
  countQuarantined(incoming, ssdu);
  // A copy, so that a held SSDU does not keep all that arrived with it alive.
  connection.quarantine.push({ ssdu: ssdu.slice(), cause: provenance?.cause ?? out.cause });
}
