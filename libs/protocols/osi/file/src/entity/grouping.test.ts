import { bytes, EMPTY } from '@septet/core';
import { expect, test } from 'vitest';
import { failure, imageOf, TEXT_FILE } from '../index.ts';
import { connected, connectedRaw } from '../testing/pair.ts';

const SERVICES = {
  ...{ SL: 'SELECT-FILE', CR: 'CREATE-FILE', RL: 'RELEASE-FILE', DL: 'DELETE-FILE' },
  ...{ RA: 'READ-ATTRIBUTES', OP: 'OPEN-FILE', CL: 'CLOSE-FILE', BT: 'BEGIN-DATA', EG: 'END-GROUP' },
};

function grouped() {
  const pair = connected({ grouping: true });
  const each = (user, kind) => (names, parameters) => {
    for (const name of names.split(' ').filter(Boolean)) user.issue(`${SERVICES[name]}.${kind}`, parameters);
  };
  return { ...pair, request: each(pair.alpha, 'request'), respond: each(pair.beta, 'response') };
}

test.each([
  ['SL', '', 'RL DL RA OP'],
  ['CR', '', 'RL DL RA OP'],
  ['RL', 'SL', 'SL CR'],
  ['DL', 'SL', 'SL CR'],
  ['RA', 'SL', 'RL DL RA OP'],
  ['OP', 'SL', 'BT'],
  ['CL', 'SL OP', 'RL DL RA OP'],
  ['BT', 'SL OP', ''],
])('VFP-25 table D/5, after %s', (previous, before, allowed) => {
  const follows = (next) => {
    const { alpha, request, respond } = grouped();
    request(`${before} EG`);
    respond(`${before} EG`);
    request(`${previous} ${next}`);
    return alpha.rejections.length === 0;
  };
  expect(Object.keys(SERVICES).filter(follows).join(' ')).toBe(`${allowed} EG`.trim());
});

test('VFP-25 each success takes the next state from the queue, and an empty queue leaves the last', () => {
  const { alpha, request, respond, wire } = grouped();
  request('SL RL CR DL EG');
  request('SL');
  expect(alpha.rejections).toHaveLength(1);
  expect(wire().map((line) => line.split(' ').slice(1, 3).join(' '))).toEqual([
    ...['03', '09', '22', '24'].map((type) => `P-DATA.request ${type}`),
    'P-END-DU.request',
  ]);
  respond('SL RL CR DL EG');
  expect(alpha.heard()).toEqual(['SL', 'RL', 'CR', 'DL', 'EG'].map((name) => `${SERVICES[name]}.confirm`));
  alpha.issue('RELEASE.request');
  expect(alpha.rejections).toHaveLength(1);
});

test('VFP-25 a group that reads negotiates first, and data waits for EGR and the tokens', () => {
  const { alpha, beta, request, respond, wire } = grouped();
  request('SL');
  request('OP', { image: imageOf(TEXT_FILE) });
  request('BT EG');
  expect(wire()[0]).toBe('alpha P-PERFORM-NEGOTIATION.request');
  respond('SL OP BT');
  beta.issue('DATA.request', { fileData: bytes('41') });
  expect(beta.rejections).toHaveLength(1);
  wire();
  respond('EG');
  beta.issue('DATA.request', { fileData: bytes('42') });
  expect(wire()).toEqual(['beta P-END-DU.response', 'alpha P-TOKENS-GIVE.request', 'beta P-DATA.request 0f 42']);
  expect(alpha.heard().slice(-2)).toEqual(['END-GROUP.confirm', 'DATA.indication']);
});

test('VFP-26 the Secondary gives one indication at a time, and after a failure only that of EG', () => {
  const { alpha, beta, request, respond } = grouped();
  request('SL OP BT EG');
  expect(beta.heard()).toEqual(['SELECT-FILE.indication']);
  respond('SL', { diagnostics: [failure('noSuchFile')] });
  expect(beta.heard()).toEqual(['END-GROUP.indication']);
  respond('EG');
  expect(alpha.heard()).toEqual(['SELECT-FILE.confirm', 'END-GROUP.confirm']);
  request('CR EG');
  expect([alpha.rejections, beta.heard()]).toEqual([[], ['CREATE-FILE.indication']]);
});

test('VFP-26 a gated message that is out of place is a violation, and so is a group that was not announced', () => {
  const { alpha, beta } = connectedRaw('01 02 04 00 80 C0 C0 0A 01 80');
  alpha.say('03 03 01 41');
  alpha.say('07');
  beta.issue('SELECT-FILE.response');
  expect(alpha.octets().at(-1)).toMatch(/^P-DISCONNECT.indication 30 0f/);

  const ungrouped = connectedRaw().alpha;
  ungrouped.send({ name: 'P-END-DU.request', userData: EMPTY });
  expect(ungrouped.octets()).toEqual(['P-DISCONNECT.indication 30 0f 00']);
});
