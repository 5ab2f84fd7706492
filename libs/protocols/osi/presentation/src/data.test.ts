import { bytes } from '@septet/core';
import { expect, test } from 'vitest';
import { call, failed, open, openRaw, proposing } from './testing/pair.ts';

const NEGOTIATE = 'PERFORM-NEGOTIATION.request';
const ANSWER = 'PERFORM-NEGOTIATION.response';
const alternate = { session: { tokens: { data: 'initiator' } } };
const text = (characters) => ({ fields: [{ type: 'character', size: 1 }], localFormat: { characters } });
const number = { fields: [{ type: 'signedDecimal', size: 3 }] };
const minus123 = { formattedData: bytes('2d 31 32 33') };
const containing = (...phrases) => phrases.map((phrase) => expect.stringContaining(phrase));

function negotiate(pair, proposal, answer = {}) {
  pair.alpha.issue(NEGOTIATE, proposal);
  pair.beta.issue(ANSWER, answer);
  pair.beta.take();
  pair.issued();
  return pair.alpha.take().at(-1);
}

/** Both users describe one signed number, and have agreed on a syntax for it. */
function withNumber(syntax, request = {}) {
  const pair = open(request);
  for (const user of [pair.alpha, pair.beta]) user.issue('DATA-IMAGE.request', number);
  negotiate(pair, proposing({ signedDecimal: [syntax] }));
  return pair;
}

test('PRE-8 transparent and formatted data arrive apart, from the holder of the data token only', () => {
  const { alpha, beta, messages } = open(alternate);
  const data = { transparentData: bytes('07 08'), formattedData: bytes('41') };
  for (const user of [alpha, beta]) user.issue('DATA.request', data);
  expect(messages()).toEqual(['46 02 07 08 41']);
  expect(beta.take()).toEqual([{ name: 'P-DATA.indication', ...data }]);
  expect(beta.rejections).toEqual(containing('lacks the data token'));
});

test('PRE-8 a message over the SSDU size is refused to the user, and the connection goes on', () => {
  const { alpha, beta } = open({ session: { maxSsduToAcceptor: 82 } });
  for (const length of [82, 81]) alpha.issue('DATA.request', { formattedData: new Uint8Array(length) });
  expect([alpha.rejections, beta.heard()]).toEqual([containing('the limit is 82'), ['DATA.indication']]);
});

test('PRE-9 each user has text in its own code, and ECMA-6 travels between them', () => {
  const { alpha, beta, messages } = open({ subset: 'dpA' });
  alpha.issue('DATA-IMAGE.request', text('ebcdic'));
  beta.issue('DATA-IMAGE.request', { ...text('latin1'), identifier: 4 });
  alpha.issue('DATA.request', { transparentData: bytes('c8'), formattedData: bytes('c8 89') });
  beta.issue('DATA.request', { formattedData: bytes('21') });
  expect(messages()).toEqual(['44 c8 48 69', '42 21']);
  expect(beta.take()).toMatchObject([{ formattedData: bytes('48 69'), imageIdentifier: 4 }]);
  expect(alpha.take()).toMatchObject([{ formattedData: bytes('5a') }]);
});

test('PRE-9 data that does not suit the image is refused when sent, and aborts when received', () => {
  const { alpha, beta } = open();
  beta.issue('DATA-IMAGE.request', { fields: [{ type: 'floating', size: 5 }] });
  beta.issue('DATA-IMAGE.request', text('latin1'));
  for (const user of [beta, alpha]) user.issue('DATA.request', { formattedData: bytes('41 e9') });
  const fault = 'field 1 of record 2 has a character outside ECMA-6';
  expect(beta.rejections).toEqual(containing('from 6 to 32', fault));
  expect(beta.take().map(({ explanation }) => explanation)).toEqual(containing(fault));
  expect(alpha.take()).toMatchObject([{ diagnostic: failed(3, { messageType: 66 }) }]);
});

