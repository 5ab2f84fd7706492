// What a broker sends, as in NATS's "Client Protocol".
import type { ServerInfo } from '@nats-io/transport-node';
import { DecodeError } from '@septet/core';
import type { Headers } from '../message.ts';

export interface Receiver {
  onMessage(sid: number, subject: Uint8Array | string, data: Uint8Array, reply?: string, headers?: Headers): void;
  onInfo(info: ServerInfo): void;
  onPing(): void;
  onPong(): void;
  onError(description: string): void;
}

const SPACE = 0x20;
const CARRIAGE_RETURN = 0x0d;
const LINE_FEED = 0x0a;
const ZERO = 0x30;
/** "MSG ", as one number. */
const MSG = 0x4d534720;

const MESSAGE = /^MSG +(?<subject>[^ ]+) +(?<sid>\d+) +(?:(?<reply>[^ ]+) +)?(?<size>\d+)$/;
const WITH_HEADERS = /^HMSG +(?<subject>[^ ]+) +(?<sid>\d+) +(?:(?<reply>[^ ]+) +)?(?<block>\d+) +(?<size>\d+)$/;

const decoder = new TextDecoder();

export function notNats(): DecodeError {
  return new DecodeError('it does not speak the NATS protocol');
}

/** Gives whole operations to the receiver, in order. Payloads are views of them. Throws `DecodeError`. */
export function decode(operations: Uint8Array, receiver: Receiver): void {
  for (let at = 0; at < operations.length;) {
    at = decodePlain(operations, at, receiver) ?? decodeAny(operations, at, receiver);
  }
}

function decodeAny(octets: Uint8Array, start: number, receiver: Receiver): number {
  const next = octets.indexOf(LINE_FEED, start) + 1;
  if (!endsLine(octets, next - 2)) throw notNats();
  const line = decoder.decode(octets.subarray(start, next - 2));
  const message = (MESSAGE.exec(line) ?? WITH_HEADERS.exec(line))?.groups;
  if (message) {
    const [payload, end] = [next + Number(message.block ?? 0), next + Number(message.size)];
    if (payload > end || !endsLine(octets, end)) throw notNats();
    const headers = payload > next ? decodeHeaders(octets.subarray(next, payload)) : undefined;
    const { sid, subject = '', reply } = message;
    receiver.onMessage(Number(sid), subject, octets.subarray(payload, end), reply, headers);
    return end + 2;
  }
  if (line === 'PONG') receiver.onPong();
  else if (line === 'PING') receiver.onPing();
  else if (line.startsWith('INFO {')) receiver.onInfo(decodeInfo(line.slice('INFO '.length)));
  else if (line.startsWith('-ERR ')) receiver.onError(line.slice('-ERR '.length).replace(/^'(.*)'$/, '$1'));
  else if (line !== '+OK') throw notNats();
  return next;
}

function decodeInfo(json: string): ServerInfo {
  try {
    return JSON.parse(json) as ServerInfo;
  } catch {
    throw notNats();
  }
}

/** The block is another client's, which the broker does not check, so whatever is not a field is passed over. */
function decodeHeaders(block: Uint8Array): Headers {
  const [first = '', ...fields] = decoder.decode(block).split('\r\n');
  const values = new Map<string, string>();
  for (const field of fields) {
    const colon = field.indexOf(':');
    const name = field.slice(0, colon).toLowerCase();
    if (colon > 0 && !values.has(name)) values.set(name, field.slice(colon + 1).trim());
  }
  return { status: Number(/^NATS\/1\.0 +(\d+)/.exec(first)?.[1]) || undefined, values };
}

/** Nearly all operations are `MSG subject sid size`, which needs no text. Returns its end, or nothing for any other. */
function decodePlain(octets: Uint8Array, start: number, receiver: Receiver): number | undefined {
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
  receiver.onMessage(sid, subject, octets.subarray(end - size, end));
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
