import { seededRandom } from '@septet/core';
import { expect, test } from 'vitest';
import { Intake } from './intake.ts';

const message = (line, payload) =>
  Buffer.concat([Buffer.from(`${line} ${payload.length}\r\n`), payload, Buffer.from('\r\n')]);

/** What the intake hands over when the stream comes in reads of at most `size()` octets. */
function handedOver(stream, size) {
  const intake = new Intake();
  const pieces = [];
  for (let at = 0; at < stream.length;) {
    const room = intake.room();
    const length = stream.copy(room, 0, at, Math.min(stream.length, at + size()));
    at += length;
    pieces.push(intake.take(length));
  }
  return pieces.filter(({ length }) => length > 0);
}

const OPERATIONS = [
  Buffer.from('INFO {"max_payload":1048576} \r\n'),
  message('MSG a.12 7', Buffer.from('MSG x 1 99\r\nPING\r\n')),
  Buffer.from('PING\r\n'),
  message('MSG a 1 _INBOX.5', Buffer.alloc(0)),
  message('HMSG a 1 12', Buffer.from('NATS/1.0\r\n\r\nbody')),
  Buffer.from("-ERR 'Maximum of 64 exceeded'\r\n"),
];

test('an operation is handed over as soon as it is whole, and not before', () => {
  expect(handedOver(Buffer.concat(OPERATIONS), () => 1).map((piece) => Buffer.from(piece))).toEqual(OPERATIONS);
});

test('whatever the reads, long messages come in one piece and are not overwritten by later ones', () => {
  const random = seededRandom(1);
  const operations = Array.from({ length: 60 }, (_, index) =>
    index % 3 > 0 ? OPERATIONS[index % 6] : message('MSG a 1', Buffer.alloc(Math.floor(2 ** (22 * random())), index)),
  );
  const stream = Buffer.concat([...operations, message('MSG a 1', Buffer.alloc(3_000_000, '\n'))]);
  const pieces = handedOver(stream, () => Math.ceil(2 ** (20 * random())));
  expect(Buffer.concat(pieces).equals(stream)).toBe(true);

  const endsOf = (parts) => parts.reduce((ends, { length }) => [...ends, (ends.at(-1) ?? 0) + length], []);
  expect([...endsOf(operations), stream.length]).toEqual(expect.arrayContaining(endsOf(pieces)));
});

test('a line that claims an impossible length is handed over for the decoder to refuse', () => {
  const line = Buffer.from('MSG a 1 99999999999999\r\n');
  expect(handedOver(line, () => 100).map((piece) => Buffer.from(piece))).toEqual([line]);
});

test('a line that never ends is refused', () => {
  expect(() => handedOver(Buffer.alloc(1_000_000, 'x'), () => 50_000)).toThrow(/does not speak the NATS protocol/);
});
