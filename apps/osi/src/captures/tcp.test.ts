import { bytes, seededRandom, split } from '@septet/core';
import { expect, test } from 'vitest';
import { decode, dt, ipv4, join, only, tcp, tpkt } from './testing/build.ts';

const SYN = { flags: 0x02 };
const segments = (...list) => list.map(([sequence, data, options]) => ipv4(tcp(sequence, data, options)));
const reply = (ack, port = 102) => ipv4(tcp(1, '', { from: port, to: 5000, flags: 0x10, ack }), { back: true });
/** Each DT as its frame and its number. */
const found = (frames, options) => only('cotp', decode(frames, options)).map(({ frame, data }) => [frame, data?.[2]]);

test('a TPDU belongs to the frame that completes it', () => {
  const stream = join(dt(1), dt(2), dt(3));
  expect(found(segments([0, stream.subarray(0, 2)], [2, stream.subarray(2, 25)], [25, stream.subarray(25)]))).toEqual([
    [2, 1],
    [2, 2],
    [3, 3],
  ]);
});

test('retransmissions, overlaps and keep-alives add nothing', () => {
  const frames = segments([0, dt(1)], [0, dt(1)], [9, 'ff'], [0, join(dt(1), dt(2))], [20, dt(3)]);
  expect(found(frames)).toEqual([
    [1, 1],
    [4, 2],
    [5, 3],
  ]);
});

test('any cutting, repeating and reordering gives every TPDU once, across the wrap of sequence numbers', () => {
  const numbers = Array.from({ length: 100 }, (_, number) => number);
  const stream = join(...numbers.map(dt));
  for (let seed = 1; seed <= 30; seed++) {
    const random = seededRandom(seed);
    const pieces = split(stream, seed).map((data, index) => [2 ** 32 - 500 + index * seed, data, { to: 7000 }]);
    const shuffled = [...pieces, ...pieces.filter(() => random() < 0.2)]
      .map((piece) => [piece[0] + random() * 100, piece])
      .sort(([a], [b]) => a - b)
      .map(([, piece]) => piece);
    const frames = segments([2 ** 32 - 501, '', { ...SYN, to: 7000 }], ...shuffled);
    expect(found(frames).map(([, number]) => number)).toEqual(numbers);
  }
});

test('what follows a gap is found, whether or not the peer acknowledges it, and frames stay in order', () => {
  const [first, third, fifth] = segments([0, dt(1)], [20, dt(3)], [40, dt(5)]);
  const other = ipv4(tcp(0, dt(9), { from: 5001 }));
  expect(found([first, third, reply(30), fifth, other])).toEqual([
    [1, 1],
    [2, 3],
    [4, 5],
    [5, 9],
  ]);
});

test('a stream is picked up in the middle of a TPKT, at the start and after a gap', () => {
  const stream = join(...[1, 2, 3, 4, 5, 6].map(dt));
  const frames = segments([4, stream.subarray(4, 25)], [33, stream.subarray(33)]);
  expect(found(frames)).toEqual([
    [1, 2],
    [2, 5],
    [2, 6],
  ]);
});

test('a new connection between the same ports starts afresh', () => {
  const frames = segments([999, '', SYN], [1000, dt(1)], [1010, '03 00 00'], [499, '', SYN], [500, dt(2)]);
  expect(found(frames)).toEqual([
    [2, 1],
    [5, 2],
  ]);
});

test('a packet that the capture cut short still shows its TPDU, and the next follows', () => {
  const [long, next] = segments([0, tpkt(join('02 f0 80 00 00 01', new Uint8Array(500)))], [510, dt(2)]);
  expect(found([long.subarray(0, 60), next])).toEqual([
    [1, 1],
    [2, 2],
  ]);
});

test('other traffic is left alone, also where a stream turns to it', () => {
  const random = seededRandom(1);
  const noise = (index) => [100 * index, Uint8Array.from({ length: 100 }, () => random() * 256), { to: 443 }];
  expect(decode(segments(...Array.from({ length: 2000 }, (_, index) => noise(index))))).toEqual([]);
  expect(found(segments([90, dt(1), { to: 443 }], noise(1), noise(2)))).toEqual([[1, 1]]);
});

test('a malformed TPDU on port 102 is reported as such', () => {
  expect(only('cotp', decode(segments([0, tpkt('09 f0 80')], [7, dt(1)]))).map(({ type }) => type)).toEqual([
    'malformed',
    'DT',
  ]);
});

test('XOT is known by its port, by its call, or because the user says so', () => {
  const [call, ready] = [bytes('0000 0005 10 01 0b 00 00'), bytes('0000 0003 10 01 21')];
  const types = (frames, options) => only('x25', decode(frames, options)).map(({ type }) => type);
  expect(types(segments([0, ready, { to: 1998 }]))).toEqual(['RR']);
  expect(types(segments([0, join(call, ready), { to: 7000 }]))).toEqual(['CALL', 'RR']);
  expect(types(segments([0, ready, { to: 7000 }]))).toEqual([]);
  expect(types(segments([0, ready, { to: 7000 }]), { ports: new Map([[7000, 'xot']]) })).toEqual(['RR']);
});
