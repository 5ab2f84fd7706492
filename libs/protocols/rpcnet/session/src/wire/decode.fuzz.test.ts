import { bytes } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../../kernel/sim/src/testing/fuzzing.ts';
import { sessionDissector } from './dissect.ts';

const piu = (flags, text) =>
  Uint8Array.of(...bytes(`00 020101 010101 00 ${flags} 00 00`), bytes(text).length, ...bytes(text));
const SAMPLES = [
  piu('43', '00 07 c8'),
  piu('80', '80 08 10 01 02 01'),
  piu('80', '41 00 00'),
  piu('80', '10 01'),
  piu('03', '20 00 01'),
  piu('03', '38 00 02'),
];

test.each([['a damaged PIU', (pdu) => sessionDissector.dissect(pdu), SAMPLES]])(
  '%s is decoded or refused',
  (_what, decode, samples) => {
    const { accepted, refused } = fuzz(decode, samples, { cases });
    expect(Math.min(accepted, refused)).toBeGreaterThan(0);
  },
);
