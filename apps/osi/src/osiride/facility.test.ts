import { bytes } from '@septet/core';
import { failure, PLAIN_FILE, TEXT_FILE } from '@septet/osi/file';
import { osirideLayer, osirideOptions } from '@septet/osi/osiride';
import { describe, expect, test } from 'vitest';
import { rawCaller } from '../../../../libs/protocols/osi/file/src/testing/pair.ts';
import { records } from '../filestore/testing/lab.ts';
import { facilities, putRecords } from './testing/lab.ts';

/** Without Septet's own convention, the octets are the report's alone. */
const AS_REPORTED = { alpha: { convention: false } };

async function withSource(count = 3, options = {}, host = 'alpha') {
  const lab = facilities(options);
  await putRecords(lab[host], 'A', count, TEXT_FILE);
  return lab;
}

/** A transfer of A to B that is under way, with 256 of its 300 records across. */
async function stalled(line = 'SEND A beta B', prepare = (_lab) => undefined) {
  const lab = await withSource(300, { beta: { maxout: 2 } }, line.startsWith('SEND') ? 'alpha' : 'beta');
  await prepare(lab);
  lab.stallAfter(256);
  await lab.ftf(line);
  return lab;
}

async function interrupted(line, prepare) {
  const lab = await stalled(line, prepare);
  await lab.cutConnection();
  lab.issued();
  return lab;
}

test('OSR-6 SEND', async () => {
  const lab = await withSource();
  expect(await lab.ftf('SEND A beta B')).toMatchObject({ returnCode: 1, contexts: [{ transferIdentifier: 1 }] });
  expect(lab.messages()).toBe('SP CR OP BT DATA DATA DATA ET CL RL RP');
  expect([await lab.code('STATUS 1'), lab.beta.get('B'), lab.beta.leftovers()]).toEqual([0, 'z000\nz001\nz002\n', []]);
});

test('OSR-7 RECEIVE looks at the local file before it calls', async () => {
  const lab = await withSource(3, {}, 'beta');
  expect(await lab.outcome('RECEIVE B beta A REPLACE')).toBe(17);
  expect(lab.messages()).toBe('');
  expect(await lab.outcome('RECEIVE B beta A')).toBe(0);
  expect(lab.messages()).toBe('SP SL RA OP BT ETR CL RL RP');
  expect([await lab.outcome('RECEIVE B beta A'), await lab.outcome('RECEIVE B beta A APPEND')]).toEqual([18, 0]);
  expect(lab.alpha.get('B')).toBe(lab.beta.get('A').repeat(2));
});

test('OSR-23 the connection offers the profile, with all tokens at the Primary and no compression', async () => {
  const lab = await withSource(3, AS_REPORTED);
  await lab.ftf('SEND A beta B');
  const [request, response] = lab.issued();
  expect(request).toMatchObject({
    calledUser: 'FTF',
    compression: false,
    transparentData: bytes('01 02 04 00 80 80 C0'),
  });
  expect([request.session, response.transparentData]).toEqual([undefined, bytes('02 02 04 00 80 80 C0')]);
});

test('OSR-18 OSR-24 in a RECEIVE the tokens go out after BT is confirmed, and come back after ET', async () => {
  const lab = await withSource(1, AS_REPORTED, 'beta');
  await lab.ftf('RECEIVE B beta A');
  expect(lab.wire().filter((line) => /END-DU|TOKENS|RELEASE/.test(line))).toEqual([
    ...['alpha P-END-DU.request', 'beta P-END-DU.response', 'alpha P-TOKENS-GIVE.request'],
    ...['beta P-END-DU.request', 'alpha P-END-DU.response', 'beta P-TOKENS-GIVE.request'],
    ...['alpha P-RELEASE.request', 'beta P-RELEASE.response'],
  ]);
});

test('OSR-3 a long transfer takes no checkpoint, in either direction', async () => {
  const lab = facilities();
  lab.alpha.put('A', Buffer.alloc(3 << 20, 'x'));
  expect([await lab.outcome('SEND A beta B'), await lab.outcome('RECEIVE C beta B')]).toEqual([0, 0]);
  expect(lab.issued().filter(({ name }) => /SYNC/.test(name))).toEqual([]);
  expect(lab.alpha.get('C') === lab.alpha.get('A')).toBe(true);
});

