import { bytes } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../../kernel/sim/src/testing/fuzzing.ts';
import { contentOf, decodeBlock } from './block.ts';
import { spoolDissector } from './dissect.ts';
import { decodeAgreement, decodeProposal, decodeReport } from './message.ts';

const read = (pdu) => (spoolDissector.dissect(pdu), contentOf(decodeBlock(pdu).body, 'net'));

test.each([
  ['a damaged block', read, [bytes(`0001 20 ${'c1'.repeat(32)} 02 c8c9 00 ef`), bytes('0002 00 01 51 ff')]],
  ['a damaged bind message', decodeProposal, [bytes('02 0400 03')]],
  ['a damaged answer', decodeAgreement, [bytes('0200 02 08')]],
  ['a damaged report', decodeReport, [bytes('0004 02 0001 0003')]],
])('%s is decoded or refused', (_what, decode, samples) => {
  const { accepted, refused } = fuzz(decode, samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});
