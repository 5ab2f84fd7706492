import { bytes, seededRandom } from '@septet/core';
import { fuzz, mutate } from '@septet/sim';
import { expect, test } from 'vitest';
import { cases } from '../../../../kernel/sim/src/testing/fuzzing.ts';
import { storeFor, virtualTerminalDissector } from './index.ts';
import { open, openRaw, profile } from './testing/pair.ts';
import { MESSAGES } from './testing/samples.ts';
import { ElementReader } from './wire/elements-decode.ts';
import { initialShifts } from './wire/shifts.ts';

const messages = MESSAGES.map(([octets]) => bytes(octets));

test('a message that is damaged is dissected or refused', () => {
  const { accepted, refused } = fuzz(virtualTerminalDissector.dissect, messages, { cases });
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});

test('protocol elements that are damaged are refused, or give only graphic characters', () => {
  const values = { '13.1': 'embedded-8', '13.2': 'ISO-8', '13.2.1': 5 };
  const empty = storeFor(open('c', profile(4, 20, 5, 2), values).environment);
  const samples = ['ab\r\ncd\x1b[2;3f\x9b1;31mx\x1b[3b\x1b[1J\r\f', '\x8eBe\x1b)I\x0e1\x0f\xb1\x1b[2 P\b\x1b[2X\x1bn#'];
  const read = (octets) => {
    const store = structuredClone(empty);
    const { updates } = new ElementReader(store, initialShifts(store.settings), octets).read(10_000);
    if (updates.some(({ text = '' }) => /\p{C}/u.test(text))) throw new Error('a control character has passed');
  };
  const { accepted, refused } = fuzz(
    read,
    samples.map((each) => Buffer.from(each, 'latin1')),
    { cases },
  );
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});

test('VT-29 whatever a peer sends, the connection goes on or ends, and then leaves nothing behind', () => {
  const random = seededRandom(1);
  for (let round = 0; round < cases / 50; round++) {
    const { alpha, beta, send, nodes, sessions } = openRaw('01 03 04 02 80 14 01 05 09 03 07 00 00 02 00 01 00 50');
    if (round % 2) {
      send('0a 09 01 03');
      beta.issue('CHANGE-ENCLOSURE.response');
    }
    for (let count = 0; count < 3; count++) alpha.issue('DATA.request', { userData: mutate(messages, random) });
    beta.close();
    expect([...nodes, ...sessions].flatMap(({ states }) => states)).toEqual([]);
  }
});