test('OSR-1 the Secondary takes AT, and reports a full disk with one', async () => {
  const lab = await withSource();
  const writing = [
    ['CREATE-FILE', { attributes: PLAIN_FILE, clashOption: 'keep' }],
    ['OPEN-FILE', { processingMode: 'write' }],
    ['BEGIN-DATA'],
  ];
  const answers = await lab.foreignPrimary(
    ...writing,
    ['ABORT-DATA', { diagnostic: failure('ioError') }],
    ['CLOSE-FILE'],
    ['RELEASE-FILE'],
    ['RELEASE'],
  );
  expect([answers.length, answers.at(-1).name, lab.beta.get('TEST')]).toEqual([8, 'F-RELEASE.confirm', undefined]);
  lab.beta.intercept = ({ kind }) =>
    kind === 'write'
      ? { kind: 'store', owner: 'lower#2', result: { diagnostic: failure('spaceExhausted') } }
      : undefined;
  expect(await lab.ftf('SEND A beta B', { wait: true })).toMatchObject({
    returnCode: 14,
    contexts: [{ reason: 9, status: 'notRestartable' }],
  });
  expect(lab.beta.leftovers()).toEqual([]);
});

describe('OSR-2', () => {
  test.each([
    records('transparent', { size: 4 }),
    records('transparent', { sizeType: 'variable', size: 9 }),
    records('character', { size: 4 }),
    PLAIN_FILE,
  ])('a file keeps its structure (%#)', async (attributes) => {
    const lab = facilities();
    await putRecords(lab.alpha, 'A', 2, attributes);
    await lab.ftf('SEND A beta TEST');
    const answers = await lab.foreignPrimary(['SELECT-FILE'], ['READ-ATTRIBUTES']);
    expect(answers[2].attributes).toMatchObject(attributes);
    expect([answers[2].attributes.history, lab.beta.get('TEST')]).toEqual([undefined, lab.alpha.get('A')]);
  });

  test('keys and access lists are outside the profile, and a password is part of it', async () => {
    const lab = await withSource(3, { beta: { maxout: 2 } });
    const keyed = records('character', { size: 4, directAccess: 'byKey' }, { key: { position: 0, length: 1 } });
    await putRecords(lab.alpha, 'K', 1, keyed);
    expect(await lab.outcome('SEND K beta K')).toBe(20);
    const answers = await lab.foreignPrimary(
      ...[keyed, { ...PLAIN_FILE, accessControlList: true }].map((attributes) => ['CREATE-FILE', { attributes }]),
    );
    expect(answers.map(({ diagnostics }) => diagnostics[0]?.reason)).toEqual([undefined, 4, 4]);
    await lab.ftf('SEND A beta B', { password: 'p@ss' });
    expect([await lab.code('DELETE beta B'), await lab.code('DELETE beta B', { password: 'p@ss' })]).toEqual([14, 5]);
  });
});

test('OSR-4 commands and their parameters are checked before anything starts', async () => {
  const lab = facilities();
  const cases = {
    'SEND A beta B MERGE': 22,
    'MOVE A': 25,
    'STATUS one': 25,
    [`SEND ${'A'.repeat(65)} beta B`]: 25,
    [`SEND A beta ${'B'.repeat(65)}`]: 25,
    [`DELETE ${'h'.repeat(17)} B`]: 25,
    'SEND A beta': 26,
    RESTART: 26,
    'RESTART 9': 24,
    [`send ${'A'.repeat(64)} BETA ${'B'.repeat(64)} append`]: 1,
  };
  for (const [line, code] of Object.entries(cases)) expect([line, await lab.code(line)]).toEqual([line, code]);
  expect(await lab.code('DELETE beta B', { password: 'p'.repeat(33) })).toBe(25);
});

describe('OSR-5', () => {
  test('MAKE needs the name free, and REPLACE and APPEND need it taken', async () => {
    const lab = await withSource(1);
    const send = async (effect) => {
      const { returnCode, contexts } = await lab.ftf(`SEND A beta B ${effect}`, { wait: true });
      return [returnCode, contexts[0].reason, lab.wire().join('\n')];
    };
    expect(await send('REPLACE')).toEqual([14, 18, expect.stringMatching(/request 22 .*18 01 02/)]);
    expect(await send('APPEND')).toEqual([14, 18, expect.stringMatching(/request 03 03 01 42/)]);
    expect(await send('MAKE')).toEqual([0, undefined, expect.stringMatching(/request 22 .*18 01 01/)]);
    expect(await send('MAKE')).toEqual([14, 25, expect.anything()]);
    expect(await send('APPEND')).toEqual([0, undefined, expect.stringMatching(/request 05 07 01 02/)]);
    expect(lab.beta.get('B')).toBe('z000\nz000\n');
    expect([(await send('REPLACE'))[0], lab.beta.get('B')]).toEqual([0, 'z000\n']);
  });

  test('MAKE leaves a file that a standard Secondary has only kept', async () => {
    const lab = await withSource(1, { plainBeta: true });
    lab.beta.put('B', 'theirs');
    expect([await lab.outcome('SEND A beta B'), lab.beta.get('B')]).toEqual([14, 'theirs']);
  });

  test('others may read the source meanwhile', async () => {
    const lab = facilities({ beta: { maxout: 2 } });
    await putRecords(lab.beta, 'TEST', 300, TEXT_FILE);
    lab.stallAfter(1);
    await lab.ftf('RECEIVE B beta TEST');
    lab.mirror.intercept = undefined;
    const answers = await lab.foreignPrimary(
      ['SELECT-FILE'],
      ['OPEN-FILE', { processingMode: 'write' }],
      ['OPEN-FILE', { lock: 'sharedRead' }],
    );
    expect(answers.slice(2).map(({ diagnostics }) => diagnostics[0]?.reason)).toEqual([22, undefined]);
  });
});

