import { bytes } from '@septet/core';
import { expect, test } from 'vitest';
import { failure } from './index.ts';
import { call, lineOf, open, openRaw, parametersOf, profile, text } from './testing/pair.ts';

const SCREEN = profile(4, 80, 24, 1);
const perform = (side, values, more = {}) =>
  side.issue('PERFORM-NEGOTIATION.request', { parameters: parametersOf(values), ...more });
const answer = (side, values = {}, more = {}) =>
  side.issue('PERFORM-NEGOTIATION.response', { parameters: parametersOf(values), ...more });
const bounds = (side) => side.entity().store.settings.dimensions.map(({ bound }) => bound);
const valueOf = (side, id) => side.entity().environment.values.get(id);

/** A connection in the negotiation enclosure. Each of a side's acts returns its local error, if any. */
function negotiating(chosen = SCREEN) {
  const pair = open('d', chosen);
  pair.alpha.issue('CHANGE-ENCLOSURE.request', { destination: 'negotiation' });
  pair.beta.issue('CHANGE-ENCLOSURE.response');
  const acts = (side, other) => {
    const issue = (name, parameters?) => (side.issue(`${name}.request`, parameters), side.refusals());
    side.take();
    return Object.assign(side, {
      invite: (...ids) => issue('INVITE', { ids }),
      reject: (...ids) => issue('REJECT', { ids }),
      offer: (values) => issue('OFFER', { parameters: parametersOf(values) }),
      accept: (values) => issue('ACCEPT', { parameters: parametersOf(values) }),
      give: () => issue('GIVE-TOKENS'),
      leave: (action?) =>
        issue('CHANGE-ENCLOSURE', { destination: 'transfer', action }) ||
        (other.issue('CHANGE-ENCLOSURE.response'), ''),
    });
  };
  return { ...pair, alpha: acts(pair.alpha, pair.beta), beta: acts(pair.beta, pair.alpha) };
}

test('VT-17 the responder selects from the offers, answers the invitations, and the store starts afresh', () => {
  const { alpha, beta } = open('c', SCREEN);
  alpha.write(text('old'));
  perform(alpha, { '21.1': [[40, 132]], '23.1': [2000, 3, 2] }, { invited: ['22.1'] });
  answer(beta, { '21.1': 133 });
  expect(beta.refusals()).toMatch(/was not offered/);
  answer(beta, { '21.1': 100, '22.1': 30 });
  expect([bounds(alpha), bounds(beta)]).toEqual([
    [100, 30, 3],
    [100, 30, 3],
  ]);
  expect(alpha.take()[1].parameters).toEqual(parametersOf({ '21.1': 100, '22.1': 30, '23.1': 3 }));
  expect(lineOf(beta.entity().store)).toBe('');
});

test('VT-17 a negotiation that fails leaves the store as it was', () => {
  const { alpha, beta } = open('c', SCREEN);
  alpha.write(text('old'));
  perform(alpha, { '21.1': 40 });
  answer(beta, {}, { diagnostic: failure('non-standard reason') });
  alpha.write(text('er'));
  expect([alpha.heard(), bounds(alpha)[0], lineOf(beta.entity().store)]).toEqual([
    ['PERFORM-NEGOTIATION.confirm'],
    80,
    'older',
  ]);
});

test('VT-17 a profile and a subset can be negotiated', () => {
  const { alpha, beta } = open('c', profile(1, 72));
  perform(alpha, { '22.1': 10 }, { definition: { subsets: ['b', 'd'], profile: SCREEN } });
  answer(beta, {}, { subset: 'b' });
  expect([bounds(alpha), alpha.entity().environment.subset]).toEqual([[80, 10, 1], 'b']);
});

test.each([
  ['an X bound over the limit', '08 0a 06 43 04 01 02 10 00', '09 01 05 30 04 22 43 01'],
  ['a user-defined encoding', '08 0a 05 41 03 01 01 10', '09 01 05 30 04 22 41 01'],
])('VT-31 the entity answers %s by itself, and the connection goes on', (_, request, response) => {
  const { beta, send, messages } = openRaw();
  send(request);
  expect([messages(), beta.heard(), beta.entity().state]).toEqual([[response], [], 'transferB']);
});

test('VT-10 the descendants of a parameter that changes revert to their defaults', () => {
  const { alpha, beta } = open('c', SCREEN);
  perform(alpha, { '20.4': 3, '31.2': 2 });
  answer(beta);
  expect([bounds(beta), beta.entity().store.settings.emphases]).toEqual([
    [80, 24, 1],
    ['normal', 'high'],
  ]);
  perform(alpha, { '20.4': 2, '22.1': 5 });
  answer(beta);
  expect(beta.entity().store.settings.dimensions).toEqual([
    { bound: Infinity, forward: Infinity, backward: 0, absolute: 'none', window: 0 },
    { bound: 5, forward: Infinity, backward: 0, absolute: 'none', window: Infinity },
  ]);
});

test('VT-10 what the outer protocol definition names is fixed, and the rest is not', () => {
  const { alpha, beta } = call({ fixed: { subsets: ['c'], profile: SCREEN } });
  beta.issue('CONNECT.response');
  expect((perform(alpha, { '21.1': 40 }), alpha.refusals())).toMatch(/is fixed/);
  expect((perform(alpha, {}, { definition: { subsets: ['d'] } }), alpha.refusals())).toMatch(/subset is fixed/);
  expect((perform(alpha, {}, { definition: { subsets: [], profile: SCREEN } }), alpha.refusals())).toMatch(
    /profile is fixed/,
  );
  expect((perform(alpha, { '31.4': 8 }), alpha.refusals())).toBe('');
});

