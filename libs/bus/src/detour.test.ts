import { expect, test } from 'vitest';
import { Detour } from './detour.ts';
import { Subjects } from './subjects.ts';

const taking = (...replicas) => new Map(replicas.map((replica) => [replica, ['door']]));

function afterSilenceOfA() {
  const clock = { time: 0, now: () => clock.time };
  const detour = new Detour({ clock, subjects: new Subjects('lab') });
  const subjects = () => new Set(Array.from({ length: 4 }, () => (clock.time++, detour.subjectFor('door'))));
  detour.learn(taking('a', 'b', 'c'));
  expect(subjects()).toEqual(new Set(['door']));
  detour.avoid('a');
  detour.learn(taking('b', 'c'));
  return { clock, detour, subjects };
}

test('datagrams go to the siblings of a silent replica, at its entrances only, until it speaks again', () => {
  const { detour, subjects } = afterSilenceOfA();
  expect(subjects()).toEqual(new Set(['door.@b', 'door.@c']));
  expect(detour.subjectFor('gate')).toBe('gate');
  detour.learn(taking('a', 'b', 'c'));
  expect(subjects()).toEqual(new Set(['door']));
});

test('the queue group is used when no sibling is left, and after ten minutes', () => {
  const { clock, detour, subjects } = afterSilenceOfA();
  detour.learn(taking());
  expect(subjects()).toEqual(new Set(['door']));
  detour.learn(taking('d'));
  expect(subjects()).toEqual(new Set(['door.@d']));
  clock.time += 600_000;
  expect(subjects()).toEqual(new Set(['door']));
});
