import { DecodeError, OctetReader } from '@septet/core';
import { LONGEST } from '@septet/osi/codecs/dialogue';
import type { Reason } from '@septet/primitives/session';
import { ITEM, named, REASONS, requireZero, SUBSETS, TRANSPORT_DISCONNECT, VERSION } from './codes.ts';
import { readHeader, type Category, type Header } from './header.ts';
import { readItem } from './items.ts';
import { QUARANTINE_UNIT, SMALLEST_SPDU, type DataTransfer, type PerDirection, type Spdu } from './spdu.ts';
import { decodeGivenTokens, decodeTokenSet, decodeTokenSetting, decodeTokenUse } from './tokens.ts';

/** A CONNECT that cannot be read on, but has an answer of its own in REFUSE. */
export class UnacceptableConnectError extends DecodeError {
  constructor(
    message: string,
    readonly reason: Reason,
  ) {
    super(message);
  }
}

/** The category of each message that is made of items, and how to read it, by its first item (table 3.4/6). */
const MESSAGES: Partial<Record<number, readonly [Category, (reader: OctetReader) => Spdu]>> = {
  [ITEM.cancel]: ['normalFlow', (reader) => (readItem(reader, ITEM.cancel), { name: 'CL' })],
  [ITEM.markConfirmation]: ['normalFlow', readMarkConfirmation],
  [ITEM.giveTokens]: [
    'normalFlow',
    (reader) => ({ name: 'GT', tokens: decodeTokenSet(octet(reader, ITEM.giveTokens)) }),
  ],
  [ITEM.pleaseTokens]: ['normalFlow', readPlease],
  [ITEM.protocolIdentification]: ['connection', readConnection],
  [ITEM.finish]: ['disconnection', readFinish],
  [ITEM.disconnect]: ['disconnection', readDisconnect],
  [ITEM.notFinished]: ['disconnection', readNotFinished],
  [ITEM.abort]: ['disconnection', readAbort],
  [ITEM.resync]: ['synchronization', readResync],
  [ITEM.resyncAck]: ['synchronization', readResyncAck],
  [ITEM.prepare]: ['synchronization', readPrepare],
};

/**
 * `continuing` says that a blocking item spans into this SPDU, which the octets do not show (3.4.3). Its remainder
 * could look like the extension item, so such an SPDU has none.
 */
export function decodeSpdu(tsdu: Uint8Array, continuing = false): Spdu {
  const reader = new OctetReader(tsdu);
  const header = readHeader(reader);
  const { category, structure } = header;
  if (category === 'data') return readData(reader, header, continuing);
  if (header.enclosure !== 'none' || header.mark !== 'none')
    throw new DecodeError('only data has enclosures and marks');
  if (category === 'typedData' && (structure === 'last' || structure === 'more')) {
    return { name: 'TD', content: structure, userData: reader.rest() };
  }
  if (category === 'expedited' && structure === 'last')
    return { name: 'EX', userData: rest(reader, LONGEST.expedited) };

  const [expected, read] = MESSAGES[reader.peek() ?? 0] ?? [];
  if (!read || expected !== category || structure !== 'items') {
    throw new DecodeError('the category, the structure and the first item make no message');
  }
  const spdu = read(reader);
  rest(reader, 0);
  return spdu;
}

function readData(reader: OctetReader, { structure, enclosure, mark }: Header, continuing: boolean): DataTransfer {
  if (structure === 'more' && (enclosure !== 'none' || mark !== 'none')) {
    throw new DecodeError('only the last segment can have an enclosure or a mark');
  }
  const extended =
    structure === 'items' || (structure === 'blocked' && !continuing && reader.peek() === ITEM.extension);
  const extension = extended ? readExtension(reader) : undefined;
  if (mark === 'none' && extension?.markData.length) throw new DecodeError('there is mark data without a mark');
  const content = structure === 'items' ? 'last' : structure;
  return { name: 'DT', content, enclosure, mark, extension, userData: reader.rest() };
}

function readExtension(reader: OctetReader): DataTransfer['extension'] {
  const value = readItem(reader, ITEM.extension, 2, 2 + LONGEST.synchronize);
  const tokens = decodeGivenTokens(value.uint8());
  requireZero(value.uint8());
  return { tokens, markData: value.rest() };
}

function readMarkConfirmation(reader: OctetReader): Spdu {
  const value = readItem(reader, ITEM.markConfirmation, 2, 2 + LONGEST.synchronize);
  return { name: 'MC', serialNumber: value.uint16(), userData: value.rest() };
}

function readPlease(reader: OctetReader): Spdu {
  return {
    name: 'PT',
    tokens: decodeTokenSet(octet(reader, ITEM.pleaseTokens)),
    userData: rest(reader, LONGEST.please),
  };
}

