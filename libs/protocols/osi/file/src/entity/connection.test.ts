import { bytes } from '@septet/core';
import { describe, expect, test } from 'vitest';
import { failure, imageOf, KERNEL, recoverable, TEXT_FILE } from '../index.ts';
import { call, callRaw, connected, connectedRaw, EVERYTHING, transferring } from '../testing/pair.ts';

test('VFP-29 SP and SPR ride on P-CONNECT, which names the file store and asks for session C without a data token', () => {
  const protocol = { ...EVERYTHING, fieldDescriptions: false };
  const { beta, wire, mirror } = call({ protocol, filestoreName: 'ARCHIVE' }, { beta: { filestore: 'ARCHIVE' } });
  expect(beta.received).toMatchObject([{ callingHost: 'alpha', filestoreName: 'ARCHIVE', protocol }]);
  beta.issue('CONNECT.response', { protocol });
  expect(wire()).toEqual([
    'alpha P-CONNECT.request 01 02 04 00 80 80 c0',
    'beta P-CONNECT.response 02 02 04 00 80 80 c0',
  ]);
  expect(mirror.connections).toHaveLength(1);
  const withDataToken = callRaw(undefined, { session: { tokens: { data: 'initiator' } } });
  expect(withDataToken.alpha.octets()).toEqual(['P-CONNECT.confirm 02 01 02 30 0f 02 04 00 80 00 00']);
});

test('VFP-8 the Secondary sees the authentication, and may refuse', () => {
  const authentication = { user: 'ANNA', password: 'PW', account: 'LAB' };
  const { alpha, beta } = call({ authentication });
  expect(beta.take()).toMatchObject([{ authentication }]);
  beta.issue('CONNECT.response', { diagnostics: [failure('insufficientPermission')] });
  expect(alpha.take()).toMatchObject([{ name: 'F-CONNECT.confirm', diagnostics: [{ reason: 19 }] }]);
  expect(alpha.ended).toBe('closed');
});

test('VFP-8 a file store that nobody serves is a refusal in words', () => {
  const [confirm] = call({ filestoreName: 'NONE' }).alpha.take();
  expect(confirm).toMatchObject({ diagnostics: [{ severity: 'recoverableFailure' }], explanation: expect.any(String) });
});

test('VFP-8 SP has 45 octets: the longest authentication and grouping leave room for a convention of one', () => {
  const authentication = { user: '12345678', password: '12345678', account: '12345678' };
  const request = (convention) => call({ authentication, grouping: true, specialConventions: [bytes(convention)] });
  expect(request('01').issued()[0].transparentData).toHaveLength(45);
  expect(request('01 02').alpha.rejections).toEqual([expect.stringContaining('46 octets')]);
});

describe('VFP-9', () => {
  test('the Secondary selects within the proposal', () => {
    const { alpha, beta } = call({ protocol: { ...KERNEL, versions: [1, 2], restart: true, unstructuredFiles: true } });
    beta.issue('CONNECT.response', { protocol: EVERYTHING });
    expect(beta.rejections).toHaveLength(1);
    beta.issue('CONNECT.response', { protocol: { ...KERNEL, restart: true } });
    expect(alpha.take()[0].protocol).toEqual({ ...KERNEL, restart: true });
  });

  test.each(['01 02 04 00 40 00 00', '01 02 04 01 80 00 00'])('another version or protocol is refused: %s', (sp) => {
    const { alpha, beta } = callRaw(sp);
    expect([alpha.octets(), beta]).toEqual([['P-CONNECT.confirm 02 01 04 30 04 21 02 02 04 00 80 00 00'], undefined]);
  });
});

test('VFP-10 special information passes only under an agreed convention', () => {
  const [specialConventions, specialInformation] = [[bytes('AA BB')], [bytes('01'), bytes('02')]];
  const agreed = connected(
    { specialConventions: [bytes('01'), ...specialConventions] },
    { response: { specialConventions } },
  );
  agreed.exchange('SELECT-FILE', { fileName: undefined, specialInformation }, { specialInformation });
  expect([agreed.beta.take(), agreed.alpha.take()]).toMatchObject([[{ specialInformation }], [{ specialInformation }]]);

  const declined = connected({ specialConventions });
  declined.alpha.issue('SELECT-FILE.request', { specialInformation });
  expect(declined.alpha.rejections).toHaveLength(1);
  const { alpha } = connectedRaw();
  alpha.say('03 03 01 41 3F 00');
  expect(alpha.octets()).toEqual(['P-DATA.indication 04 01 04 30 06 21 3f']);
});

test('VFP-11 release is P-RELEASE, and only with no file selected', () => {
  const { alpha, exchange, wire, clear } = connected();
  exchange('SELECT-FILE');
  alpha.issue('RELEASE.request');
  expect(alpha.rejections).toEqual(['F-RELEASE.request is not allowed in the state fileSelected.']);
  exchange('RELEASE-FILE');
  clear();
  exchange('RELEASE');
  expect(wire()).toEqual(['alpha P-RELEASE.request', 'beta P-RELEASE.response']);
  expect([alpha.heard(), alpha.ended]).toEqual([['RELEASE.confirm'], 'closed']);
});

