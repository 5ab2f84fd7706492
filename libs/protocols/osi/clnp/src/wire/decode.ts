import { checksumHolds } from '@septet/osi/codecs/fletcher';
import { hasChecksum } from './checksum.ts';
import { AT, ClnpError, FLAGS, FULL_PROTOCOL, LONGEST_HEADER, nameOf, SEGMENTATION_LENGTH } from './pdu.ts';
import { TYPE_MASK, TYPES, uint16At, VERSION, type Option, type Pdu } from './pdu.ts';

const NO_OPTIONS: readonly Option[] = [];

/** Decodes a PDU of the full protocol or the non-segmenting subset. Its parts are views of the octets. */
export function decodePdu(octets: Uint8Array): Pdu {
  const headerLength = octets[AT.length] ?? 0;
  if (octets[0] !== FULL_PROTOCOL) throw new ClnpError('header syntax error', 'The protocol identifier is not 81', 0);
  if (octets.length < Math.max(headerLength, AT.addresses)) {
    throw new ClnpError('incomplete PDU', 'The PDU ends inside its header', AT.length);
  }
  const checksummed = hasChecksum(octets);
  if (checksummed && !checksumHolds(octets, 0, headerLength)) {
    throw new ClnpError('incorrect checksum', 'The header checksum is wrong', AT.checksum);
  }

  const flags = octets[AT.type] ?? 0;
  const permitted = (flags & FLAGS.segmentationPermitted) !== 0;
  const more = (flags & FLAGS.moreSegments) !== 0;
  const sourceAt = AT.addresses + 1 + (octets[AT.addresses] ?? 0);
  const segmentationAt = sourceAt + 1 + (octets[sourceAt] ?? 0);
  const optionsAt = segmentationAt + (permitted ? SEGMENTATION_LENGTH : 0);
  if (optionsAt > headerLength || headerLength > LONGEST_HEADER) {
    throw new ClnpError(
      'header syntax error',
      `The length indicator ${headerLength} does not suit the header`,
      AT.length,
    );
  }
  const type = (flags & TYPE_MASK) === TYPES.DT ? 'DT' : nameOf(TYPES, flags & TYPE_MASK);
  if (!type) throw new ClnpError('header syntax error', `The type ${flags & TYPE_MASK} is unknown`, AT.type);

  const segmentLength = uint16At(octets, AT.segmentLength);
  const pdu: Pdu = {
    type,
    lifetime: octets[AT.lifetime] ?? 0,
    errorReport: (flags & FLAGS.errorReport) !== 0,
    checksummed,
    destination: octets.subarray(AT.addresses + 1, sourceAt),
    source: octets.subarray(sourceAt + 1, segmentationAt),
    segmentation: permitted
      ? {
          dataUnit: uint16At(octets, segmentationAt),
          offset: uint16At(octets, segmentationAt + 2),
          totalLength: uint16At(octets, segmentationAt + 4),
          more,
        }
      : undefined,
    options: NO_OPTIONS,
    headerLength,
    data: octets.subarray(headerLength, segmentLength),
  };
  const whole = optionsAt === headerLength ? pdu : withOptions(pdu, octets, optionsAt);

  if (octets[AT.version] !== VERSION)
    throw new ClnpError('unsupported version', 'The version is not 1', AT.version, whole);
  if (segmentLength < headerLength) {
    throw new ClnpError('header syntax error', 'The segment is shorter than its header', AT.segmentLength, whole);
  }
  // An error report that was too long for a subnetwork is cut short with no other change (6.10.3).
  if (segmentLength > octets.length && type !== 'ER') {
    const message = `The segment length is ${segmentLength}, but ${octets.length} octets came`;
    throw new ClnpError('incomplete PDU', message, AT.segmentLength, whole);
  }
  if (more && !permitted) {
    throw new ClnpError('protocol procedure error', 'More segments follow, but none are permitted', AT.type, whole);
  }
  if (!fitsInitialPdu(pdu)) {
    throw new ClnpError('protocol procedure error', 'The segment does not fit the total length', segmentationAt, whole);
  }
  return whole;
}

function fitsInitialPdu({ segmentation, headerLength, data }: Pdu): boolean {
  if (!segmentation) return true;
  const { offset, totalLength, more } = segmentation;
  const end = headerLength + offset + data.length;
  return offset % 8 === 0 && (more ? end < totalLength && data.length >= 8 : end === totalLength);
}

function withOptions(pdu: Pdu, octets: Uint8Array, start: number): Pdu {
  const options: Option[] = [];
  const whole = { ...pdu, options };
  for (let at = start; at < pdu.headerLength;) {
    const code = octets[at] ?? 0;
    const end = at + 2 + (octets[at + 1] ?? 0);
    if (end > pdu.headerLength) throw new ClnpError('header syntax error', 'An option overruns the header', at, whole);
    if (options.some((option) => option.code === code)) {
      throw new ClnpError('duplicate option', `The option ${code.toString(16)} comes twice`, at, whole);
    }
    options.push({ code, value: octets.subarray(at + 2, end) });
    at = end;
  }
  return whole;
}

/** The data unit identifier, if the octets are one of several segments. It checks nothing. */
export function dataUnitOfSegment(octets: Uint8Array): number | undefined {
  const flags = octets[AT.type] ?? 0;
  if (octets[0] !== FULL_PROTOCOL || (flags & FLAGS.segmentationPermitted) === 0) return undefined;
  const sourceAt = AT.addresses + 1 + (octets[AT.addresses] ?? 0);
  const at = sourceAt + 1 + (octets[sourceAt] ?? 0);
  return (flags & FLAGS.moreSegments) !== 0 || uint16At(octets, at + 2) !== 0 ? uint16At(octets, at) : undefined;
}