test('PRE-10 only formatted data is compressed, and only where that shortens it', () => {
  const { alpha, beta, messages } = open({ compression: true });
  const sent = [
    { transparentData: bytes('07'), formattedData: bytes('41 41 41 41 41 42 43') },
    { transparentData: bytes('07 07 07 07'), formattedData: bytes('41 42') },
  ];
  for (const data of sent) alpha.issue('DATA.request', data);
  expect(messages()).toEqual(['43 07 85 41 02 42 43', '46 04 07 07 07 07 41 42']);
  expect(beta.take()).toMatchObject(sent);
});

test('PRE-11 the acceptor takes the first syntax unless it chooses another', () => {
  for (const [answer, syntax, message] of [
    [{}, 1, '42 12 31'],
    [proposing({ signedDecimal: [0] }), 0, '42 01 02 13'],
  ]) {
    const pair = open();
    pair.alpha.issue('DATA-IMAGE.request', number);
    pair.alpha.issue('DATA.request', minus123);
    expect(pair.alpha.rejections).toEqual(containing('has no signedDecimal type'));
    const confirm = negotiate(pair, proposing({ signedDecimal: [1, 0] }, true), answer);
    expect(confirm).toMatchObject(proposing({ signedDecimal: [syntax] }, true));
    pair.alpha.issue('DATA.request', minus123);
    expect(pair.messages()).toEqual([message]);
  }
});

test('PRE-11 a failure keeps the environment, and so does a negotiation of something else', () => {
  const pair = withNumber(1);
  expect(negotiate(pair, proposing({ signedDecimal: [0] }), { diagnostic: failed(4) }).diagnostic).toEqual(failed(4));
  negotiate(pair, proposing({ bit: [] }));
  pair.alpha.issue('DATA.request', minus123);
  expect(pair.messages()).toEqual(['42 12 31']);
  expect(pair.beta.take()).toMatchObject([minus123]);
});

test('PRE-11 a type that the answer leaves out is withdrawn, unless it is mandatory', () => {
  const pair = withNumber(1);
  negotiate(pair, proposing({ signedDecimal: [0], character: [1] }), proposing({}));
  pair.alpha.issue('DATA.request', minus123);
  for (const user of [pair.alpha, pair.beta]) user.issue('DATA-IMAGE.request', text('latin1'));
  pair.alpha.issue('DATA.request', minus123);
  expect([pair.alpha.rejections, pair.messages()]).toEqual([containing('no signedDecimal'), ['42 2d 31 32 33']]);
});

test('PRE-11 a request needs the tokens, and an answer stays within what the layer supports', () => {
  const { alpha, beta } = open({}, { beta: { dataTypes: ['bit'], compression: false } });
  beta.issue(NEGOTIATE, proposing({ bit: [] }));
  alpha.issue(NEGOTIATE, proposing({ bit: [], floating: [] }, true));
  expect(beta.take()).toMatchObject([proposing({ bit: [0] }, false)]);
  for (const answer of [{ floating: [] }, { bit: [1] }]) beta.issue(ANSWER, proposing(answer));
  expect(beta.rejections).toEqual(containing('synchronize token', 'floating type', 'bit type'));
});

test('PRE-11 data that crosses a negotiation is in the former environment', () => {
  const { alpha, beta, messages } = withNumber(0);
  alpha.issue(NEGOTIATE, proposing({ signedDecimal: [1] }));
  beta.issue('DATA.request', minus123);
  beta.issue(ANSWER);
  beta.issue('DATA.request', minus123);
  expect(messages().filter((message) => message.startsWith('42'))).toEqual(['42 01 02 13', '42 12 31']);
  expect(alpha.take()).toMatchObject([minus123, { name: 'P-PERFORM-NEGOTIATION.confirm' }, minus123]);
});

