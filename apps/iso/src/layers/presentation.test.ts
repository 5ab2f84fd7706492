import { bytes } from '@septet/core';
import { expect, test } from 'vitest';
import { CONNECT } from './testing/samples.ts';
import { network, open, text } from './testing/stack.ts';

const PRESENTATION = 'iso-presentation';
const contexts = [1, 3, 5].map((id) => ({ id, abstractSyntax: `1.2.${id}` }));

test('the called user chooses among the proposed contexts, and values keep theirs', () => {
  const response = { contexts: contexts.slice(1) };
  const { alpha, beta, indication, confirm, opening, wire } = open(PRESENTATION, { contexts }, { response });
  expect([indication.contexts, confirm.contexts]).toEqual([contexts, response.contexts]);
  expect(opening[1]).toContain('a5173003800101300780010081025101300780010081025101');
  alpha.issue('P-DATA.request', { userData: bytes('0500'), context: 5 });
  alpha.issue('P-DATA.request', { userData: text('Hi!') });
  alpha.issue('P-DATA.request', { userData: text('No'), context: 1 });
  expect(wire()).toEqual(['0100010061093007020105a0020500', '01000100610a30080201038103486921']);
  expect(beta.take().map(({ context }) => context)).toEqual([5, 3]);
  expect(alpha.rejections).toEqual(['P-DATA.request is refused: the connection has no presentation context 1.']);
});

test('the provider rejects a context that is not in BER', () => {
  const { stranger, called } = network(PRESENTATION);
  const answers = stranger(CONNECT.replace('28ca220201300406025101', '28ca220201300406025103'));
  const beta = called();
  expect(beta.last().contexts).toEqual([{ id: 1, abstractSyntax: '2.2.1.0.1' }]);
  beta.issue('P-CONNECT.response');
  expect(answers()[0]).toContain('3006800102820102');
});

test('each value of a PPDU is an indication, and with one context a value may come bare', () => {
  const { beta, inject } = open(PRESENTATION);
  inject('beta', '01000100 6110 3006020101810141 3006020101810142', '01000100 43');
  expect(beta.take().map(({ userData }) => userData)).toEqual(['A', 'B', 'C'].map(text));
});

test.each([
  ['a context that is not defined', '01000100 61083006020107810141', 'context 7, which is not defined'],
  ['a cut value', '01000100 61083006020101', 'cut short'],
])('%s aborts the connection', (_, tsdu, words) => {
  const { alpha, beta, inject, left } = open(PRESENTATION, { contexts });
  inject('beta', tsdu);
  expect(beta.last().explanation).toContain(words);
  expect(alpha.last().explanation).toBe('the presentation layer of beta aborted: unrecognized PPDU');
  expect(left()).toEqual([]);
});

test.each([
  [{}, { listening: false }, 'called presentation address unknown'],
  [{}, { beta: { [PRESENTATION]: { strict: true, selector: '02' } } }, 'called presentation address unknown'],
  [{ contexts: [{ id: 2, abstractSyntax: '1.2' }] }, {}, 'odd number'],
  [{ contexts: [{ id: 1, abstractSyntax: 'MMS' }] }, {}, '"MMS" is not an object identifier'],
  [{ calledPresentationSelector: new Uint8Array(17) }, {}, 'may have 16 octets'],
])('bad call %# fails with its cause', (request, options, words) => {
  const { call, left } = network(PRESENTATION, options);
  expect(call(request).alpha.last()).toMatchObject({ result: 'reject', explanation: expect.stringContaining(words) });
  expect(left()).toEqual([]);
});

test('the data token passes through', () => {
  const { alpha, beta } = open(PRESENTATION, { dialogue: 'halfDuplex' });
  beta.issue('P-DATA.request', { userData: text('early') });
  beta.issue('P-TOKEN-PLEASE.request');
  alpha.issue('P-TOKEN-GIVE.request');
  beta.issue('P-DATA.request', { userData: text('now') });
  expect(beta.rejections).toHaveLength(1);
  expect(alpha.heard()).toEqual(['P-TOKEN-PLEASE.indication', 'P-DATA.indication']);
});
