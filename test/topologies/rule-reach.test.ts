// A rule on a medium must find, inside its frames, the very PDUs that a rule in their own layer finds.
import { expect, test } from 'vitest';
import { failureOf, play, script } from './scenario-lab.ts';

const LONG_NAME = `Bay1/${'X'.repeat(60)}`;
const ASSOCIATE = [
  'issue: { primitive: M-INITIATE.request, at: scada, with: { calledHost: ied } }',
  'expect: { primitive: M-INITIATE.confirm, at: scada }',
];
/** Forty names are more than a frame holds. */
const read = (invokeId, count) =>
  `issue: { primitive: M-READ.request, at: scada, with: { invokeId: ${invokeId}, variables: [${Array(count).fill(LONG_NAME)}] } }`;
const answer = (invokeId, more = '') =>
  `expect: { primitive: M-READ.confirm, at: scada, with: { invokeId: ${invokeId} }${more} }`;
const COPY = ['copy: { size: 40kB, from: alpha, to: beta:x }'];

test.each([
  ['osi-lan', 'lan', 'alpha', ['clnp', 'transport', 'session', 'presentation', 'file'], COPY],
  ['osi-x25', 'alpha-line', 'alpha', ['x25', 'transport', 'session', 'presentation', 'file'], COPY],
  [
    'substation',
    'lan',
    'scada',
    ['iso-session', 'iso-presentation', 'acse', 'mms'],
    [...ASSOCIATE, read(1, 1), answer(1), read(2, 40), answer(2)],
  ],
])('in %s, on %s', async (example, on, from, protocols, steps) => {
  // No occurrence is that late, so these rules only count.
  const rule = (protocol, place) => `fault: { action: drop, protocol: ${protocol}, from: ${from}, nth: 99999${place} }`;
  const rules = protocols.flatMap((protocol) => [rule(protocol, ''), rule(protocol, `, on: ${on}`)]);
  const outcome = await play(script(example, ...rules, ...steps, 'wait: 1s'));
  expect(failureOf(outcome)).toBeUndefined();
  const seen = (side) =>
    Object.fromEntries(protocols.map((protocol, index) => [protocol, outcome.report.rules[2 * index + side].seen]));
  expect(Object.values(seen(0))).not.toContain(0);
  expect(seen(1)).toEqual(seen(0));
});

test.each([
  ['a frame holds', 1],
  ['is cut into segments', 40],
])('class 4 recovers an MMS request that %s, when the LAN damages its invoke ID', async (_, names) => {
  const rule =
    'fault: { action: corrupt, on: lan, from: scada, protocol: mms, where: { service: read }, field: invokeID, nth: 2 }';
  const steps = [read(1, names), answer(1, ', within: 10ms'), read(2, names), answer(2, ', after: 100ms')];
  const outcome = await play(script('substation', ...ASSOCIATE, rule, ...steps));
  expect([failureOf(outcome), outcome.report.rules]).toMatchObject([undefined, [{ struck: 1 }]]);
});
