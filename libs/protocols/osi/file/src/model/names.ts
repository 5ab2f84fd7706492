import { bytes, DecodeError, OctetReader, OctetWriter, toHex } from '@septet/core';
import { decodeTlvs, encodeTlvs } from '@septet/osi/codecs/tlv';
import type { FSelect } from '@septet/primitives/file';
import type { LocalFormat } from '@septet/primitives/presentation';

/** The special convention (appendix G) that Septet's hosts offer one another. */
export const SEPTET_CONVENTION = Uint8Array.of(0x53);

export const LONGEST_FILE_NAME = 64;
export const LONGEST_PASSWORD = 32;
export const LONGEST_IDENTIFICATION = 8;

/** What special-information holds under that convention. */
export interface Extras {
  /** In SL and CR: a name that is too long for file-name. */
  readonly longName?: string;
  /** In RAR: the exact size on disk. */
  readonly octets?: number;
  /** In OP: give up a transfer that is waiting for restart, instead of refusing. */
  readonly supersede?: boolean;
  /** In RAR: the file as it is now. In DL: the only one to delete. In OP: the source, which is not to be written. */
  readonly version?: string;
  /** In OP and OPR: this end gives or checks a digest, and keeps records that have fields in this format. */
  readonly checkedIn?: LocalFormat;
  /** In RA: asks for the digest of the file, from this mark on. In RAR: the digest, or the next mark. */
  readonly digest?: Uint8Array;
  /** In RAR, beside the digest. */
  readonly hasPassword?: boolean;
}

const [LONG_NAME, OCTETS, SUPERSEDE, VERSION, CHECKED_IN, DIGEST, HAS_PASSWORD] = [1, 2, 3, 4, 5, 6, 7];

/** A format takes one octet for each of these, which gives the place in its list. */
const FORMATS = {
  characters: ['latin1', 'ebcdic'],
  byteOrder: ['big', 'little'],
  decimal: ['text', 'packed', 'zoned'],
  floating: ['double', 'single', 'hexadecimal'],
} as const satisfies { [Part in keyof LocalFormat]: readonly LocalFormat[Part][] };
const PARTS = Object.entries(FORMATS) as [keyof LocalFormat, readonly string[]][];

function encodeFormat(format: LocalFormat): Uint8Array {
  return Uint8Array.from(PARTS, ([part, choices]) => choices.indexOf(format[part]));
}

function decodeFormat(octets: Uint8Array): LocalFormat | undefined {
  const chosen = PARTS.map(([part, choices], at) => [part, choices[octets[at] ?? -1]]);
  return chosen.every(([, choice]) => choice) ? (Object.fromEntries(chosen) as LocalFormat) : undefined;
}

/** Any text as a character string: `%`, a space at the end and whatever ECMA-85 excludes become %XX, in UTF-8. */
export function narrow(text: string): string {
  const escape = (octet: number): string => `%${octet.toString(16).toUpperCase().padStart(2, '0')}`;
  return text.replace(/[^ -$&-?A-Z_a-z]+| $/g, (run) => Array.from(new TextEncoder().encode(run), escape).join(''));
}

/** Undoes `narrow`. A `%` that starts no escape, as another system may send, stands for itself. */
export function widen(string: string): string {
  return string.replace(/(%[0-9A-F]{2})+/g, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

export function encodeExtras(extras: Extras): Uint8Array[] {
  const { longName, octets, supersede, version, checkedIn, digest, hasPassword } = extras;
  const information = encodeTlvs([
    longName !== undefined && { type: LONG_NAME, value: new TextEncoder().encode(longName) },
    octets !== undefined && { type: OCTETS, value: new OctetWriter(8).uint(octets, 8).finish() },
    supersede === true && { type: SUPERSEDE, value: new Uint8Array(0) },
    version !== undefined && { type: VERSION, value: bytes(version) },
    checkedIn !== undefined && { type: CHECKED_IN, value: encodeFormat(checkedIn) },
    digest !== undefined && { type: DIGEST, value: digest },
    hasPassword === true && { type: HAS_PASSWORD, value: new Uint8Array(0) },
  ]);
  return information.length > 0 ? [information] : [];
}

/** Whatever it does not understand may belong to a later release, and is passed over. */
export function decodeExtras(specialInformation: readonly Uint8Array[]): Extras {
  const items = specialInformation.flatMap((information) => {
    try {
      return decodeTlvs(information);
    } catch (error) {
      if (error instanceof DecodeError) return [];
      throw error;
    }
  });
  const valueOf = (wanted: number): Uint8Array | undefined => items.find(({ type }) => type === wanted)?.value;
  const [name, octets, supersede, version, format] = [LONG_NAME, OCTETS, SUPERSEDE, VERSION, CHECKED_IN].map(valueOf);
  return {
    longName: name && new TextDecoder('utf-8', { ignoreBOM: true }).decode(name),
    octets: octets?.length === 8 ? new OctetReader(octets).uint(8) : undefined,
    supersede: supersede !== undefined,
    version: version?.length ? toHex(version) : undefined,
    checkedIn: format && decodeFormat(format),
    digest: valueOf(DIGEST),
    hasPassword: valueOf(HAS_PASSWORD) && true,
  };
}

/** The parameters of SL or CR that name a file. If `fileName` is absent, they need Septet's convention. */
export function naming(name: string): Omit<FSelect, 'filePasswords'> {
  const fileName = narrow(name);
  if (fileName.length <= LONGEST_FILE_NAME) return { fileName, specialInformation: [] };
  return { specialInformation: encodeExtras({ longName: name }) };
}

export function nameIn({ fileName, specialInformation }: FSelect): string | undefined {
  return fileName === undefined ? decodeExtras(specialInformation).longName : widen(fileName);
}
