import { bytes } from '@septet/core';
import { linkService } from '@septet/primitives/link';
import { fuzz } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../kernel/sim/src/testing/fuzzing.ts';
import { envelopes, pack, unpack } from './envelope.ts';

const primitive = { name: 'L-DATA.indication', source: '02:00:00:00:00:01', recipientLsap: 254, lsdu: bytes('48 69') };
const cause = { traceId: 'ab'.repeat(16), spanId: 'cd'.repeat(8), secret: false };

function envelopeOf(causes, header) {
  const items = causes.map((each) => ({ primitive, cause: each }));
  let envelope;
  pack(
    linkService,
    items,
    Infinity,
    () => header,
    (packed) => (envelope = packed),
  );
  return envelope;
}

test('a damaged envelope is unpacked or refused', () => {
  const samples = [
    envelopeOf([null, null], { sender: '0a1b', token: 7, sequence: 300, credit: 2 ** 40 }),
    envelopeOf([null, cause], { poll: 0, failure: 'gone', will: { subject: 'a.b', envelope: bytes('0a 00') } }),
  ];
  const { accepted, refused } = fuzz((octets) => unpack(linkService, envelopes.decode(octets), null), samples, {
    cases,
  });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});