describe('VFP-12', () => {
  test.each(['sender', 'receiver'])('the %s may disconnect in mid-transfer', (role) => {
    const pair = transferring('write');
    pair[role].issue('DISCONNECT.request', { diagnostic: failure('shutDown') });
    expect(pair.wire()).toEqual([expect.stringMatching(/P-DISCONNECT.request 30 11 00$/)]);
    const other = role === 'sender' ? pair.receiver : pair.sender;
    expect(other.take()).toEqual([{ name: 'F-DISCONNECT.indication', diagnostic: failure('shutDown') }]);
  });

  test('a lost connection is a recoverable F-ABORT at both ends', () => {
    const { alpha, beta, mirror } = transferring('read');
    for (const end of ['caller', 'called']) mirror.connections[0][end].close();
    for (const user of [alpha, beta]) {
      expect(user.take()).toMatchObject([{ name: 'F-ABORT.indication', diagnostic: recoverable('transmissionError') }]);
    }
  });

  test('a response that does not come is DP with reason 16 and the type that was expected', () => {
    const { alpha, sim, wire } = connected({}, { alpha: { responseTimeout: 1000 } });
    alpha.issue('SELECT-FILE.request');
    sim.advance(999);
    expect(alpha.heard()).toEqual([]);
    sim.advance(1);
    expect([alpha.heard(), wire().at(-1)]).toEqual([['ABORT.indication'], 'alpha P-DISCONNECT.request 20 10 04']);
  });
});

describe('VFP-32', () => {
  test.each([
    ['BT in No-file', '0B', '0b'],
    ['a response', '04', '04'],
    ['DATA', '0F', '0f'],
    ['an unknown type', '63', '63'],
    ['a parameter that overruns', '03 03 05 41', '03'],
  ])('%s gives DP', (_, octets, type) => {
    const { alpha, beta } = connectedRaw();
    alpha.say(octets);
    expect(alpha.octets()).toEqual([`P-DISCONNECT.indication 30 0f ${type}`]);
    expect([beta.heard(), beta.ended]).toEqual([['ABORT.indication'], 'closed']);
  });

  test('a bad parameter only has its request refused', () => {
    const { alpha, beta } = connectedRaw();
    alpha.say('22 03 01 41 1E 07 06 05 01 00 00 00 00');
    alpha.say('03 03 01 41');
    expect([alpha.octets(), beta.heard()]).toEqual([
      ['P-DATA.indication 23 01 05 30 03 22 1e 06'],
      ['SELECT-FILE.indication'],
    ]);
  });

  test('a primitive out of turn, or with a bad value, is a local error that changes nothing', () => {
    const { alpha, wire, exchange } = connected();
    for (const name of ['OPEN-FILE', 'DATA', 'END-GROUP', 'ABORT-DATA']) alpha.issue(`${name}.request`);
    alpha.issue('SELECT-FILE.request', { fileName: 'café' });
    expect([alpha.rejections.length, wire()]).toEqual([5, []]);
    exchange('SELECT-FILE');
    expect(alpha.heard()).toEqual(['SELECT-FILE.confirm']);
  });
});

test.each([
  [false, false],
  [false, true],
  [true, false],
  [true, true],
])('VFP-33 both roles keep to a subset with file management %s and restart %s', (fileManagement, restart) => {
  const protocol = { ...KERNEL, fileManagement, restart };
  const primaryTakes = (service, parameters) => {
    const { alpha, exchange } = connected({ protocol });
    exchange('SELECT-FILE');
    alpha.issue(`${service}.request`, parameters);
    return alpha.rejections.length === 0;
  };
  const secondaryTakes = (octets) => {
    const { alpha, beta } = connectedRaw(undefined, protocol);
    alpha.say('03 03 01 41');
    beta.issue('SELECT-FILE.response');
    alpha.say(octets);
    return /FILE|ATTRIBUTES/.test(beta.heard()[1] ?? '');
  };
  const expected = [true, fileManagement, fileManagement, restart];
  const requests = [['OPEN-FILE'], ['DELETE-FILE'], ['READ-ATTRIBUTES'], ['OPEN-FILE', { openIdentification: 1 }]];
  expect(requests.map(([service, parameters]) => primaryTakes(service, parameters))).toEqual(expected);
  expect(['05', '24', '20', '05 10 01 01'].map(secondaryTakes)).toEqual(expected);
});

describe('VFP-30', () => {
  const openText = (options) => {
    const pair = connected({}, options);
    pair.exchange('SELECT-FILE');
    pair.clear();
    pair.exchange('OPEN-FILE', { image: imageOf(TEXT_FILE) }, { image: imageOf(TEXT_FILE) });
    const { syntaxes } = pair.alpha.take()[0].environment.dataTypes.find(({ type }) => type === 'character');
    return { ...pair, syntaxes, negotiations: () => pair.wire().filter((line) => line.includes('NEGOTIATION')) };
  };

  test('the Primary negotiates before OP, once for each type', () => {
    const { syntaxes, negotiations, exchange } = openText();
    expect(syntaxes).toEqual([1]);
    expect(negotiations()).toEqual(['alpha P-PERFORM-NEGOTIATION.request', 'beta P-PERFORM-NEGOTIATION.response']);
    exchange('CLOSE-FILE');
    exchange('OPEN-FILE', { image: imageOf(TEXT_FILE) });
    expect(negotiations()).toEqual([]);
  });

  test.each([
    { alpha: { characterSet: 'ecma-6' } },
    { beta: { characterSet: 'ecma-6' } },
    { presentation: { renegotiation: false } },
  ])('characters stay ECMA-6 with %j', (options) => expect(openText(options).syntaxes).toEqual([0]));
});
