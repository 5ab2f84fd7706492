import { State, type ProtocolHandler } from 'nats/lib/nats-base-client/internal_mod.js';

export type Receiver = Pick<ProtocolHandler, 'processMsg' | 'parser'>;

const SPACE = 0x20;
const CARRIAGE_RETURN = 0x0d;
const LINE_FEED = 0x0a;
const ZERO = 0x30;
/** "MSG ", as one number. */
const MSG = 0x4d534720;
const BETWEEN_OPERATIONS = State.OP_START;
const NO_HEADERS = -1;

/**
 * Gives whole operations to the client, in order. Nearly all are `MSG subject sid size`, which need none of its parser.
 * From the first that is anything else, the parser has the rest.
 */
export function dispatch(operations: Uint8Array, client: Receiver): void {
  let start = 0;
  while (start < operations.length) {
    const end = client.parser.state === BETWEEN_OPERATIONS ? dispatchPlain(operations, start, client) : undefined;
    if (end === undefined) return client.parser.parse(operations.subarray(start));
    start = end;
  }
}

/** Returns where the message ends, or nothing if the operation is not a plain message. */
function dispatchPlain(octets: Uint8Array, start: number, client: Receiver): number | undefined {
  let name = 0;
  for (let at = start; at < start + 4; at++) name = (name << 8) | (octets[at] ?? 0);
  let subjectEnd = start + 4;
  while ((octets[subjectEnd] ?? 0) > SPACE) subjectEnd++;
  if (name !== MSG || subjectEnd === start + 4) return undefined;

  const sidEnd = endOfNumber(octets, subjectEnd);
  const lineEnd = endOfNumber(octets, sidEnd);
  if (lineEnd === sidEnd || !endsLine(octets, lineEnd)) return undefined;
  const size = numberIn(octets, sidEnd + 1, lineEnd);
  const end = lineEnd + 2 + size;
  if (!endsLine(octets, end)) return undefined;

  const subject = octets.subarray(start + 4, subjectEnd);
  const sid = numberIn(octets, subjectEnd + 1, sidEnd);
  client.processMsg({ subject, sid, hdr: NO_HEADERS, size }, octets.subarray(end - size, end));
  return end + 2;
}

/** Passes over a space and the digits after it. If they are not there, it stays at `start`. */
function endOfNumber(octets: Uint8Array, start: number): number {
  if (octets[start] !== SPACE) return start;
  let end = start + 1;
  while ((octets[end] ?? 0) >= ZERO && (octets[end] ?? 0) <= ZERO + 9) end++;
  return end > start + 1 ? end : start;
}

function numberIn(octets: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) value = 10 * value + (octets[at] ?? 0) - ZERO;
  return value;
}

function endsLine(octets: Uint8Array, at: number): boolean {
  return octets[at] === CARRIAGE_RETURN && octets[at + 1] === LINE_FEED;
}
