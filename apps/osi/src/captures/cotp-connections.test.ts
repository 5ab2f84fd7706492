import { expect, test } from 'vitest';
import { decode, dt, ipv4, join, only, tcp, tpkt } from './testing/build.ts';

const numbers = (frames) => only('cotp', decode(frames)).map(({ connection }) => connection?.number);
/** TPDUs straight in IP. Those that begin with `<` go back. */
const inIp = (...tpdus) =>
  tpdus.map((tpdu) => ipv4(join(tpdu.replace('<', '')), { protocol: 29, back: tpdu[0] === '<' }));

test('class 4 connections between the same ends are told apart by their references, and a repeated CR is no new one', () => {
  const [first, second] = ['06 e0 0000 0001 40', '06 e0 0000 0002 40'];
  const answers = ['<06 d0 0002 0008 40', '<06 d0 0001 0007 40'];
  const data = ['04 f0 0007 80 41', '04 f0 0008 80 41', '<04 60 0002 01'];
  const again = ['06 80 0007 0001 80', '<05 c0 0001 0007', first];
  expect(numbers(inIp(first, second, first, ...answers, first, ...data, ...again))).toEqual([
    ...[1, 2, 1, 2, 1, 1],
    ...[1, 2, 2],
    ...[1, 1, 3],
  ]);
});

test('the two directions of a connection whose start is missing are one connection', () => {
  expect(numbers(inIp('04 f0 0007 80 41', '<04 60 0001 01', '04 f0 0009 80 41'))).toEqual([1, 1, 2]);
});

test('a new call between the same TCP ports is a new connection', () => {
  const call = (sequence) => [
    ipv4(tcp(sequence, '', { flags: 2 })),
    ipv4(tcp(sequence + 1, tpkt('06 e0 0000 0001 00'))),
    ipv4(tcp(sequence, tpkt('06 d0 0001 0001 00'), { from: 102, to: 5000 }), { back: true }),
    ipv4(tcp(sequence + 12, dt(1))),
  ];
  expect(numbers([...call(0), ...call(2 ** 30)])).toEqual([1, 1, 1, 2, 2, 2]);
});
