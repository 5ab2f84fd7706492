import { expect, test } from 'vitest';
import { MEBIBYTE } from './budget.ts';
import { Tidying } from './tidying.ts';

function watched() {
  const state = { messages: 0, resident: 80 * MEBIBYTE, collections: 0 };
  const tidying = new Tidying({
    messages: () => state.messages,
    resident: () => state.resident,
    collect: () => state.collections++,
  });
  /** The collections in so many looks, with this much work and growth before each. */
  return (looks, messages, mebibytes) => {
    state.collections = 0;
    for (let look = 0; look < looks; look++) {
      state.messages += messages;
      state.resident += mebibytes * MEBIBYTE;
      tidying.look();
    }
    return state.collections;
  };
}

test('a process collects when its work is over, and neither during it nor for as long as it rests', () => {
  const collectionsIn = watched();
  expect(collectionsIn(100, 3, 0)).toBe(0);
  expect(collectionsIn(10, 5000, 5)).toBe(0);
  expect(collectionsIn(1, 3, 0)).toBe(1);
  expect(collectionsIn(100, 3, 0)).toBe(1);
});
