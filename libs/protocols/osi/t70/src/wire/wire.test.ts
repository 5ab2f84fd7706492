import { bytes, dissect } from '@septet/core';
import { expect, test } from 'vitest';
import { decodeBlock, encodeBlock, InvalidBlockError, t70Dissector } from '../index.ts';
import { zeros } from '../testing/bench.ts';

test.each([
  ['09 e0 00 00 00 01 00 c0 01 0a', { name: 'TCR', sourceReference: 1, blockSize: 1024 }],
  [
    '0d e0 00 00 00 01 00 c1 01 31 c2 02 34 32',
    { name: 'TCR', sourceReference: 1, callingExtension: bytes('31'), calledExtension: bytes('34 32') },
  ],
  ['09 d0 00 01 00 02 00 c0 01 0a', { name: 'TCA', destinationReference: 1, sourceReference: 2, blockSize: 1024 }],
  ['02 f0 80 48 69', { name: 'TDT', end: true, userData: bytes('48 69') }],
  ['06 80 00 01 00 00 03', { name: 'TCC', destinationReference: 1, sourceReference: 0, cause: 3 }],
  ['08 70 00 01 02 c1 02 02 30', { name: 'TBR', destinationReference: 1, cause: 2, rejected: bytes('02 30') }],
])('T70-2 %s is decoded, encoded and dissected', (hex, block) => {
  expect(decodeBlock(bytes(hex))).toEqual(block);
  expect(encodeBlock(block)).toEqual(bytes(hex));
  expect(dissect(t70Dissector, bytes(hex)).type).toBe(block.name);
});

test.each([
  ['a length indicator over 127', `80 e0 00 00 00 01 00 ff 78 ${zeros(120)}`],
  ['a length indicator that is not the length', '06 e0 00 00 00 01 00 41'],
  ['a short TCR', '05 e0 00 00 00 01'],
  ['a short TCA', '05 d0 00 01 00 01'],
  ['a short TCC', '05 80 00 01 00 01'],
  ['a short TBR', '06 70 00 01 00 c1 00'],
  ['a TBR without the rejected block', '07 70 00 01 00 c2 01 00'],
  ['a TDT with a longer header', '03 f0 80 00 41'],
  ['an empty TDT without the end mark', '02 f0 00'],
  ['a TCA with credit', '06 d1 00 01 00 01 00'],
  ['a TCA of another class', '06 d0 00 01 00 01 20'],
  ['a TCA with a size of 4096', '09 d0 00 01 00 01 00 c0 01 0c'],
  ['a TCA with a size of two octets', '0a d0 00 01 00 01 00 c0 02 07 00'],
  ['a TCC whose parameter overruns it', '08 80 00 01 00 00 00 e0 05'],
  ['a TCR with a size under 128', '09 e0 00 00 00 01 00 c0 01 06'],
  ['nothing', ''],
])('T70-9 %s is invalid', (_what, hex) => {
  expect(() => decodeBlock(bytes(hex))).toThrow(InvalidBlockError);
});
