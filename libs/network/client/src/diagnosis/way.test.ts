import { NO_FAULTS } from '@septet/core';
import { expect, test } from 'vitest';
import { RateMeter } from './rates.ts';
import { lineState } from './survey.ts';
import { examineWay, OUTSIDE } from './way.ts';

/** Each line is named after its two hosts, and each host has the layers `top` and `link`. */
function planOf(lines, open = []) {
  const hosts = [...new Set([...lines.flatMap((line) => line.split('-')), ...open])];
  const over = (host) => lines.filter((line) => line.split('-').includes(host));
  const services = hosts.flatMap((host) => [
    { host, name: 'top', over: [`${host}/link`] },
    { host, name: 'link', over: over(host) },
    ...(open.includes(host) ? [{ host, name: 'edge', over: [] }] : []),
  ]);
  return {
    hosts: hosts.map((name) => ({ name, stack: ['top', 'link'] })),
    media: lines.map((name) => {
      return { name, kind: 'line', layer: 'line', stations: name.split('-').map((host) => `${host}/link`) };
    }),
    services: [...services, ...lines.map((host) => ({ host, name: 'line', over: [], listeners: [] }))],
  };
}

function surveyOf({ services }, changes) {
  const answers = services.map(({ host, name }) => {
    const change = changes[`${host}/${name}`] ?? changes[host];
    const faults = name === 'line' ? { ...NO_FAULTS, ...change } : undefined;
    return [`${host}/${name}`, change === 'dead' ? [] : [{ partitions: 1, faults, links: change?.links }]];
  });
  return new Map(answers);
}

const RING = planOf(['a-b', 'b-c', 'c-d', 'a-d', 'd-e', 'c-spur']);
const wayOf = (changes, from, to, plan = RING) => examineWay(plan, surveyOf(plan, changes), from, to);
const namesIn = ({ findings }) => findings.map(({ name }) => name);
const cut = { cut: true };

test.each([
  [{}, { state: 'up' }],
  [cut, { state: 'down', reason: 'it is cut' }],
  [{ loss: 1 }, { state: 'down', reason: 'it loses every frame' }],
  [{ corruption: 1 }, { state: 'down', reason: 'it corrupts every frame' }],
  ['dead', { state: 'down', reason: 'its service does not answer' }],
  [
    { loss: 0.07, reordering: 0.001, delay: 20 },
    { state: 'impaired', reason: '7% loss, 0.1% reordering, 20 ms delay' },
  ],
])('a line that is %j is %j', (change, expected) => {
  expect(lineState(RING.media[0], surveyOf(RING, { 'a-b': change }))).toMatchObject(expected);
});

test('a line is down if a station has no link on it, but a dead layer there is the better explanation', () => {
  const complaint = { 'd/link': { links: [{ over: 'd-e', up: false, reason: 'nobody answers' }] } };
  expect(wayOf(complaint, 'a', 'e')).toMatchObject({
    severed: true,
    suspect: { name: 'd-e', reason: 'd/link has no link on it, as nobody answers' },
  });
  expect(wayOf({ ...complaint, 'e/link': 'dead', 'e/top': 'dead' }, 'a', 'e').suspect.name).toBe('e/link');
});

test('a cut that leaves another way is named, and is a suspect only on a shortest way', () => {
  expect(wayOf({ 'a-b': cut }, 'a', 'b')).toMatchObject({ severed: false, suspect: { name: 'a-b' } });
  expect(wayOf({ 'c-d': cut }, 'a', 'b')).toMatchObject({
    severed: false,
    suspect: undefined,
    findings: [{ name: 'c-d' }],
  });
});

test('every cut that helps to sever two hosts is named, and none that lies on no way between them', () => {
  const way = wayOf({ 'a-b': cut, 'a-d': cut, 'd-e': cut, 'c-spur': cut, 'spur/top': 'dead' }, 'a', 'e');
  expect([way.severed, namesIn(way)]).toEqual([true, ['a-b', 'a-d', 'd-e']]);
});

test('hosts with sockets are joined, to each other and to the outside', () => {
  const plan = planOf(['a-b', 'x-y'], ['b', 'c']);
  expect(wayOf({}, 'a', 'c', plan)).toMatchObject({ joined: true, severed: false });
  expect(wayOf({ 'a-b': cut }, 'a', OUTSIDE, plan)).toMatchObject({ severed: true, suspect: { name: 'a-b' } });
  expect(wayOf({ 'x-y': cut }, 'a', 'x', plan).joined).toBe(false);
});

test('rates follow each replica, so one that comes or goes makes no leap', () => {
  const replica = (name, count) => ({
    replica: name,
    resources: { cpu: count },
    statistics: {
      ...{ primitives: { a: count, b: count }, pdus: {}, octets: { received: 100 * count } },
      ...{ drops: { loss: count }, counters: {}, retransmissions: count },
    },
  });
  const meter = new RateMeter();
  expect(meter.read([replica('old', 1000), replica('stays', 50)], 0).primitives).toBe(0);
  const rates = meter.read([replica('stays', 60), replica('new', 500)], 2000);
  expect(rates).toEqual({ primitives: 10, octets: 500, retransmissions: 5, drops: 5, cpu: 5 });
});
