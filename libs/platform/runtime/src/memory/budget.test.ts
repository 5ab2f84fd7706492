import { expect, test } from 'vitest';
import { Budget, isShortage, MEBIBYTE } from './budget.ts';
import { memoryLimitFrom } from './process-memory.ts';

/** A process with a limit of 80 MiB, of which 20 are in use before any connection. Sizes are in MiB. */
function process() {
  const held = new Set();
  const state = { now: 0, base: 20, garbage: 0, collections: 0, refusal: undefined, shed: [] };
  const budget = new Budget(80 * MEBIBYTE, {
    now: () => state.now,
    used: () => (state.base + state.garbage) * MEBIBYTE + [...held].reduce((sum, { octets }) => sum + octets, 0),
    collect: () => Object.assign(state, { garbage: 0, now: state.now + 20, collections: state.collections + 1 }),
  });
  budget.tenants.add({
    name: 'alpha/toy',
    backlogs: () => [...held].map((each) => ({ ...each, owner: each, progress: each.moving ? state.now : 0 })),
    refuse: (reason) => (state.refusal = reason),
  });
  return Object.assign(state, {
    hold(name, size, moving = false) {
      const shed = (reason) => (held.delete(backlog), state.shed.push(name), (state.reason = reason));
      const backlog = { octets: size * MEBIBYTE, moving, shed };
      held.add(backlog);
    },
    run(milliseconds) {
      for (const end = state.now + milliseconds; state.now < end; state.now += 50) budget.look();
    },
  });
}

test('below the limit a connection may stall for ever, and garbage does not count', () => {
  const toy = process();
  toy.hold('stalled', 55);
  toy.run(60_000);
  toy.garbage = 100;
  toy.run(1000);
  expect([toy.shed, toy.refusal, toy.collections]).toEqual([[], undefined, 1]);
});

test('beyond it, those that stalled first make room, and no more of them than needed', () => {
  const toy = process();
  toy.hold('healthy', 25, true);
  for (const name of ['first', 'second', 'third']) {
    toy.hold(name, 10);
    toy.run(3000);
  }
  toy.hold('fourth', 10);
  toy.run(10_000);
  expect([toy.shed, toy.refusal]).toEqual([['first', 'second'], undefined]);
  expect(toy.reason).toMatch(/^alpha\/toy is at its memory limit of 80 MiB/);
  expect([isShortage(toy.reason), isShortage('alpha/toy has gone.')]).toEqual([true, false]);
});

test('connections that move are kept, and new ones are refused until there is room', () => {
  const toy = process();
  toy.hold('slow', 70, true);
  toy.run(10_000);
  expect([toy.shed, toy.refusal]).toEqual([[], expect.stringContaining('takes no new connection')]);
  expect(toy.collections * 20).toBeLessThanOrEqual(1000);
  toy.base = 5;
  toy.run(50);
  expect(toy.refusal).toBeUndefined();
});

test('a quarter beyond the limit, the largest goes even if it moves', () => {
  const toy = process();
  toy.hold('small', 30, true);
  toy.hold('large', 60, true);
  toy.run(50);
  expect([toy.shed, toy.refusal]).toEqual([['large'], undefined]);
});

test('the limit follows the container’s, unless it is given', () => {
  const limitOf = (given, available) => memoryLimitFrom({ SEPTET_MEMORY_MB: given }, available * MEBIBYTE) / MEBIBYTE;
  expect([limitOf('', 512), limitOf(undefined, 65_536), limitOf(' 100 ', 512)]).toEqual([192, 2048, 100]);
  for (const given of ['256Mi', '1', '-100', 'Infinity']) expect(() => limitOf(given, 512)).toThrow('SEPTET_MEMORY_MB');
});
