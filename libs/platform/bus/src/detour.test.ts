import { expect, test } from 'vitest';
import { Detour } from './detour.ts';
import { Subjects } from './subjects.ts';

const taking = (...replicas) => new Map(replicas.map((replica) => [replica, ['door']]));

function lab(hasSideEntrances = true) {
  const addresses = new Map();
  const forwarding = { addressOf: (replica) => addresses.get(replica) };
  const clock = { time: 0, now: () => clock.time };
  const detour = new Detour({ clock, forwarding, subjects: new Subjects('lab') }, hasSideEntrances);
  const subjects = () => new Set(Array.from({ length: 4 }, () => (clock.time++, detour.subjectFor('door'))));
  return { clock, detour, subjects, addresses };
}

function afterSilenceOfA() {
  const { clock, detour, subjects } = lab();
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

test('the queue group is avoided for an hour after a replica has left a silent broker, even if that one stops', () => {
  const { clock, detour, subjects, addresses } = lab();
  addresses.set('a', 'a_1');
  detour.learn(taking('a', 'b'));
  expect(subjects()).toEqual(new Set(['door.@a_1', 'door.@b']));
  detour.learn(taking('b'));
  expect(subjects()).toEqual(new Set(['door.@b']));
  clock.time += 3_600_000;
  expect(subjects()).toEqual(new Set(['door']));
});

test('openings go to a forwarding address, and to the queue group for replicas that have none', () => {
  const { detour, subjects, addresses } = lab(false);
  addresses.set('a', 'a_1');
  detour.learn(taking('a'));
  expect(subjects()).toEqual(new Set(['door.@a_1']));
  detour.learn(taking('a', 'b'));
  expect(subjects()).toEqual(new Set(['door.@a_1', 'door']));
});
