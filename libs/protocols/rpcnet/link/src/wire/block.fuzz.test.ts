import { bytes } from '@septet/core';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../../kernel/sim/src/testing/fuzzing.ts';
import { encodeBlock } from './block.ts';
import { frame } from './bsc.ts';
import { blockDissector } from './dissect.ts';
import { decodeUpdate } from './update.ts';

const block = (identifier, text) =>
  encodeBlock({ acknowledgement: { base: 0xe0, mask: 0 }, identifier, lastUpdate: 1, text: bytes(text) });
const dissect = (pdu) => blockDissector.dissect(pdu);

test.each([
  ['a damaged block', dissect, [block(0x10, ''), block(0x21, '10 10 41 03')]],
  [
    'a sound block with damaged contents',
    (contents) => dissect(frame(contents)),
    [bytes('e0 00 13 1f ff ec 00 ff 02 01 c0 07 00 00 ff 00 01 02')],
  ],
  ['a damaged update', decodeUpdate, [bytes('00 020000 010000 00 03 00 0003 01 00 01')]],
])('%s is decoded or refused', (_what, decode, samples) => {
  const { accepted, refused } = fuzz(decode, samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});