describe('OSR-8 RESTART', () => {
  test('goes on from the records that the Secondary has, under the TID, for its owner only', async () => {
    const lab = await interrupted('SEND A beta B', async ({ ftf }) => {
      for (let count = 0; count < 6; count++) await ftf('SEND missing beta B');
    });
    expect([await lab.code('STATUS 7'), lab.beta.get('B'), await lab.code('RESTART 7', { user: 'bob' })]).toEqual([
      6,
      undefined,
      21,
    ]);
    expect(await lab.outcome('RESTART 7')).toBe(0);
    const wire = lab.wire();
    expect(wire).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/request 05 .*10 01 07/),
        'beta P-DATA.request 06 11 02 01 01 3f 06 05 04 00 00 00 00',
      ]),
    );
    expect(wire.filter((line) => line.includes('request 0f'))).toHaveLength(44);
    expect([lab.beta.get('B'), await lab.code('RESTART 7')]).toEqual([lab.alpha.get('A'), 21]);
  });

  test('OSR-20 a Secondary that sends, or appends, finds its place too', async () => {
    const receiving = await interrupted('RECEIVE B beta A');
    expect([await receiving.outcome('RESTART 1'), receiving.alpha.get('B')]).toEqual([0, receiving.beta.get('A')]);
    expect(receiving.messages('beta').match(/DATA/g)).toHaveLength(44);
    const appending = await interrupted('SEND A beta B APPEND', ({ beta }) => putRecords(beta, 'B', 1, TEXT_FILE));
    expect([await appending.outcome('RESTART 1'), appending.beta.get('B')]).toEqual([
      0,
      `z000\n${appending.alpha.get('A')}`,
    ]);
  });

  test('starts afresh if nothing had been opened, and fails if the source has changed', async () => {
    const early = await withSource();
    early.mirror.intercept = (sent) => (sent.name === 'T-DATA.request' ? [] : [sent]);
    await early.ftf('SEND A beta B');
    early.alpha.node.crash();
    await early.cutConnection();
    expect([await early.outcome('RESTART 1'), early.beta.get('B')]).toEqual([0, early.alpha.get('A')]);

    const changed = await interrupted();
    await putRecords(changed.alpha, 'A', 299, TEXT_FILE);
    expect(await changed.ftf('RESTART 1', { wait: true })).toMatchObject({
      contexts: [{ status: 'notRestartable', reason: 36 }],
    });
    expect([changed.beta.get('B'), changed.beta.leftovers()]).toEqual([undefined, []]);
  });
});

test('OSR-9 STOP is final, and too late for a transfer that has ended', async () => {
  const lab = await stalled('RECEIVE B beta A');
  expect([await lab.code('STOP 1', { user: 'bob' }), await lab.code('STOP 1')]).toEqual([21, 3]);
  expect(lab.wire().at(-1)).toBe('alpha P-DISCONNECT.request 30 01 00');
  expect([lab.alpha.get('B'), lab.alpha.leftovers(), lab.beta.leftovers()]).toEqual([undefined, [], []]);
  expect([await lab.code('STATUS 1'), await lab.code('RESTART 1'), await lab.code('STOP 1')]).toEqual([3, 21, 27]);
});

