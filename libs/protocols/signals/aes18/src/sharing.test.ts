import { seededRandom } from '@septet/core';
import { expect, test } from 'vitest';
import { chain } from './testing/chain.ts';

const text = (words) => new TextEncoder().encode(words);

function studios(stages = [{}, {}, {}]) {
  const stack = chain(stages);
  const sources = stages.slice(0, -1).map((_, at) => stack.attach(at, { all: false }));
  const sink = stack.attach(-1);
  return {
    ...stack,
    send(at, words, { wait = 500, ...fields } = {}) {
      sources[at].post({ data: text(words), ...fields });
      stack.sim.advance(wait);
    },
    heard: () => sink.received.map(({ data, explanation }) => explanation ?? new TextDecoder().decode(data)),
  };
}

test('AES-16 one kind of message, inserted at two places, arrives with no loss reported, the same text too', () => {
  const { send, heard } = studios();
  const order = [0, 1, 1, 0, 1, 0, 0, 1];
  for (const at of order) send(at, 'News');
  expect(heard()).toEqual(order.map(() => 'News'));
});

test('AES-8 a message that is really lost, before or after the second source, is reported once', () => {
  for (const cable of [0, 1]) {
    const { send, heard, cables } = studios();
    send(0, 'one');
    send(1, 'two');
    cables[cable].faults.loss = 1;
    send(0, 'lost');
    cables[cable].faults.loss = 0;
    send(1, 'three');
    send(0, 'four');
    expect(heard().toSorted()).toEqual(['A whole message is missing.', 'four', 'one', 'three', 'two']);
  }
});

test('long and repeated messages from three places at once all arrive, once, each source in its order', () => {
  for (let seed = 1; seed <= 3; seed++) {
    const random = seededRandom(seed);
    const below = (limit) => Math.floor(random() * limit);
    const { send, heard, sim } = studios([{}, {}, {}, {}]);
    const sent = Array.from({ length: 30 }, (_, number) => {
      const at = below(3);
      const words = `${at} ${number} ${'x'.repeat(below(3) * below(50))}`;
      send(at, words, { priority: 2 + below(2), repetition: below(3), wait: below(100) });
      return words;
    });
    sim.advance(6000);
    const bySource = (list) => list.toSorted((a, b) => a[0].localeCompare(b[0]));
    expect(bySource(heard())).toEqual(bySource(sent));
  }
});

test.each([0, 1])('a message that source %d never ends holds the other up for 10 s, and is reported', (at) => {
  const { send, heard, sim } = studios();
  send(at, 'x'.repeat(40), { more: true });
  send(1 - at, 'next');
  expect(heard()).toEqual([]);
  sim.advance(10_000);
  expect(heard()).toEqual(['Its last packet is missing.', 'next']);
});