test.each([
  [undefined, 'negotiation'],
  [{ severity: 'warning', reason: 17 }, 'null'],
  [failure('non-standard reason'), 'transfer'],
])('VT-16 the response %j to a change of enclosure leads to %s', (diagnostic, destination) => {
  const { alpha, beta, issued } = open('d', SCREEN);
  alpha.issue('CHANGE-ENCLOSURE.request', { destination: 'negotiation' });
  beta.issue('CHANGE-ENCLOSURE.response', { diagnostic });
  expect(issued()).toMatchObject([
    { name: 'S-DATA.request', userData: bytes('0a 09 01 03') },
    { name: 'S-TYPED-DATA.request' },
  ]);
  expect(alpha.take()).toMatchObject([{ destination }]);
  expect([alpha.entity().state, beta.entity().state]).toEqual([`${destination}A`, `${destination}B`]);
});

test('VT-16 an entity that cannot enter negotiation enters the null enclosure', () => {
  const { beta, send, messages } = openRaw('01 03 04 02 80 14 01 05 09 03 07 00 00 02 00 01 00 50');
  send('0a 05 0a 03 08 00 00 02 00 01 80 10 00 09 01 03');
  expect(beta.take()).toMatchObject([{ destination: 'null' }]);
  beta.issue('CHANGE-ENCLOSURE.response');
  expect([messages(), beta.entity().state]).toEqual([['0b 01 02 10 11 09 01 01'], 'nullB']);
});

test.each([
  ['switch', 40],
  ['restore', 80],
])('VT-16 leaving negotiation with %s gives %i columns', (action, columns) => {
  const { alpha, beta } = negotiating();
  alpha.offer({ '21.1': 40 });
  expect(alpha.leave('switch')).toMatch(/still being negotiated/);
  alpha.give();
  beta.accept({ '21.1': 40 });
  beta.leave(action);
  expect([bounds(alpha)[0], bounds(beta)[0], beta.entity().state]).toEqual([columns, columns, 'transferA']);
});

test('VT-18 an invitation, an offer, a counter-offer and an acceptance take turns', () => {
  const { alpha, beta } = negotiating();
  alpha.invite('21.1');
  expect(alpha.offer({ '21.1': 1 })).toMatch(/awaits the other user/);
  alpha.give();
  expect(beta.accept({ '21.1': 40 })).toMatch(/is invited/);
  beta.offer({ '21.1': [[40, 132]] });
  beta.give();
  alpha.offer({ '21.1': [30, 35] });
  alpha.give();
  expect(beta.offer({ '21.1': 32 })).toMatch(/is counterOffered/);
  expect(beta.accept({ '21.1': 40 })).toMatch(/not offered/);
  beta.accept({ '21.1': 35 });
  expect(beta.heard().filter((name) => !name.startsWith('GIVE'))).toEqual(['INVITE.indication', 'OFFER.indication']);
  beta.leave();
  expect(bounds(alpha)).toEqual([35, 24, 1]);
});

test('VT-18 a rejected parameter keeps its value, and is frozen until the tokens pass', () => {
  const { alpha, beta } = negotiating();
  alpha.offer({ '21.1': 40 });
  alpha.give();
  beta.reject('21.1');
  expect(beta.offer({ '21.1': 50 })).toMatch(/is rejected/);
  expect((alpha.issue('REQUEST-TOKENS.request'), alpha.refusals())).toMatch(/NF02B/);
  beta.give();
  expect(alpha.take()[0]).toMatchObject({ name: 'VT-REJECT.indication', ids: ['21.1'] });
  expect(alpha.entity().draft.environment.values.get('21.1')).toEqual([80]);
  expect(alpha.offer({ '21.1': 50 })).toBe('');
});

test('VT-19 the parents and children of a group are frozen while it exists', () => {
  const { alpha, beta } = negotiating();
  alpha.offer({ '21.1': 40, '31.2': 2 });
  alpha.give();
  expect(beta.offer({ '20.4': 2 })).toMatch(/frozen while 21.1/);
  expect(beta.offer({ '31.2.1': 'high' })).toMatch(/frozen while 31.2/);
  expect(beta.offer({ '22.1': 10 })).toBe('');
  beta.accept({ '31.2': 2 });
  beta.give();
  expect(alpha.offer({ '31.2.1': 'high' })).toBe('');
});

test('VT-19 a member that does not follow its root leaves the group, and takes its default', () => {
  const { alpha, beta } = negotiating();
  alpha.offer({ '20.4': 3, '21.1': 40, '22.1': 10 });
  alpha.give();
  beta.offer({ '20.4': 2, '21.1': 50 });
  beta.give();
  expect(alpha.accept({ '22.1': 10 })).toMatch(/is dropped/);
  alpha.accept({ '20.4': 2, '21.1': 50 });
  alpha.leave();
  expect(bounds(beta)).toEqual([50, Infinity]);
});

test('VT-19 rejecting a root restores its whole group', () => {
  const { alpha, beta } = negotiating();
  alpha.offer({ '20.4': 2, '21.1': 40 });
  alpha.give();
  beta.accept({ '21.1': 40 });
  beta.reject('20.4');
  beta.leave();
  expect([bounds(alpha), valueOf(alpha, '21.4')]).toEqual([[80, 24, 1], ['any']]);
});

test('VT-19 a group has no gaps, and a parameter must be applicable', () => {
  const { alpha } = negotiating(profile(1, 80));
  expect(alpha.offer({ '13.2': 'ISO-8', '13.2.1.1': 'UK' })).toMatch(/needs the parameters between/);
  expect(alpha.offer({ '23.1': 2 })).toMatch(/not applicable/);
  expect(alpha.offer({ '20.4': 3, '23.1': 2 })).toBe('');
});
