import { decodeTlvs, encodeTlvs } from '@septet/codecs/tlv';
import { DecodeError, OctetReader, OctetWriter } from '@septet/core';
import type { FSelect } from '@septet/primitives/file';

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
}

const [LONG_NAME, OCTETS, SUPERSEDE] = [1, 2, 3];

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

export function encodeExtras({ longName, octets, supersede }: Extras): Uint8Array[] {
  const information = encodeTlvs([
    longName !== undefined && { type: LONG_NAME, value: new TextEncoder().encode(longName) },
    octets !== undefined && { type: OCTETS, value: new OctetWriter(8).uint(octets, 8).finish() },
    supersede === true && { type: SUPERSEDE, value: new Uint8Array(0) },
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
  const [name, octets, supersede] = [LONG_NAME, OCTETS, SUPERSEDE].map(
    (wanted) => items.find(({ type }) => type === wanted)?.value,
  );
  return {
    longName: name && new TextDecoder('utf-8', { ignoreBOM: true }).decode(name),
    octets: octets?.length === 8 ? new OctetReader(octets).uint(8) : undefined,
    supersede: supersede !== undefined,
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