function readConnection(reader: OctetReader): Spdu {
  const identification = octet(reader, ITEM.protocolIdentification);
  const subset = SUBSETS[identification & 0xf];
  if (reader.peek() === ITEM.refuse) {
    const value = readItem(reader, ITEM.refuse, 3);
    requireZero(value.uint8() ^ TRANSPORT_DISCONNECT);
    const reason = named(REASONS.slice(0, -1), value.uint16(), 'the reason');
    return { name: 'RF', subset, reason, userData: rest(reader, LONGEST.connect) };
  }
  const version = identification >> 4;
  if (version !== VERSION) throw new UnacceptableConnectError(`version ${version} is unknown`, 'versionUnknown');
  if (!subset) throw new UnacceptableConnectError(`subset ${identification & 0xf} is unknown`, 'subsetNotSupported');

  const accept = reader.peek() === ITEM.accept;
  const value = readItem(reader, accept ? ITEM.accept : ITEM.connect, 19);
  const defined = decodeTokenUse(value.uint16());
  const sizes = (unit = 1): PerDirection<number> => ({
    toAcceptor: value.uint16() * unit,
    toInitiator: value.uint16() * unit,
  });
  const parameters = {
    subset,
    tokens: decodeTokenSetting(value.uint16(), accept, defined),
    quarantineSize: sizes(QUARANTINE_UNIT),
    spduSize: sizes(),
    ssduSize: sizes(),
    serialNumber: value.uint16(),
    blocking: decodeBlocking(value.uint8()),
    initiatorAddress: readItem(reader, ITEM.initiatorAddress, 0, LONGEST.address).rest().slice(),
    acceptorAddress: readItem(reader, ITEM.acceptorAddress, 0, LONGEST.address).rest().slice(),
    identifier: readItem(reader, ITEM.connectionIdentifier, 0, LONGEST.identifier).rest().slice(),
    userData: rest(reader, LONGEST.connect),
  };
  if (Math.min(parameters.spduSize.toAcceptor, parameters.spduSize.toInitiator) < SMALLEST_SPDU) {
    throw new UnacceptableConnectError(`an SPDU size is under ${SMALLEST_SPDU}`, 'unacceptableParameters');
  }
  return { name: accept ? 'AC' : 'CN', ...parameters };
}

function decodeBlocking(bits: number): PerDirection<boolean> {
  requireZero(bits & 0x3f);
  return { toAcceptor: (bits & 0x80) !== 0, toInitiator: (bits & 0x40) !== 0 };
}

function readFinish(reader: OctetReader): Spdu {
  requireZero(octet(reader, ITEM.finish));
  return { name: 'FN', userData: rest(reader, LONGEST.release) };
}

function readDisconnect(reader: OctetReader): Spdu {
  requireZero(octet(reader, ITEM.disconnect) ^ TRANSPORT_DISCONNECT);
  return { name: 'DN', userData: rest(reader, LONGEST.release) };
}

function readNotFinished(reader: OctetReader): Spdu {
  readItem(reader, ITEM.notFinished);
  return { name: 'NF', userData: rest(reader, LONGEST.release) };
}

function readAbort(reader: OctetReader): Spdu {
  const value = readItem(reader, ITEM.abort, 1, 3);
  requireZero(value.uint8() ^ TRANSPORT_DISCONNECT);
  if (value.done) return { name: 'AB', userData: rest(reader, LONGEST.disconnect) };
  const reasons = REASONS.map((reason) =>
    reason === 'notSpecified' || reason === 'protocolError' ? reason : undefined,
  );
  return { name: 'AB', reason: named(reasons, value.uint16(), 'the reason'), userData: rest(reader, 0) };
}

function readResync(reader: OctetReader): Spdu {
  const value = readItem(reader, ITEM.resync, 5);
  const serialNumber = value.uint16();
  const tokens = decodeTokenSetting(value.uint16(), false);
  const typeBits = value.uint8();
  requireZero(typeBits & 0x7f);
  const type = typeBits ? 'abandon' : 'restart';
  return { name: 'RS', type, serialNumber, tokens, userData: rest(reader, LONGEST.synchronize) };
}

function readResyncAck(reader: OctetReader): Spdu {
  const value = readItem(reader, ITEM.resyncAck, 5);
  const serialNumber = value.uint16();
  const tokens = decodeTokenSetting(value.uint16(), true);
  requireZero(value.uint8());
  return { name: 'RA', serialNumber, tokens, userData: rest(reader, LONGEST.synchronize) };
}

function readPrepare(reader: OctetReader): Spdu {
  const announced = octet(reader, ITEM.prepare);
  if (announced === ITEM.markConfirmation) return { name: 'PR(MC)' };
  if (announced === ITEM.resync) return { name: 'PR(RS)' };
  if (announced === ITEM.resyncAck) return { name: 'PR(RA)' };
  throw new DecodeError(`PREPARE cannot announce item ${announced}`);
}

/** The value of an item of format F2. */
function octet(reader: OctetReader, type: number): number {
  return readItem(reader, type, 1).uint8();
}

function rest(reader: OctetReader, limit: number): Uint8Array {
  if (reader.remaining <= limit) return reader.rest();
  throw new DecodeError(`${reader.remaining} octets of user data are over the limit of ${limit}`, reader.offset);
}
