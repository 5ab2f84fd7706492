import { bytes, seededRandom, toHex } from '@septet/core';
import { acseLayer } from '@septet/iso/acse';
import { expect, test } from 'vitest';
import * as samples from './testing/samples.ts';
import { network, open, text } from './testing/stack.ts';

const { MMS, INITIATE, INITIATED } = samples;
const guarded = { beta: { acse: { password: 'open sesame' } } };

test("with the defaults, a call, data, release and abort have a substation client's octets", () => {
  const { alpha, opening, wire, beta } = open('acse', { ...MMS, userData: bytes(INITIATE) });
  expect(opening[0]).toBe(samples.CONNECT);
  alpha.issue('P-DATA.request', { userData: bytes('a0050201018200') });
  alpha.issue('A-RELEASE.request');
  alpha.issue('A-ABORT.request');
  expect(wire()).toEqual([samples.DATA, samples.FINISH, samples.ABORT]);
  expect(beta.heard()).toEqual(['P-DATA.indication', 'A-RELEASE.indication', 'A-ABORT.indication']);
});

test.each(['CONNECT', 'LOOSE_CONNECT'])("a device's %s is indicated", (name) => {
  const { stranger, called } = network('acse');
  stranger(samples[name]);
  expect(called().last()).toMatchObject({ ...MMS, name: 'A-ASSOCIATE.indication', userData: bytes(INITIATE) });
});

test("a device's answers are confirmed", () => {
  const { call, inject, mirror } = network('acse');
  const { alpha } = call(MMS);
  mirror.intercept = () => [];
  inject('alpha', samples.ACCEPT);
  expect(alpha.last()).toMatchObject({ ...MMS, result: 'accept', userData: bytes(INITIATED) });
  alpha.issue('A-RELEASE.request');
  inject('alpha', samples.DISCONNECT);
  expect(alpha.heard()).toEqual(['A-RELEASE.confirm']);
});

test('a refusal by an ABRT inside a CPR names the failed authentication', () => {
  const { call, inject } = network('acse');
  const { alpha } = call(MMS);
  inject('alpha', samples.REFUSE);
  expect(alpha.last()).toMatchObject({
    result: 'reject',
    explanation: expect.stringMatching('authentication failure'),
  });
});

test('the right password is accepted, and is not passed on', () => {
  const { opening, indication, confirm } = open('acse', { password: 'open sesame' }, guarded);
  expect(opening[0]).toContain(`8a0207808b03520301ac0d800b${toHex(text('open sesame'))}`);
  expect([indication.password, confirm.result]).toEqual([undefined, 'accept']);
});

test('a configuration holds no password', () => {
  const config = acseLayer.configure(acseLayer.options.parse(guarded.beta.acse), { self: { host: 'a', name: 'b' } });
  expect(JSON.stringify(config)).not.toContain('sesame');
});

test.each([
  [{ password: 'open sesamE' }, guarded, 13, 'authentication failure'],
  [{}, guarded, 14, 'authentication required'],
  [{ calledApTitle: '1.2.3' }, { beta: { acse: { strict: true } } }, 7, 'called AP title not recognized'],
  [{ calledAeQualifier: 1 }, { beta: { acse: { strict: true } } }, 9, 'called AE qualifier not recognized'],
  [{}, { listening: false }, 7, 'called AP title not recognized'],
  [{ calledApTitle: 'one' }, {}, undefined, '"one" is not an object identifier'],
  [{ calledTsap: new Uint8Array(33) }, {}, undefined, 'a TSAP may have 32 octets'],
])('bad call %# is refused before any user sees it', (request, options, diagnostic, words) => {
  const { call, left } = network('acse', options);
  const { alpha, beta } = call(request);
  const confirm = alpha.last();
  expect([confirm.result, confirm.diagnostic, beta, left()]).toEqual(['reject', diagnostic, undefined, []]);
  expect(confirm.explanation).toContain(words);
});

test("the user's refusal carries its diagnostic and its data", () => {
  const response = { result: 'reject', diagnostic: 2, userData: bytes('aa00') };
  const { confirm, left } = open('acse', MMS, { response });
  expect(confirm).toMatchObject({ ...response, explanation: expect.stringMatching('context not supported') });
  expect(left()).toEqual([]);
});

test('a value keeps its abstract syntax', () => {
  const response = { abstractSyntaxes: ['1.2.2', '1.2.3'] };
  const { alpha, beta, confirm } = open('acse', { abstractSyntaxes: ['1.2.1', '1.2.2', '1.2.3'] }, { response });
  expect(confirm).toMatchObject(response);
  alpha.issue('P-DATA.request', { userData: text('A'), abstractSyntax: '1.2.3' });
  alpha.issue('P-DATA.request', { userData: text('B') });
  expect(beta.take().map(({ abstractSyntax }) => abstractSyntax)).toEqual(['1.2.3', undefined]);
});

test.each([
  ['alpha', 'beta'],
  ['beta', 'alpha'],
])('releases that cross are both confirmed, when %s responds first', (...order) => {
  const pair = open('acse');
  pair.crossing(() => order.forEach((host) => pair[host].issue('A-RELEASE.request')));
  for (const host of order) pair[host].issue('A-RELEASE.response');
  for (const host of order) expect(pair[host].heard()).toEqual(['A-RELEASE.indication', 'A-RELEASE.confirm']);
  expect(pair.left()).toEqual([]);
});

test('whatever crosses between the layers, no legal primitive is refused and nothing is left behind', () => {
  for (let seed = 1; seed <= 80; seed++) {
    const random = seededRandom(seed);
    const { sim, call, called, left } = network('acse', { seed, latency: 5, handOffEvery: 3 });
    const { alpha } = call();
    sim.advance(100);
    const beta = called();
    beta.issue('A-ASSOCIATE.response');
    sim.advance(100);
    for (const user of [alpha, beta]) {
      let ending = false;
      user.onPrimitive = ({ name }) => {
        if (name !== 'A-RELEASE.indication') return;
        ending = true;
        sim.after(random() * 20, () => user.ended || user.issue('A-RELEASE.response'));
      };
      const last = random() < 0.8 ? 'A-RELEASE.request' : 'A-ABORT.request';
      const at = random() * 40;
      sim.after(at / 2, () => ending || user.ended || user.issue('P-DATA.request', { userData: text('A') }));
      sim.after(at, () => ending || user.ended || user.issue(last));
    }
    sim.advance(1000);
    expect([seed, alpha.rejections, beta.rejections, left()]).toEqual([seed, [], [], []]);
  }
});
