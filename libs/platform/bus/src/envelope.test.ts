import { seededRandom } from '@septet/core';
import { transportService } from '@septet/primitives/transport';
import { expect, test } from 'vitest';
import { envelopes, pack, unpack } from './envelope.ts';

const data = (size, fill) => ({ name: 'T-DATA.request', userData: new Uint8Array(size).fill(fill) });

function packed(primitives, size, header = () => ({})) {
  const messages = [];
  const items = primitives.map((primitive) => ({ primitive, cause: null }));
  pack(transportService, items, size, header, (message) => messages.push(message));
  return messages;
}

const contentsOf = (messages) =>
  messages.flatMap((message) =>
    unpack(transportService, envelopes.decode(message), null).map(({ primitive }) => Buffer.from(primitive.userData)),
  );

test('envelopes that share memory stay as they were written, and each keeps to its size', () => {
  const random = seededRandom(1);
  const batches = Array.from({ length: 300 }, (_, fill) =>
    Array.from({ length: 3 }, () => data(Math.floor(2 ** (14 * random())), fill)),
  );
  const retained = batches.map((batch) => packed(batch, 1000));
  const expected = Buffer.concat(batches.flat().map(({ userData }) => userData));
  expect(Buffer.concat(contentsOf(retained.flat())).equals(expected)).toBe(true);
  const shared = retained.flat().filter((message) => envelopes.decode(message).primitives.length > 1);
  expect(shared.length).toBeGreaterThan(100);
  expect(Math.max(...shared.map(({ length }) => length))).toBeLessThanOrEqual(1000);
});

test('the header is told the size of its own content, also after an envelope that could not be encoded', () => {
  const sizes = [];
  const header = (octets) => (sizes.push(octets), {});
  const [before] = packed([data(10, 1)], 1000, header);
  expect(() => packed([data(10, 2), { name: 'T-NONSENSE.request' }], 1000)).toThrow(/no primitive/);
  const [after] = packed([data(10, 1)], 1000, header);
  const [again] = packed([data(10, 1)], 1000, header);
  expect([after, again]).toEqual([before, before]);
  expect(sizes).toEqual([before.length, before.length, before.length]);
});
