import { bytes } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../../kernel/sim/src/testing/fuzzing.ts';
import { decodeBlock, decodeConnect, decodeRecords, decodeReply, decodeRequest } from './decode.ts';
import { rfaDissector } from './dissect.ts';
import { explainReply } from './indicators.ts';

const F = `c6${'40'.repeat(15)}`;
const REQUESTS = [
  '41 d0 0001 c1',
  `41 01 0011 10 ${F}`,
  `41 40 0018 ${F} 0001 ffff 07 030100`,
  `41 80 0016 ${F} ffff 07 02 0001`,
  '41 10 0007 ff 0002 c3a9 20 10',
].map(bytes);
const CONNECTS = ['00 01 0003 10 8440', '10 07 0007 10 000c 60 010100', '20 01 0000'].map(bytes);
const BLOCKS = ['01 0000 41', '08 0002 40', '10 0000'].map(bytes);

/** The dissector refuses nothing, so the decoder follows it. */
const shown = (decode) => (pdu) => (rfaDissector.dissect(pdu), decode(pdu));

test.each([
  ['a damaged request', shown(decodeRequest), REQUESTS],
  [
    'a damaged reply',
    shown((pdu) => explainReply(decodeReply(pdu))),
    ['41 c0 08 0006 01 00008000 07', '41 01 04 0001 01'].map(bytes),
  ],
  ['a damaged list of records', decodeRecords, [bytes('0003 6f6e65 0001 32')]],
  ['a damaged CONNECT', shown(decodeConnect), CONNECTS],
  ['a damaged block', shown(decodeBlock), BLOCKS],
])('%s is decoded or refused', (_what, decode, samples) => {
  const { accepted, refused } = fuzz(decode, samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});
