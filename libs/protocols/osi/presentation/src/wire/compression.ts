import { allocate, DecodeError } from '@septet/core';

const REPEATED = 0x80;
const LONGEST_STRING = 127;
/** A shorter run would save nothing. */
const SHORTEST_RUN = 3;

/** STD-1 (3.3.2.9). Gives nothing if the result would be no shorter, since the message type says which is sent. */
export function compress(data: Uint8Array): Uint8Array | undefined {
  const result = allocate(data.length + Math.ceil(data.length / LONGEST_STRING));
  let length = 0;
  /** Where the count of the uncompressed string that is being written stands. */
  let open = -1;
  for (let at = 0; at < data.length;) {
    const octet = data[at] ?? 0;
    let run = 1;
    while (run < LONGEST_STRING && data[at + run] === octet) run++;
    if (run >= SHORTEST_RUN) {
      result[length++] = REPEATED | run;
      result[length++] = octet;
      open = -1;
      at += run;
    } else {
      if (open < 0 || result[open] === LONGEST_STRING) open = length++;
      result[open] = length - open;
      result[length++] = octet;
      at++;
    }
  }
  return length < data.length ? result.subarray(0, length) : undefined;
}

export function decompress(compressed: Uint8Array, limit: number): Uint8Array {
  const data = allocate(decompressedLength(compressed, limit));
  for (let at = 0, length = 0; at < compressed.length;) {
    const head = compressed[at++] ?? 0;
    const end = length + (head & LONGEST_STRING);
    if (head & REPEATED) data.fill(compressed[at++] ?? 0, length, end);
    else while (length < end) data[length++] = compressed[at++] ?? 0;
    length = end;
  }
  return data;
}

function decompressedLength(compressed: Uint8Array, limit: number): number {
  let length = 0;
  let at = 0;
  while (at < compressed.length) {
    const head = compressed[at] ?? 0;
    if ((head & LONGEST_STRING) === 0) throw new DecodeError('a compressed string has the length 0', at);
    length += head & LONGEST_STRING;
    at += head & REPEATED ? 2 : 1 + head;
  }
  if (at > compressed.length) throw new DecodeError('the last compressed string is cut short');
  if (length > limit) throw new DecodeError(`compressed data would expand beyond the limit of ${limit} octets`);
  return length;
}
