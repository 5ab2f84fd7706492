import { checksumHolds } from '@septet/osi/codecs/fletcher';
import { fixedLength, formatOf, nameOf, uint16At } from './header.ts';
import { CHECKSUM_CODE, PARAMETERS } from './parameters.ts';
import { ChecksumError, LARGEST_LENGTH_INDICATOR, REJECT_CAUSE, TpduError } from './tpdu.ts';
import { LARGEST_CONNECT_DATA, LARGEST_CR, LARGEST_DISCONNECT_DATA, LARGEST_EXPEDITED_DATA } from './tpdu.ts';
import type { ConnectTpdu, DataTpdu, Format, Parameters, ProtocolClass, Tpdu, TpduName } from './tpdu.ts';

export interface DecodeOptions {
  /** Accept what real RFC 1006 peers send in a CR, CC or DR: unknown parameters, or none at all, and long data. */
  readonly tolerant?: boolean;
  /** Take a checksum as good, in order to show a damaged TPDU. */
  readonly unchecked?: boolean;
}

type VariablePart = Parameters & { checksum: boolean; opaque?: Uint8Array };

/** Decodes one TPDU, which `separate` has taken out of its NSDU. Its octet strings are views of `tpdu`. */
export function decodeTpdu(tpdu: Uint8Array, options: DecodeOptions = {}): Tpdu {
  const lengthIndicator = tpdu[0] ?? 0;
  if (lengthIndicator > LARGEST_LENGTH_INDICATOR || lengthIndicator >= tpdu.length || lengthIndicator === 0) {
    throw new TpduError(`the length indicator ${lengthIndicator} does not suit ${tpdu.length} octets`, 0);
  }
  const name = nameOf(tpdu);
  if (!name) throw new TpduError(`${tpdu[1]} is not a TPDU code`, 1, REJECT_CAUSE.tpduType);
  const format = formatOf(name, lengthIndicator);
  const fixed = fixedLength(name, format);
  if (fixed > lengthIndicator + 1) throw new TpduError(`the header is too short for a ${name}`, 1);
  const variable = readVariablePart(tpdu, name, fixed, options);
  const destination = uint16At(tpdu, 2);

  switch (name) {
    case 'DT':
    case 'ED':
      return decodeData(tpdu, name, format, variable.checksum) as Tpdu;
    case 'AK':
    case 'RJ': {
      const credit = format === 'extended' ? uint16At(tpdu, 8) : (tpdu[1] ?? 0) & 0x0f;
      return { name, destination, format, number: numberOf(tpdu, format), credit, ...variable };
    }
    case 'EA':
      return { name, destination, format, number: numberOf(tpdu, format), ...variable };
    case 'CR':
    case 'CC':
      return decodeConnect(tpdu, name, variable, options) as Tpdu;
    case 'DR': {
      const userData = dataField(tpdu, options.tolerant ? Infinity : LARGEST_DISCONNECT_DATA);
      return { name, destination, source: uint16At(tpdu, 4), reason: tpdu[6] ?? 0, userData, ...variable };
    }
    case 'DC':
      return { name, destination, source: uint16At(tpdu, 4), ...variable };
    case 'ER':
      return { name, destination, cause: tpdu[4] ?? 0, ...variable };
  }
}

function numberOf(tpdu: Uint8Array, format: Format): number {
  if (format === 'extended') return ((uint16At(tpdu, 4) & 0x7fff) << 16) | uint16At(tpdu, 6);
  return (tpdu[format === 'short' ? 2 : 4] ?? 0) & 0x7f;
}

function dataField(tpdu: Uint8Array, largest: number): Uint8Array {
  const start = (tpdu[0] ?? 0) + 1;
  if (tpdu.length - start > largest) throw new TpduError(`the data field exceeds ${largest} octets`, start + largest);
  return tpdu.subarray(start);
}

function decodeData(tpdu: Uint8Array, name: 'DT' | 'ED', format: Format, checksum: boolean): DataTpdu {
  const userData = dataField(tpdu, name === 'ED' ? LARGEST_EXPEDITED_DATA : Infinity);
  if (name === 'ED' && userData.length === 0) throw new TpduError('an ED has no data', tpdu.length - 1);
  return {
    name,
    destination: format === 'short' ? 0 : uint16At(tpdu, 2),
    format,
    number: numberOf(tpdu, format),
    endOfTsdu: (tpdu[format === 'short' ? 2 : 4] ?? 0) >= 0x80,
    checksum,
    userData,
  };
}

function decodeConnect(tpdu: Uint8Array, name: 'CR' | 'CC', variable: VariablePart, how: DecodeOptions): ConnectTpdu {
  const classAndOptions = tpdu[6] ?? 0;
  const [destination, source] = [uint16At(tpdu, 2), uint16At(tpdu, 4)];
  if (classAndOptions >= 0x50) throw invalidValue(`there is no class ${classAndOptions >> 4}`, 6);
  if (!how.tolerant) {
    if (name === 'CR' && destination !== 0) throw invalidValue('a CR has a destination reference', 3);
    if (source === 0) throw invalidValue('the source reference is zero', 5);
    if (classAndOptions & 0x0c) throw invalidValue('reserved option bits are set', 6);
    if (name === 'CR' && tpdu.length > LARGEST_CR) throw new TpduError(`a CR exceeds ${LARGEST_CR} octets`, LARGEST_CR);
  }
  return {
    name,
    destination,
    source,
    credit: (tpdu[1] ?? 0) & 0x0f,
    protocolClass: (classAndOptions >> 4) as ProtocolClass,
    extended: (classAndOptions & 0x02) !== 0,
    noFlowControl: (classAndOptions & 0x01) !== 0,
    userData: dataField(tpdu, how.tolerant ? Infinity : LARGEST_CONNECT_DATA),
    ...variable,
  };
}

function invalidValue(message: string, offset: number): TpduError {
  return new TpduError(message, offset, REJECT_CAUSE.parameterValue);
}

/** 13.2.3: a CR's unknown or invalid parameters are mostly ignored, and the last of a duplicated parameter counts. */
function readVariablePart(tpdu: Uint8Array, name: TpduName, start: number, options: DecodeOptions): VariablePart {
  const end = (tpdu[0] ?? 0) + 1;
  const tolerant = options.tolerant && (name === 'CR' || name === 'CC' || name === 'DR');
  const part: { checksum: boolean; [key: string]: unknown } = { checksum: false };
  for (let at = start; at < end;) {
    const next = at + 2 + (tpdu[at + 1] ?? 0);
    if (next > end) {
      if (tolerant && name !== 'DR') return { ...part, opaque: tpdu.subarray(at, end) };
      throw invalidValue('a parameter runs past the header', Math.min(at + 1, end - 1));
    }
    if (tpdu[at] === CHECKSUM_CODE && next - at === 4) {
      if (!options.unchecked && !checksumHolds(tpdu)) throw new ChecksumError('the checksum is wrong', at + 2);
      part.checksum = true;
    } else {
      const parameter = PARAMETERS[name].find(({ code }) => code === tpdu[at]);
      const value = parameter?.read(tpdu.subarray(at + 2, next));
      const essential = parameter?.key === 'alternatives' || parameter?.key === 'additionalOptions';
      if (parameter && value !== undefined) part[parameter.key] = value;
      else if (essential || (name !== 'CR' && !tolerant)) {
        throw parameter
          ? invalidValue(`the ${parameter.title} parameter is invalid`, next - 1)
          : new TpduError(`a ${name} has no parameter ${tpdu[at]}`, at, REJECT_CAUSE.parameterCode);
      }
    }
    at = next;
  }
  return part;
}
