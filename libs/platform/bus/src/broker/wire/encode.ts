// What a client sends, as in NATS's "Client Protocol".
import { Buffer } from 'node:buffer';
import type { PublishOptions } from '../message.ts';

const SPACE = 0x20;
const CARRIAGE_RETURN = 0x0d;
const LINE_FEED = 0x0a;
const ZERO = 0x30;
const LAST_ASCII = 0x7f;
const NAME = 'PUB ';

export const PING = line('PING');
export const PONG = line('PONG');
export const END_OF_LINE = line('');

export function line(text: string): Uint8Array {
  return Buffer.from(`${text}\r\n`);
}

/** A space or a line's end in a subject would start another argument or operation. */
function word(text: string): string {
  if (!/^\S+$/.test(text)) throw new RangeError(`${JSON.stringify(text)} is not a subject.`);
  return text;
}

export function subscription(subject: string, queue: string | undefined, sid: number): Uint8Array {
  return line(`SUB ${word(subject)} ${queue === undefined ? '' : `${word(queue)} `}${sid}`);
}

/** All of a publication that comes before its payload. */
export function preamble(subject: string, size: number, { reply, headers }: PublishOptions = {}): Uint8Array {
  const subjects = reply === undefined ? word(subject) : `${word(subject)} ${word(reply)}`;
  if (!headers) return line(`PUB ${subjects} ${size}`);
  const fields = Object.entries(headers).map(([name, value]) => {
    if (/[\s:]/.test(name) || /[\r\n]/.test(value)) throw new RangeError(`The header ${name} does not fit one line.`);
    return `${name}: ${value}\r\n`;
  });
  const block = `NATS/1.0\r\n${fields.join('')}\r\n`;
  const length = Buffer.byteLength(block);
  return Buffer.from(`HPUB ${subjects} ${length} ${length + size}\r\n${block}`);
}

/** A whole plain publication, in one piece. It gives nothing unless the subject is printable ASCII. */
export function publication(subject: string, payload: Uint8Array): Uint8Array | undefined {
  if (subject.length === 0) return undefined;
  let digits = 1;
  for (let rest = payload.length; rest > 9; rest = Math.floor(rest / 10)) digits++;
  const subjectEnd = NAME.length + subject.length;
  const lineEnd = subjectEnd + 1 + digits;
  const end = lineEnd + 2 + payload.length;
  const operation = Buffer.allocUnsafe(end + 2);

  for (let at = 0; at < NAME.length; at++) operation[at] = NAME.charCodeAt(at);
  for (let at = NAME.length; at < subjectEnd; at++) {
    const code = subject.charCodeAt(at - NAME.length);
    if (code <= SPACE || code > LAST_ASCII) return undefined;
    operation[at] = code;
  }
  operation[subjectEnd] = SPACE;
  for (let at = lineEnd - 1, rest = payload.length; at > subjectEnd; at--, rest = Math.floor(rest / 10)) {
    operation[at] = ZERO + (rest % 10);
  }
  operation[lineEnd] = operation[end] = CARRIAGE_RETURN;
  operation[lineEnd + 1] = operation[end + 1] = LINE_FEED;
  operation.set(payload, lineEnd + 2);
  return operation;
}
