import { bytes, seededRandom } from '@septet/core';
import { fuzz, mutate } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../kernel/sim/src/testing/fuzzing.ts';
import { decodeMessage, presentationDissector } from './index.ts';
import { openRaw } from './testing/pair.ts';
import { MESSAGES } from './testing/samples.ts';
import { decompress } from './wire/compression.ts';
import { decodeDisconnect } from './wire/disconnect.ts';

const messages = MESSAGES.map(([octets]) => bytes(octets));

test.each([
  ['a message', decodeMessage, messages],
  ['a message for the dissector', presentationDissector.dissect, messages],
  ['compressed data', (octets) => decompress(octets, 500), [bytes('85 41 02 42 43 ff 00')]],
  ['a disconnect', decodeDisconnect, ['b0 0c 09', '7f 01 02'].map(bytes)],
])('%s that is damaged is decoded or refused', (_, read, samples) => {
  const { accepted, refused } = fuzz((octets) => read(octets), samples, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});

test('PRE-23 whatever a peer sends, the connection goes on or ends, and then leaves nothing behind', () => {
  const random = seededRandom(1);
  for (let round = 0; round < cases / 50; round++) {
    const { alpha, beta, nodes, sessions } = openRaw('01 03 03 01 80 80 40 01 01');
    for (let count = 0; count < 3; count++) alpha.issue('DATA.request', { userData: mutate(messages, random) });
    beta.close();
    expect([...nodes, ...sessions].flatMap(({ states }) => states)).toEqual([]);
  }
});
