import { allocate, concat, EMPTY, EncodeError, OctetWriter } from '@septet/core';
import { setChecksum } from '@septet/osi/codecs/fletcher';
import { fixedLength } from './header.ts';
import { CHECKSUM_CODE, CHECKSUM_PARAMETER_LENGTH, PARAMETERS } from './parameters.ts';
import { CODES, LARGEST_CREDIT, LARGEST_LENGTH_INDICATOR, type DataTpdu, type Format, type Tpdu } from './tpdu.ts';

const END_OF_TSDU = 0x80;

export function encodeTpdu(tpdu: Tpdu): Uint8Array {
  if (tpdu.name === 'DT' || tpdu.name === 'ED') return encodeData(tpdu);
  if ('header' in tpdu && tpdu.header) return concat([tpdu.header, tpdu.userData]);
  const writer = new OctetWriter().uint8(0);
  writeFixedPart(writer, tpdu);
  for (const { key, code, write } of PARAMETERS[tpdu.name]) {
    if (tpdu[key] === undefined) continue;
    const value = write(tpdu[key]);
    writer.uint8(code).uint8(value.length).octets(value);
  }
  if ('opaque' in tpdu && tpdu.opaque) writer.octets(tpdu.opaque);
  if (tpdu.checksum) writer.uint32(0);
  const headerLength = writer.length;
  if (headerLength > LARGEST_LENGTH_INDICATOR + 1) throw new EncodeError(`the header of a ${tpdu.name} is too long`);
  return seal(writer.octets('userData' in tpdu ? tpdu.userData : EMPTY).finish(), headerLength, tpdu.checksum);
}

export function dataHeaderLength(format: Format, checksum: boolean): number {
  return fixedLength('DT', format) + (checksum ? CHECKSUM_PARAMETER_LENGTH : 0);
}

function encodeData({ name, format, destination, number, endOfTsdu, checksum, userData }: DataTpdu): Uint8Array {
  const headerLength = dataHeaderLength(format, checksum);
  const octets = allocate(headerLength + userData.length);
  const mark = endOfTsdu ? END_OF_TSDU : 0;
  octets[1] = CODES[name];
  if (format === 'short') {
    octets[2] = mark | number;
  } else {
    octets[2] = destination >> 8;
    octets[3] = destination;
    octets[4] = mark | (format === 'normal' ? number : number >> 24);
  }
  if (format === 'extended') {
    octets[5] = number >> 16;
    octets[6] = number >> 8;
    octets[7] = number;
  }
  octets.set(userData, headerLength);
  return seal(octets, headerLength, checksum);
}

/** Fills in the length indicator, and the checksum parameter for which the header ends with room. */
function seal(octets: Uint8Array, headerLength: number, checksum: boolean): Uint8Array {
  octets[0] = headerLength - 1;
  if (checksum) {
    octets[headerLength - 4] = CHECKSUM_CODE;
    octets[headerLength - 3] = 2;
    setChecksum(octets, headerLength - 2);
  }
  return octets;
}

function writeFixedPart(writer: OctetWriter, tpdu: Exclude<Tpdu, DataTpdu>): void {
  const extended = 'format' in tpdu && tpdu.format === 'extended';
  const credit = 'credit' in tpdu && !extended ? tpdu.credit : 0;
  if (credit > LARGEST_CREDIT.normal) throw new EncodeError(`a credit of ${credit} does not fit four bits`);
  writer.uint8(CODES[tpdu.name] | credit).uint16(tpdu.destination);
  if ('source' in tpdu) writer.uint16(tpdu.source);
  if ('number' in tpdu) writer.uint(tpdu.number, extended ? 4 : 1);
  if ('credit' in tpdu && extended) writer.uint16(tpdu.credit);
  if ('reason' in tpdu) writer.uint8(tpdu.reason);
  if ('cause' in tpdu) writer.uint8(tpdu.cause);
  if ('protocolClass' in tpdu) {
    writer.uint8((tpdu.protocolClass << 4) | (tpdu.extended ? 0x02 : 0) | (tpdu.noFlowControl ? 0x01 : 0));
  }
}
