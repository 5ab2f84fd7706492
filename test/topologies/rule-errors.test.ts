import { resolveTopology } from '@septet/api';
import { declareRules, emptyLedger, enterRule } from '@septet/core';
import { placeRule } from '@septet/topology';
import { expect, test } from 'vitest';
import { exampleText, layers } from './rules-lab.ts';

const withRules = (example, ...rules) =>
  `faults:\n${rules.map((rule) => `  - ${rule.replaceAll(', ', '\n    ')}\n`).join('')}${exampleText(example)}`;
const planOf = (...parts) => resolveTopology(withRules(...parts), { file: 'lab.yaml' });

test.each([
  ['action: dorp, protocol: cotp', 2, 'there is no action "dorp"', 'Did you mean "drop"?'],
  ['drop: DT', 2, 'a rule has no key "drop"', 'Write "action: drop".'],
  ['protocol: cotp', 2, 'the rule has no "action"', 'Give it one of: drop'],
  ['action: drop, protocol: ctop', 3, 'no layer of osi-lan speaks "ctop"', 'Did you mean "cotp"?'],
  [
    'action: drop, protocol: x25',
    3,
    'no layer of osi-lan speaks "x25"',
    'Use one of: vfp, presentation, session, cotp',
  ],
  ['action: drop, protocol: cotp, pdu: ACK', 4, 'cotp has no PDU "ACK"', 'Use one of: CR, CC'],
  ['action: drop, pdu: DT', 3, 'several protocols have a "DT"', 'Give a "protocol": session or cotp or clnp.'],
  ['action: drop, type: DT', 3, 'a rule has no key "type"', 'Did you mean "pdu"?'],
  ['action: corrupt, protocol: cotp, field: chksum', 4, 'cotp has no field "chksum"', 'Did you mean "checksum"?'],
  ['action: drop, pdu: AK, where: { credt: 0 }', 4, 'cotp has no field "credt"', 'Did you mean "credit"?'],
  ['action: drop, pdu: AK, from: alfa', 4, 'osi-lan has no host "alfa"', 'Did you mean "alpha"?'],
  ['action: drop, on: lam', 3, 'osi-lan has no medium, line or layer "lam"', 'Did you mean "lan"?'],
  ['action: drop, on: alpha/session, protocol: cotp', 3, 'no cotp PDU can be seen on alpha/session', 'Leave out "on"'],
  ['action: drop, pdu: AK, nth: 0', 4, '"nth" cannot be "0"', 'Give occurrences, counted from 1'],
  ['action: drop, pdu: AK, nth: 5-3', 4, '"nth" cannot be "5-3"', 'Give occurrences'],
  ['action: cut, for: 5', 3, '"for" cannot be "5"', 'Give a time with its unit'],
  ['action: drop, pdu: AK, by: 2s', 4, '"by" means nothing to drop', 'Remove it, or use delay or reorder.'],
  ['action: delay, pdu: AK', 2, 'delay needs a time', 'Give it one'],
  ['action: corrupt, field: number', 3, 'the rule names a field, but no protocol', 'Give a "protocol"'],
])('{ %s } is refused at line %i', (rule, line, cause, remedy) => {
  expect(() => planOf('osi-lan', rule)).toThrow(new RegExp(`^lab.yaml:${line}: `));
  expect(() => planOf('osi-lan', rule)).toThrow(cause);
  expect(() => planOf('osi-lan', rule)).toThrow(`\n${remedy}`);
});

test.each([
  ['osi-x25', 'action: cut', 'the rule does not say what it is for'],
  ['osi-x25', 'action: drop, on: alpha-line, from: beta', 'beta is not on alpha-line'],
  ['osi-x25', 'action: drop, protocol: cotp, from: switch', 'switch does not speak cotp'],
  ['rpcnet', 'action: drop, protocol: rfa, from: a, to: e', 'a rule cannot tell which PDUs from a are for e'],
  ['rpcnet', 'action: drop, protocol: rfa, on: a-b', 'no rfa PDU can be seen on a-b'],
  ['rfc1006', 'action: drop, on: alpha/tcp', 'Aim at the layer above it, alpha/transport'],
])('in %s, { %s } is refused', (example, rule, words) => {
  expect(() => planOf(example, rule)).toThrow(words);
});

test('letter case, spacing and units as people type them give the same rule, which can be given again as it is listed', () => {
  const [clean] = planOf('osi-lan', 'action: delay, protocol: cotp, pdu: DT, nth: [3], from: alpha, by: 1500ms').faults;
  const plan = planOf('osi-lan', 'Action: Delay, Protocol: Transport, PDU: dt, nth: 3rd, From: Alpha, By: 1.5 s');
  expect(plan.faults).toEqual([clean]);
  expect(clean.description).toBe('delay the 3rd cotp DT from alpha by 1.5 s');
  expect(placeRule(JSON.parse(JSON.stringify(clean.rule)), plan, layers).rule).toEqual(clean.rule);
});

test('a service has only its own rules, which keep their numbers, and go when the topology no longer has them', () => {
  const plan = planOf('osi-lan', 'action: drop, pdu: AK', 'action: cut, for: 1s');
  const having = plan.services.filter(({ faults }) => faults);
  expect(having.map(({ host, faults }) => [host, faults.length])).toEqual([
    ['alpha', 1],
    ['beta', 1],
    ['lan', 1],
  ]);

  const ledger = emptyLedger();
  const start = ({ host }, faults) => (
    declareRules(ledger, host, faults, 0),
    ledger.entries.map(({ id, rule }) => `${id} ${rule.action}`)
  );
  const [alpha, beta, lan] = having;
  expect(start(lan, lan.faults)).toEqual(['2 cut']);
  enterRule(ledger, placeRule({ action: 'duplicate' }, plan, layers), 'operator', 0);
  start(alpha, alpha.faults);
  expect(start(beta, beta.faults)).toEqual(['1 drop', '2 cut', '3 duplicate']);
  expect(start(alpha, [])).toHaveLength(3);
  expect(start(beta, [])).toEqual(['2 cut', '3 duplicate']);
  ledger.entries = [];
  expect(start(lan, lan.faults)).toEqual([]);
});