test.each([
  ['nothing', '', '02 21 0a'],
  ['a reserved type', '0a 03 01 01 42', '03 21 0a'],
  ['a private syntax without a convention', '0a 06 01 01 00 02 01 c0', '03 21 0a'],
  ['special information without a convention', '17 00', '06 21 17'],
  ['a type twice', '0a 03 01 01 02 0a 03 01 01 02', '13 21 0a'],
  ['a type and compression in one aggregate', '0a 06 01 01 02 03 01 80', '14 21 0a'],
])('PRE-11 a proposal of %s is answered with a failure, and the user sees nothing', (_, parameters, diagnostic) => {
  const { alpha, beta } = openRaw(undefined, alternate.session);
  alpha.issue('DATA.request', { userData: bytes(`08 ${parameters}`) });
  alpha.issue('TOKENS-GIVE.request', { tokens: ['data'] });
  expect(alpha.take()).toMatchObject([{ userData: bytes(`09 01 04 30 ${diagnostic}`) }, { tokens: ['data'] }]);
  expect(beta.heard()).toEqual([]);
});

test.each([alternate, { session: { subset: 'd' } }])(
  'PRE-12 the data token is lent for the answer, unseen: %j',
  (request) => {
    const { alpha, beta, issued } = open(request);
    alpha.issue(NEGOTIATE, proposing({ bit: [1] }));
    beta.issue('DATA.request');
    beta.issue(ANSWER);
    const loan = { name: 'S-TOKENS-GIVE.request', tokens: ['data'] };
    expect(issued()).toMatchObject([{ name: 'S-DATA.request' }, loan, { name: 'S-DATA.request' }, loan]);
    alpha.issue('DATA.request');
    expect(alpha.heard()).toEqual(['PERFORM-NEGOTIATION.confirm']);
    expect(beta.heard()).toEqual(['PERFORM-NEGOTIATION.indication', 'DATA.indication']);
    expect(beta.rejections).toEqual(containing('lacks the data token'));
  },
);

test('PRE-12 a resynchronization during the loan leaves the data token with its owner', () => {
  const { alpha, beta } = open(alternate);
  alpha.issue(NEGOTIATE, proposing({ bit: [1] }));
  beta.issue('RESYNC.request');
  expect(alpha.take()).toMatchObject([{ tokens: { data: 'acceptor' } }]);
});

test('PRE-13 ECMA-43 carries the characters that ECMA-6 lacks', () => {
  const pair = open();
  negotiate(pair, proposing({ character: [1, 0] }));
  pair.alpha.issue('DATA-IMAGE.request', text('latin1'));
  pair.beta.issue('DATA-IMAGE.request', text('ebcdic'));
  pair.alpha.issue('DATA.request', { formattedData: bytes('e9') });
  expect(pair.messages()).toEqual(['42 e9']);
  expect(pair.beta.take()).toMatchObject([{ formattedData: bytes('51') }]);
});

test('PRE-18 synchronization points pass through with their numbers and data, but urgent ones do not', () => {
  const { alpha, beta } = open({ session: { initialSerialNumber: 3 } });
  for (const type of ['urgent', 'normal']) alpha.issue('SYNC.request', { type, userData: bytes('01') });
  alpha.issue('END-DU.request', { userData: bytes('02') });
  beta.issue('SYNC.response', { serialNumber: 3, userData: bytes('03') });
  beta.issue('END-DU.response', { userData: bytes('04') });
  expect(alpha.rejections).toEqual(containing('only normal'));
  expect(
    [...beta.take(), ...alpha.take()].map(({ name, serialNumber, userData }) => [name, serialNumber, ...userData]),
  ).toEqual([
    ['P-SYNC.indication', 3, 1],
    ['P-END-DU.indication', 4, 2],
    ['P-SYNC.confirm', 3, 3],
    ['P-END-DU.confirm', 4, 4],
  ]);
});

test('PRE-19 a restart cannot go back to an earlier environment, and keeps the current one', () => {
  const pair = withNumber(0);
  const { alpha, beta } = pair;
  alpha.issue('SYNC.request');
  negotiate(pair, proposing({ signedDecimal: [1] }));
  for (const serialNumber of [0, 1]) beta.issue('RESYNC.request', { type: 'restart', serialNumber });
  alpha.issue('RESYNC.response');
  alpha.issue('DATA.request', minus123);
  expect(beta.rejections).toEqual(containing('earlier transfer environment'));
  expect(pair.messages().at(-1)).toBe('42 12 31');
  expect(beta.take()).toMatchObject([{ name: 'P-RESYNC.confirm', serialNumber: 1 }, minus123]);
});

