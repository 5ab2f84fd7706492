import { Buffer } from 'node:buffer';

const SPACE = 0x20;
const CARRIAGE_RETURN = 0x0d;
const LINE_FEED = 0x0a;
const ZERO = 0x30;
const LAST_ASCII = 0x7f;
const NAME = 'PUB ';

/** The operation that publishes a payload, in one piece. It gives nothing for a subject that is not ASCII. */
export function publication(subject: string, payload: Uint8Array): Uint8Array | undefined {
  let digits = 1;
  for (let rest = payload.length; rest > 9; rest = Math.floor(rest / 10)) digits++;
  const subjectEnd = NAME.length + subject.length;
  const lineEnd = subjectEnd + 1 + digits;
  const end = lineEnd + 2 + payload.length;
  const operation = Buffer.allocUnsafe(end + 2);

  for (let at = 0; at < subjectEnd; at++) {
    const code = at < NAME.length ? NAME.charCodeAt(at) : subject.charCodeAt(at - NAME.length);
    if (code > LAST_ASCII) return undefined;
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
