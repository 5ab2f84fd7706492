import { expect, test } from 'vitest';
import { MEBIBYTE } from './budget.ts';
import { Tidying } from './tidying.ts';

function watched() {
  const state = { messages: 0, resident: 80 * MEBIBYTE, live: 20 * MEBIBYTE, garbage: 0, young: 0, full: 0 };
  const tidying = new Tidying({
    messages: () => state.messages,
    resident: () => state.resident,
    used: () => state.live + state.garbage,
    collectYoung: () => state.young++,
    collect: () => Object.assign(state, { garbage: 0, full: state.full + 1 }),
  });
  /** The young and the full collections in so many looks, with this much work and growth before each. */
  return (looks, messages, mebibytes = 0, kind = 'garbage') => {
    state.young = state.full = 0;
    for (let look = 0; look < looks; look++) {
      state.messages += messages;
      state.resident += mebibytes * MEBIBYTE;
      state[kind] += mebibytes * MEBIBYTE;
      tidying.look();
    }
    return [state.young, state.full];
  };
}

test('a process collects when its work is over, and neither during it nor for as long as it rests', () => {
  const collectionsIn = watched();
  expect(collectionsIn(100, 3)).toEqual([0, 0]);
  expect(collectionsIn(10, 5000, 5)).toEqual([0, 0]);
  expect(collectionsIn(1, 3)).toEqual([1, 0]);
  expect(collectionsIn(100, 3)).toEqual([1, 0]);
});

test('only a large burst is followed by a full collection, which costs the optimised code', () => {
  const collectionsIn = watched();
  collectionsIn(10, 5000, 30);
  expect(collectionsIn(100, 3)).toEqual([2, 1]);
  collectionsIn(1, 5000, 30);
  expect(collectionsIn(100, 3)).toEqual([2, 0]);
});

test('memory that has proved to be live causes no further full collection', () => {
  const collectionsIn = watched();
  collectionsIn(10, 5000, 30, 'live');
  expect(collectionsIn(100, 3)).toEqual([2, 1]);
  collectionsIn(1, 5000, 10);
  expect(collectionsIn(100, 3)).toEqual([2, 0]);
});
