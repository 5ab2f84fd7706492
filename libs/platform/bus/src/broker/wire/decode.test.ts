import { DecodeError, seededRandom } from '@septet/core';
import { mutate } from '@septet/sim';
import { expect, test } from 'vitest';
import { decode } from './decode.ts';
import { Intake } from './intake.ts';

const text = (octets) => Buffer.from(octets).toString();

function eventsOf(stream) {
  const events = [];
  const intake = new Intake();
  intake.room().set(stream);
  decode(intake.take(stream.length), {
    onMessage: (sid, subject, data, reply, headers) =>
      events.push([sid, text(subject), text(data), reply, headers?.status, headers && [...headers.values]]),
    onInfo: (info) => events.push(info),
    onPing: () => events.push('ping'),
    onPong: () => events.push('pong'),
    onError: (description) => events.push(description),
  });
  return events;
}

const message = (sid, subject, data, reply, status, headers) => [sid, subject, data, reply, status, headers];

const OPERATIONS = [
  ['MSG a.12 7 18\r\nMSG x 1 99\r\nPING\r\n\r\n', message(7, 'a.12', 'MSG x 1 99\r\nPING\r\n')],
  ['MSG é 4000 0\r\n\r\n', message(4000, 'é', '')],
  ['MSG a 1 _INBOX.5 2\r\nhi\r\n', message(1, 'a', 'hi', '_INBOX.5')],
  ['MSG a 1 77 2\r\nhi\r\n', message(1, 'a', 'hi', '77')],
  ['MSG a 1  2\r\nhi\r\n', message(1, 'a', 'hi')],
  ['HMSG a 1 16 16\r\nNATS/1.0 503\r\n\r\n\r\n', message(1, 'a', '', undefined, 503, [])],
  [
    'HMSG a 1 b 34 38\r\nNATS/1.0\r\nKey: x:y\r\nkey: z\r\nno\r\n\r\nbody\r\n',
    message(1, 'a', 'body', 'b', undefined, [['key', 'x:y']]),
  ],
  ['INFO {"ldm":true} \r\n', { ldm: true }],
  ['+OK\r\nPING\r\n', 'ping'],
  ['PONG\r\n', 'pong'],
  ["-ERR 'Stale Connection'\r\n", 'Stale Connection'],
];

test('every operation of a broker is decoded, whatever comes before it', () => {
  for (const [first, firstEvent] of OPERATIONS) {
    for (const [second, secondEvent] of OPERATIONS) {
      expect(eventsOf(Buffer.from(first + second))).toEqual([firstEvent, secondEvent]);
    }
  }
});

test.for([
  '\n',
  'PING\n',
  'SSH-2.0\r\n',
  'INFO {\r\n',
  'MSG a 1 2\r\nhi!!',
  'HMSG a 1 3 2\r\nhi\r\n',
  'MSG a 1 99999999999\r\n',
])('%j is refused', (stream) => expect(() => eventsOf(Buffer.from(stream))).toThrow(DecodeError));

test('a damaged stream gives operations or a DecodeError', () => {
  const random = seededRandom(2);
  const samples = OPERATIONS.map(([stream]) => Buffer.from(stream));
  for (let round = 0; round < 1000; round++) {
    try {
      eventsOf(mutate(samples, random));
    } catch (error) {
      expect(error).toBeInstanceOf(DecodeError);
    }
  }
});
