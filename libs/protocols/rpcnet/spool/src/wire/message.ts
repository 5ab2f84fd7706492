import { bytes, DecodeError, OctetReader, OctetWriter, toHex } from '@septet/core';
import type { FileKind, Format } from '@septet/primitives/spool';
import { keyFor, LONGEST_BIND_MESSAGE } from '@septet/rpcnet/codecs/piu';

export const SPOOL = 'SPOOL';

const KIND: Record<FileKind, number> = { input: 1, punch: 2, print: 3 };
const FORMAT: Record<Format, number> = { net: 0x01, native: 0x02 };

export const ID_LENGTH = 8;
export const MOST_IDS = Math.floor((LONGEST_BIND_MESSAGE - 4) / ID_LENGTH);

/** The bind message (5.4.2.1). */
export interface Proposal {
  readonly kind: FileKind;
  readonly length: number;
  readonly formats: readonly Format[];
  /** Ours: the ids of the files that the channel will carry, in order. */
  readonly ids?: readonly string[];
}

/** The answer to it. */
export interface Agreement {
  readonly length: number;
  readonly format: Format;
  /** N: half the number of entries in each side's table. */
  readonly interval: number;
}

/** What the receiver sends by BREAK. A missing block beyond the highest means that nothing more is arriving. */
export interface Report {
  readonly highest: number;
  readonly missing: readonly number[];
}

/** A report of 2N missing blocks must fit a BREAK. */
export const LARGEST_INTERVAL = 30;

/** N = 4n, for n links. */
export function intervalFor(links: number): number {
  return Math.min(4 * Math.max(links, 1), LARGEST_INTERVAL);
}

function known<K extends string>(codes: Record<K, number>, code: number): K {
  const key = keyFor(codes, code);
  if (!key) throw new DecodeError(`${code} is not one of ${Object.keys(codes).join(', ')}`);
  return key;
}

export function encodeProposal({ kind, length, formats, ids = [] }: Proposal): Uint8Array {
  const bits = formats.reduce((sum, format) => sum | FORMAT[format], 0);
  return new OctetWriter()
    .uint8(KIND[kind])
    .uint16(length)
    .uint8(bits)
    .octets(bytes(ids.join('')))
    .finish();
}

export function decodeProposal(message: Uint8Array): Proposal {
  const reader = new OctetReader(message);
  const [kind, length, bits] = [known(KIND, reader.uint8()), reader.uint16(), reader.uint8()];
  const ids = Array.from({ length: reader.remaining / ID_LENGTH }, () => toHex(reader.octets(ID_LENGTH)));
  return { kind, length, formats: (['net', 'native'] as const).filter((format) => bits & FORMAT[format]), ids };
}

export function encodeAgreement({ length, format, interval }: Agreement): Uint8Array {
  return new OctetWriter(4).uint16(length).uint8(FORMAT[format]).uint8(interval).finish();
}

export function decodeAgreement(message: Uint8Array): Agreement {
  const reader = new OctetReader(message);
  const agreement = { length: reader.uint16(), format: known(FORMAT, reader.uint8()), interval: reader.uint8() };
  if (agreement.interval === 0) throw new DecodeError('N cannot be 0', 3);
  return agreement;
}

export function encodeReport({ highest, missing }: Report): Uint8Array {
  const writer = new OctetWriter().uint16(highest & 0xffff).uint8(missing.length);
  return missing.reduce((each, sequence) => each.uint16(sequence & 0xffff), writer).finish();
}

export function decodeReport(message: Uint8Array): Report {
  const reader = new OctetReader(message);
  return { highest: reader.uint16(), missing: Array.from({ length: reader.uint8() }, () => reader.uint16()) };
}