test('OSR-10 OSR-15 STATUS follows a transfer through its states, and its process through both', async () => {
  const lab = await stalled();
  const states = async () =>
    (await lab.ftf('LIST')).contexts.map(({ status, active, diagnostic }) => `${status} ${active} ${diagnostic}`);
  await lab.ftf('SEND missing beta B');
  expect(await states()).toEqual(['running true 2', 'notActive true 2']);
  expect(await lab.ftf('STATUS 1')).toMatchObject({ returnCode: 2, contexts: [{ records: 300 }] });
  await lab.cutConnection();
  expect(await states()).toEqual(['restartable false 6', 'notRestartable false 23']);
  await lab.ftf('RESTART 1');
  expect((await states())[0]).toBe('successfullyTerminated false 0');
});

describe('OSR-11 CANCEL', () => {
  test('deletes what an interrupted MAKE has left, and the context', async () => {
    const lab = await stalled();
    expect(await lab.code('CANCEL 1')).toBe(21);
    await lab.cutConnection();
    lab.issued();
    expect([await lab.code('CANCEL 1'), lab.messages(), lab.beta.leftovers()]).toEqual([4, 'SP SL DL RP', []]);
    expect(await lab.code('STATUS 1')).toBe(24);
  });

  test.each([
    ['SEND A beta B', 'beta'],
    ['SEND A beta B REPLACE', 'beta'],
    ['RECEIVE B beta A', 'alpha'],
    ['RECEIVE B beta A REPLACE', 'alpha'],
  ])('of %s never removes a file that the transfer did not create', async (line, host) => {
    const lab = await interrupted(line, (each) => line.endsWith('REPLACE') && each[host].put('B', 'old'));
    lab[host].put('B', 'theirs');
    expect([await lab.code('CANCEL 1'), lab[host].get('B'), lab[host].leftovers()]).toEqual([4, 'theirs', []]);
  });

  test('of a transfer that has ended, well or badly, only forgets it', async () => {
    const lab = await withSource();
    expect([await lab.outcome('SEND A beta B'), await lab.outcome('SEND A beta B')]).toEqual([0, 14]);
    lab.issued();
    expect([await lab.code('CANCEL 1'), await lab.code('CANCEL 2'), lab.messages()]).toEqual([4, 4, '']);
    expect(lab.beta.get('B')).toBe(lab.alpha.get('A'));
  });
});

test('OSR-12 DELETE', async () => {
  const lab = await withSource(1, {}, 'beta');
  expect([await lab.code('DELETE beta A'), lab.messages(), lab.beta.get('A')]).toEqual([5, 'SP SL DL RP', undefined]);
  expect(await lab.ftf('DELETE beta A')).toMatchObject({
    returnCode: 14,
    explanation: expect.stringContaining('reason 18'),
  });
});

test('OSR-13 SEND answers at once, DELETE when it is done, and a user may wait for the end', async () => {
  const lab = await stalled();
  const [deleting, waiting] = [lab.give('DELETE beta none'), lab.give('STATUS 1', { wait: true })];
  await lab.idle();
  const codes = ({ received }) => received.map(({ returnCode }) => returnCode);
  expect([codes(deleting), codes(waiting)]).toEqual([[], [2]]);
  await lab.cutConnection();
  expect([codes(deleting), codes(waiting), waiting.ended]).toEqual([[14], [2, 6], 'closed']);
});

test('OSR-14 contexts outlive a power failure of both hosts, without the password, and no TID is used twice', async () => {
  const lab = await withSource(300);
  lab.stallAfter(256);
  await lab.ftf('SEND A beta B', { password: 'SESAME' });
  for (const host of [lab.alpha, lab.beta]) host.node.crash();
  await lab.cutConnection();
  expect((await lab.ftf('STATUS 1')).contexts).toEqual([
    {
      ...{ transferIdentifier: 1, status: 'restartable', user: 'anna', host: 'beta', service: 'send', effect: 'make' },
      ...{ localFile: 'A', remoteFile: 'B', started: '1984-01-01T00:00:00.000Z', records: 0, diagnostic: 7 },
      ...{ active: false, needsPassword: true },
    },
  ]);
  expect(lab.alpha.get('.septet-store/osiride/1.json')).not.toContain('SESAME');
  expect([await lab.code('RESTART 1'), await lab.outcome('RESTART 1', { password: 'wrong' })]).toEqual([26, 14]);
  expect(await lab.ftf('RESTART 1', { password: 'SESAME', wait: true })).toMatchObject({
    contexts: [{ records: 300, ended: expect.any(String) }],
  });
  expect(lab.beta.get('B')).toBe(lab.alpha.get('A'));
  await lab.ftf('CANCEL 1');
  lab.alpha.node.crash();
  expect((await lab.ftf('SEND A beta C')).contexts[0].transferIdentifier).toBe(2);
});

