import { bytes, concat } from '@septet/core';
import { expect, test } from 'vitest';
import { decodeBlock, encodeBlock, isFormat, RATES } from './block.ts';
import { createReceiver, group, receive, sequence, SIGNALS } from './octets.ts';

const heard = (...parts) => [...receive(createReceiver(), concat(parts))].filter(({ name }) => name !== 'command');
const repeated = (octet, count) => new Uint8Array(count).fill(octet);
const plain = decodeBlock([0x10, 0, 0x60, 0x70, 8, 0]);

test('IPE-1 the codes are those of Figure 6, with b1 as the low bit', () => {
  const names = [
    'PARAM-0',
    'PARAM-1',
    'PARAM-2',
    'PARAM-3',
    'PARAM-4',
    'RA',
    'XSTART',
    'MAINTENANCE',
    'READY',
    'IDLE',
    'FILL',
    'INACTIVE',
  ];
  expect(Uint8Array.from(names, (name) => SIGNALS[name])).toEqual(bytes('e0 e8 e4 ec e2 ea e6 ee fa fe fb ff'));
});

test('IPE-1 bit 8 is ignored, and so are private and unknown codes with their data', () => {
  const pairs = bytes('a1 b2 a1 b2 a1 b2');
  const stream = [repeated(0xc6, 32), pairs, repeated(0xe1, 32), pairs, repeated(0x60, 32), bytes('81 81 25 33 25 33')];
  expect(heard(...stream)).toEqual([{ name: 'group', command: 'PARAM-0', value: 0x35 }]);
});

test('IPE-2 a group is 32 commands and three LOW-HIGH pairs, and may be longer when received', () => {
  expect(group('PARAM-3', 0x7f)).toEqual(concat([repeated(0xec, 32), bytes('af b7 af b7 af b7')]));
  expect(heard(repeated(0xec, 100), group('PARAM-3', 0x7f))).toEqual([
    { name: 'group', command: 'PARAM-3', value: 0x7f },
  ]);
});

test('IPE-13 a signal must persist for 8 octets, and counts once', () => {
  expect(heard(repeated(0xe6, 7), bytes('00'), repeated(0xe6, 7))).toEqual([]);
  expect(heard(repeated(0xe6, 8), bytes('00'), sequence('XSTART'))).toEqual([{ name: 'XSTART' }]);
});

test('IPE-13 no single octet, whatever it becomes, changes a group', () => {
  for (let at = 0; at < 38; at++) {
    for (let octet = 0; octet < 256; octet += 5) {
      const damaged = group('PARAM-1', 0x60).with(at, octet);
      expect(heard(damaged, sequence('FILL'))).toEqual([
        { name: 'group', command: 'PARAM-1', value: 0x60 },
        { name: 'FILL' },
      ]);
    }
  }
});

test('IPE-13 a group without a majority is corrupt', () => {
  expect(heard(sequence('RA'), bytes('a0 b1 a1 b1 a2 b1'), sequence('FILL'))).toEqual([
    { name: 'corrupt' },
    { name: 'FILL' },
  ]);
});

test.each([
  [{ format: '7E2', rate: '600' }, '10 00 40 f0 01 00'],
  [{ format: '8O1', rate: '48000', checksParity: false }, '10 00 01 41 0e 00'],
  [{ format: '5N1.5', rate: '50', x30Alignment: true }, '10 01 60 90 11 00'],
  [{ format: '6M1', rate: '75/1200', modem: true, flowControl: true }, '10 00 a0 60 21 41'],
  [{ format: 'sync', rate: '64000', sendsClock: true, acceptsClock: true }, '10 00 70 00 7f 30'],
  [{ maintenance: true, required: { loop: 'b', timed: true } }, '10 30 60 70 08 00 50'],
  [{ required: { loop: 'r', timed: false } }, '10 10 60 70 08 00 01'],
])('IPE-6 %o is coded as %s', (fields, hex) => {
  expect(Uint8Array.from(encodeBlock({ ...plain, ...fields }))).toEqual(bytes(hex));
  expect(decodeBlock([...bytes(hex)])).toEqual({ ...plain, ...fields });
});

test('spare and private bits are ignored, and only real formats exist', () => {
  expect(decodeBlock([0x1f, 0xce, 0x6e, 0x7e, 0x88, 0x8e])).toEqual(plain);
  expect(['6N1', '9N1', '8X1', '8N3', ''].filter(isFormat)).toEqual([]);
  expect(RATES).toHaveLength(24);
});