test('PRE-19 of two resynchronizations that cross, one is indicated and confirmed', () => {
  const { alpha, beta, crossing } = open();
  crossing(() => (alpha.issue('RESYNC.request', { type: 'restart' }), beta.issue('RESYNC.request')));
  alpha.issue('RESYNC.response');
  expect([alpha.heard(), beta.heard()]).toEqual([['RESYNC.indication'], ['RESYNC.confirm']]);
});

test('PRE-19 when a resynchronization purges the answer, the type in doubt is not misread', () => {
  const { sim, mirror, alpha, beta } = withNumber(0);
  alpha.issue(NEGOTIATE, proposing({ signedDecimal: [1] }));
  mirror.dropNext(({ name }) => name === 'T-DATA.request');
  beta.issue(ANSWER);
  beta.issue('RESYNC.request');
  alpha.issue('RESYNC.response');
  alpha.issue('DATA.request', minus123);
  sim.settle();
  expect([alpha.heard(), alpha.rejections]).toEqual([['RESYNC.indication'], containing('negotiate it')]);
});

test('PRE-20 a plea and the tokens pass through, and the right to send moves with them', () => {
  const { alpha, beta } = open({ session: { subset: 'd' } });
  const tokens = ['data'];
  beta.issue('PLEASE.request', { tokens, userData: bytes('09') });
  for (let twice = 0; twice < 2; twice++) alpha.issue('TOKENS-GIVE.request', { tokens });
  beta.issue('DATA.request');
  expect(alpha.take()).toMatchObject([{ tokens, userData: bytes('09') }, { name: 'P-DATA.indication' }]);
  expect(beta.take()).toEqual([{ name: 'P-TOKENS-GIVE.indication', tokens }]);
  expect(alpha.rejections).toEqual(containing('lacks the data token'));
});

test.each([
  [NEGOTIATE, proposing({ bit: [] })],
  ['END-DU.request', {}],
])('PRE-21 a release beats the P-%s that crosses it', (name, parameters) => {
  const { alpha, beta, crossing } = open({ session: { tokens: { terminate: 'acceptor' } } });
  crossing(() => (alpha.issue(name, parameters), beta.issue('RELEASE.request')));
  alpha.issue('RELEASE.response');
  expect([alpha.heard(), beta.heard()]).toEqual([['RELEASE.indication'], ['RELEASE.confirm']]);
});

test('PRE-22 a retained convention allows special information and private syntaxes', () => {
  const pair = call({ specialConventions: ['01', '02 03'].map(bytes) });
  for (const kept of ['04', '02 03']) pair.beta.issue('CONNECT.response', { specialConventions: [bytes(kept)] });
  expect(pair.beta.rejections).toEqual(containing('was not proposed'));
  expect(pair.alpha.take()).toMatchObject([{ specialConventions: [bytes('02 03')] }]);

  const special = { specialInformation: ['05', '06'].map(bytes) };
  expect(negotiate(pair, { ...proposing({ signedDecimal: [200] }), ...special }, special)).toMatchObject(special);
  pair.alpha.issue('DATA-IMAGE.request', number);
  pair.alpha.issue('DATA.request', { formattedData: bytes('fa fb fc fd') });
  expect(pair.messages()).toEqual(['42 fa fb fc fd']);
});

test('PRE-22 a convention that the acceptor did not retain allows neither', () => {
  const { alpha } = open({ specialConventions: [bytes('01')] });
  alpha.issue(NEGOTIATE, proposing({ bit: [192] }));
  alpha.issue(NEGOTIATE, { specialInformation: [bytes('05')] });
  expect(alpha.rejections).toEqual(containing('needs a special convention', 'needs a special convention'));
});
