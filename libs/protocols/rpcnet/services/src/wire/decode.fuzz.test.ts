import { bytes } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../../kernel/sim/src/testing/fuzzing.ts';
import { servicesDissector } from './dissect.ts';

const NAME = 'c5c3c8d640404040';
const piu = (text, flags = '03') =>
  Uint8Array.of(...bytes(`00 020100 010100 00 ${flags} 07 00`), bytes(text).length, ...bytes(text));
const SAMPLES = [
  piu('ff 07', '80'),
  piu(`ff 4000 0200 70 010101 ${NAME.repeat(3)} 01 aa`),
  piu('00 4800 0200 10 010101 020101 00'),
  piu('00 7000 010101 00 01'),
  piu(`00 8080 ${NAME.repeat(2)}`),
  piu(`00 8001 0001 ${NAME.repeat(3)} 02 c8c9`),
  piu(`00 b002 0001 ${NAME}`),
  piu('00 b802 0001 00000003 00000001 00000002'),
];

test.each([['a damaged message', (pdu) => servicesDissector.dissect(pdu), SAMPLES]])(
  '%s is decoded or refused',
  (_what, decode, samples) => {
    const { accepted, refused } = fuzz(decode, samples, { cases });
    expect(Math.min(accepted, refused)).toBeGreaterThan(0);
  },
);
