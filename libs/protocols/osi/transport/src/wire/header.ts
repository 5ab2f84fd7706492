import { CODES, type Format, type TpduName } from './tpdu.ts';

const NAMES = Array.from({ length: 256 }, (_, octet) =>
  (Object.keys(CODES) as TpduName[]).find(
    (name) => CODES[name] === (['CR', 'CC', 'AK', 'RJ'].includes(name) ? octet & 0xf0 : octet),
  ),
);

/** The kind of TPDU that these octets claim to be. */
export function nameOf(tpdu: Uint8Array): TpduName | undefined {
  return NAMES[tpdu[1] ?? 0];
}

/** The two octets at `offset`, as far as they exist. */
export function uint16At(tpdu: Uint8Array, offset: number): number {
  return ((tpdu[offset] ?? 0) << 8) | (tpdu[offset + 1] ?? 0);
}

/**
 * Every parameter that a numbered TPDU may carry has an even length, and the extended format adds an odd number of
 * octets. The length indicator therefore tells the format, without knowledge of the connection.
 */
export function formatOf(name: TpduName, lengthIndicator: number): Format {
  if (lengthIndicator === 2 && (name === 'DT' || name === 'ED')) return 'short';
  return lengthIndicator % 2 === 0 ? 'normal' : 'extended';
}

/** The length of the fixed part, with the length indicator. */
export function fixedLength(name: TpduName, format: Format): number {
  switch (name) {
    case 'DT':
    case 'ED':
    case 'EA':
      return format === 'short' ? 3 : format === 'normal' ? 5 : 8;
    case 'AK':
    case 'RJ':
      return format === 'extended' ? 10 : 5;
    case 'DC':
      return 6;
    case 'ER':
      return 5;
    default:
      return 7;
  }
}

function endsWithHeader(name: TpduName | undefined): boolean {
  return name === 'AK' || name === 'EA' || name === 'RJ' || name === 'ER' || name === 'DC';
}

/** Separation (6.4): the TPDUs of one NSDU. Whatever is not a TPDU is left for the decoder to refuse. */
export function separate(nsdu: Uint8Array): Uint8Array[] {
  const tpdus: Uint8Array[] = [];
  let rest = nsdu;
  while (endsWithHeader(nameOf(rest))) {
    const length = (rest[0] ?? 0) + 1;
    if (length < 2 || length >= rest.length) break;
    tpdus.push(rest.subarray(0, length));
    rest = rest.subarray(length);
  }
  tpdus.push(rest);
  return tpdus;
}