describe('OSR-16 the return codes that no other test meets', () => {
  const failing = (kind, reason) => (effect) =>
    effect.kind === kind ? { kind: 'store', owner: 'job1', result: { diagnostic: failure(reason) } } : undefined;

  test.each([
    [10, 'RECEIVE B beta A', failing('write', 'spaceExhausted')],
    [13, 'SEND A beta B', failing('read', 'formattingError')],
    [16, 'SEND A beta B', failing('read', 'ioError')],
    [19, 'SEND ../A beta B', undefined],
    [23, 'SEND missing beta B', undefined],
  ])('%i', async (code, line, intercept) => {
    const lab = await withSource(1, {}, line.startsWith('SEND') ? 'alpha' : 'beta');
    lab.alpha.intercept = intercept;
    expect([await lab.outcome(line), lab.alpha.leftovers(), lab.beta.leftovers()]).toEqual([code, [], []]);
  });

  test('11, for a message that is out of place', async () => {
    const lab = await withSource();
    const isCrr = ({ name, userData }, from) =>
      from.startsWith('beta') && name === 'T-DATA.request' && userData.at(-1) === 0x23;
    lab.mirror.intercept = (sent, from) => [
      isCrr(sent, from) ? { ...sent, userData: sent.userData.with(-1, 0x04) } : sent,
    ];
    expect(await lab.outcome('SEND A beta B')).toBe(11);
  });

  test('12, for a checkpoint from a Secondary outside the profile', async () => {
    const lab = facilities({ plainBeta: true });
    lab.beta.put('A', Buffer.alloc(2 << 20));
    expect(await lab.outcome('RECEIVE B beta A')).toBe(12);
  });
});

test('OSR-17 several transfers run at once', async () => {
  const lab = await withSource(50, { alpha: { maxin: 3 }, beta: { maxout: 3 } });
  const commands = ['B', 'C', 'D'].map((name) => lab.give(`SEND A beta ${name}`, { wait: true }));
  await lab.idle();
  expect(lab.messages()).toMatch(/^SP( \w+)*? SP( \w+)*? SP( \w+)*? RP/);
  expect(commands.map(({ received }) => received.at(-1).returnCode)).toEqual([0, 0, 0]);
  expect(['B', 'C', 'D'].map(lab.beta.get)).toEqual(Array(3).fill(lab.alpha.get('A')));
});

test('OSR-19 the dispatcher keeps a file for a restartable error only, and disconnects on a protocol error', async () => {
  const lab = facilities();
  const opening = [
    ['CREATE-FILE', { attributes: PLAIN_FILE, clashOption: 'keep' }],
    ['OPEN-FILE', { processingMode: 'write', openIdentification: 1 }],
  ];
  await lab.foreignPrimary(...opening, ['DISCONNECT', { diagnostic: failure('nonStandard') }]);
  expect(lab.beta.hidden('partial')).toHaveLength(0);
  await lab.foreignPrimary(...opening, ['DISCONNECT']);
  expect(lab.beta.hidden('partial')).toHaveLength(1);
  const caller = rawCaller(lab.sim, undefined, { calledUser: 'FTF' });
  await lab.idle();
  caller.say('0B');
  expect(caller.octets().at(-1)).toBe('P-DISCONNECT.indication 30 0f 0b');
});

test('OSR-21 the operator sees what the Secondary is doing, and stops it so that it can be restarted', async () => {
  const lab = await stalled();
  const operate = (name) => lab.beta.node.command({ name });
  expect(operate('show').transfers).toEqual([
    { primary: 'alpha/FTF', transferIdentifier: 1, mode: 'write', file: 'B', records: 256 },
  ]);
  operate('stop');
  await lab.cutConnection();
  expect([await lab.code('STATUS 1'), await lab.outcome('RESTART 1')]).toEqual([6, 15]);
  operate('start');
  expect([await lab.outcome('RESTART 1'), lab.beta.get('B')]).toEqual([0, lab.alpha.get('A')]);
});

test('OSR-22 each limit is 1 by default, they add up to 254 at most, and a call too many is refused', async () => {
  const refuse = (message) => expect.fail(message);
  expect(osirideOptions.parse({})).toMatchObject({ maxin: 1, maxout: 1 });
  const configure = (maxout) => () => osirideLayer.configure(osirideOptions.parse({ maxin: 127, maxout }), { refuse });
  expect(configure(127)).not.toThrow();
  expect(configure(128)).toThrow('254');
  const lab = await withSource();
  await lab.foreignPrimary();
  expect(await lab.ftf('SEND A beta B', { wait: true })).toMatchObject({ returnCode: 15, contexts: [{ reason: 20 }] });
});
