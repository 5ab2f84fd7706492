import { fitsEbcdic, fromEbcdic, fromEbcdicField, toEbcdic, toEbcdicField } from '@septet/codecs/ebcdic';
import { DecodeError, OctetReader, OctetWriter } from '@septet/core';
import type { Format } from '@septet/primitives/spool';
import { NAME_LENGTH } from '@septet/rpcnet/codecs/piu';

const END_OF_BLOCK = 0xff;
const END_OF_FILE = 0xef;
export const LONGEST_RECORD = END_OF_FILE - 1;

const TAG_FIELDS = ['name', 'type', 'date', 'device'] as const;
const TAG_LENGTH = TAG_FIELDS.length * NAME_LENGTH;
/** The sequence number, the length of the tag, and the end character. */
const OVERHEAD = 4;
export const SHORTEST_BLOCK = OVERHEAD + TAG_LENGTH + 1 + LONGEST_RECORD;

export type FileTag = Readonly<Record<(typeof TAG_FIELDS)[number], string>>;

/** Figure 43. `body` is in the agreed format. */
export interface Block {
  readonly sequence: number;
  readonly tag?: FileTag;
  readonly body: Uint8Array;
  readonly last: boolean;
}

export function encodeBlock({ sequence, tag, body, last }: Block): Uint8Array {
  const writer = new OctetWriter(OVERHEAD + (tag ? TAG_LENGTH : 0) + body.length);
  writer.uint16(sequence & 0xffff).uint8(tag ? TAG_LENGTH : 0);
  if (tag) for (const field of TAG_FIELDS) writer.octets(toEbcdicField(tag[field], NAME_LENGTH));
  return writer
    .octets(body)
    .uint8(last ? END_OF_FILE : END_OF_BLOCK)
    .finish();
}

export function decodeBlock(message: Uint8Array): Block {
  const reader = new OctetReader(message);
  const sequence = reader.uint16();
  const tagLength = reader.uint8();
  if (tagLength !== 0 && tagLength !== TAG_LENGTH) throw new DecodeError(`a file tag has ${TAG_LENGTH} octets`, 2);
  const fields =
    tagLength === 0 ? undefined : TAG_FIELDS.map((field) => [field, fromEbcdicField(reader.octets(NAME_LENGTH))]);
  const body = reader.octets(reader.remaining - 1);
  const end = reader.uint8();
  if (end !== END_OF_BLOCK && end !== END_OF_FILE)
    throw new DecodeError('a block ends with FF or EF', reader.offset - 1);
  return { sequence, ...(fields && { tag: Object.fromEntries(fields) as FileTag }), body, last: end === END_OF_FILE };
}

function withoutTrailingBlanks(line: string): string {
  let end = line.length;
  while (line[end - 1] === ' ') end--;
  return line.slice(0, end);
}

/** The lines of a file, if the NET format (figure 42) can hold them. */
export function recordsOf(content: Uint8Array): string[] | undefined {
  // Octets that are not UTF-8 decode to U+FFFD, which EBCDIC lacks.
  const text = new TextDecoder().decode(content);
  const records = text === '' ? [] : text.replace(/\n$/, '').split('\n').map(withoutTrailingBlanks);
  return fitsEbcdic(text) && records.every(({ length }) => length <= LONGEST_RECORD) ? records : undefined;
}

/** The bodies of a file's blocks. A record is never split, and the first block leaves room for the tag. */
export function bodiesOf(content: Uint8Array, format: Format, length: number): Uint8Array[] {
  const bodies: Uint8Array[] = [];
  const room = (): number => length - OVERHEAD - (bodies.length === 0 ? TAG_LENGTH : 0);
  if (format === 'native') {
    for (let at = 0; at < content.length || bodies.length === 0; at += bodies.at(-1)?.length ?? 0) {
      bodies.push(content.subarray(at, at + room()));
    }
    return bodies;
  }
  let writer = new OctetWriter(length);
  for (const record of recordsOf(content) ?? []) {
    if (writer.length + 1 + record.length > room()) {
      bodies.push(writer.finish());
      writer = new OctetWriter(length);
    }
    writer.uint8(record.length).octets(toEbcdic(record));
  }
  return [...bodies, writer.finish()];
}

/** What a block adds to the file: for NET, its records as lines of UTF-8. */
export function contentOf(body: Uint8Array, format: Format): Uint8Array {
  if (format === 'native') return body;
  let text = '';
  for (const reader = new OctetReader(body); !reader.done;) text += `${fromEbcdic(reader.octets(reader.uint8()))}\n`;
  return new TextEncoder().encode(text);
}
