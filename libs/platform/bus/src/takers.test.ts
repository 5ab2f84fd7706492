import { expect, test } from 'vitest';
import { Takers } from './takers.ts';

const living = (replicas = {}) => new Map(Object.entries(replicas));

function lab() {
  const clock = { time: 0, now: () => clock.time };
  const takers = new Takers(clock, (selector) => `to.${selector ?? 'all'}`);
  takers.learn(living({ a: ['door', undefined] }));
  return {
    clock,
    takers,
    taken: () => ['door', 'gate', undefined].flatMap((selector) => takers.entranceOf(selector) ?? []),
  };
}

test('what a silent replica took is kept for it for 30 s', () => {
  const { clock, takers, taken } = lab();
  takers.miss('a');
  takers.learn(living());
  clock.time = 29_999;
  expect(taken()).toEqual(['to.door', 'to.all']);
  clock.time = 30_000;
  expect(taken()).toEqual([]);
});

test('what a replica gives up is free at once, even after the silence of its predecessor', () => {
  const { takers, taken } = lab();
  takers.miss('a');
  takers.learn(living());
  takers.learn(living({ b: ['door', undefined] }));
  takers.learn(living());
  expect(taken()).toEqual([]);
});
