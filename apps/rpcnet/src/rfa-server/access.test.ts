import { existsSync, symlinkSync } from 'node:fs';
import { terminationOf } from '@septet/rpcnet/codecs/piu';
import { describe, expect, test } from 'vitest';
import { planOf } from '../../../../libs/protocols/rpcnet/testing/network.ts';
import { connectRaw, link, startLab } from './testing/lab.ts';

const ALICE = '01 d0 00 05 c1 d3 c9 c3 c5';
/** NOTES.TXT */
const NOTES = 'd5 d6 e3 c5 e2 40 40 40 e3 e7 e3 40 40 40 40 40';
const text = (string) => new TextEncoder().encode(string);
const linesOf = ({ records }) => records.map((record) => new TextDecoder().decode(record));
const sessionsAt = (lab, host) => lab.network.command(`${host}/services`, 'sessions').length;
const [reading, writing] = [{ action: 'read' }, { action: 'write' }];

async function labWithNotes(settings) {
  const lab = await startLab({ simulator: { handOffEvery: 1 }, ...settings });
  lab.write('b', 'NOTES.TXT', 'one\ntwo\nthree');
  return lab;
}

describe('connections', () => {
  test('RFA-1 a link names a host and a directory, and files are then named as they are there', async () => {
    const lab = await startLab();
    lab.write('b', 'docs/Größe und Maß.text', 'Grüße\n');
    const user = await link(lab, 'anna', { path: 'docs' });
    await user.ask('OPEN', 'Größe und Maß.text', reading);
    expect(linesOf(await user.ask('READ', 'Größe und Maß.text', { first: 1, count: 1 }))).toEqual(['Grüße']);
  });

  test('RFA-1 a host may have either component without the other', async () => {
    for (const layer of ['rfa-client', 'rfa-server'])
      expect(planOf(['a-b'], { applications: [layer] }).services).toHaveLength(13);
    const lab = await startLab({ applications: ['rfa-client'] });
    expect((await link(lab, 'anna')).linked).toMatchObject({
      name: 'DETACH.indication',
      outcome: 'applicationUnavailable',
    });
  });

  test('RFA-2 users share a pair of channels and are served in any order; one user may have a single channel', async () => {
    const lab = await labWithNotes();
    const users = await Promise.all(['anna', 'bruno', 'carla'].map((name) => link(lab, name)));
    expect(sessionsAt(lab, 'b')).toBe(2);
    users.push(await link(lab, 'dario', { singleChannel: true }));
    expect(sessionsAt(lab, 'b')).toBe(3);
    await Promise.all(users.map((user) => user.ask('OPEN', 'NOTES.TXT', reading)));
    const replies = await Promise.all(
      users.map((user, at) => user.ask('READ', 'NOTES.TXT', { first: 1 + (at % 3), count: 1 })),
    );
    expect(replies.flatMap(linesOf)).toEqual(['one', 'two', 'three', 'one']);
  });

  test('RFA-3 a failure of the network ends the link as a local error, and the program may link again', async () => {
    const lab = await labWithNotes();
    const user = await link(lab, 'anna');
    await user.ask('OPEN', 'NOTES.TXT', writing);
    lab.network.reconfigure('b');
    expect(user.connection.take()).toMatchObject([
      { outcome: 'unreachable', explanation: 'b: the partner is unreachable (RTNCD 16, FDBK 1)' },
    ]);
    expect((await link(lab, 'bruno')).linked.outcome).toBe('unreachable');
    lab.network.reconfigure();
    expect(await (await link(lab, 'bruno')).ind('OPEN', 'NOTES.TXT', writing)).toBe(0);
  });

  test('RFA-3 a unit that is lost closes the connection', async () => {
    const lab = await labWithNotes();
    const user = await link(lab, 'anna');
    lab.network.intercept = (piu) => terminationOf(piu.destination) !== 0 && piu.flags === 0x43;
    expect(await user.ask('OPEN', 'NOTES.TXT', reading)).toMatchObject({
      name: 'DETACH.indication',
      outcome: 'negativeResponse',
    });
    expect(sessionsAt(lab, 'b')).toBe(0);
  });

  test('RFA-4 the server always has an INVITE open, binds a return channel, and rejects what is not a CONNECT', async () => {
    const lab = await startLab();
    for (let count = 0; count < 10; count++) expect((await connectRaw(lab)).bound.outcome).toBe('normal');
    expect((await connectRaw(lab, { number: 7 })).returned.userData).toEqual(Uint8Array.of(0x20, 7, 0, 0));
    expect((await connectRaw(lab, { mode: '33' })).bound.outcome).toBe('bindRefused');
  });

  test("a wrong password is refused with RNAM's code", async () => {
    const lab = await startLab({ options: { 'rfa-server': { password: 'SESAME' } } });
    expect((await link(lab, 'anna', { password: 'WRONG' })).linked.explanation).toContain('RTNCD 4, FDBK 5');
    expect((await link(lab, 'anna', { password: 'SESAME' })).linked.name).toBe('LINK.confirm');
  });

  test('RFA-5 messages are framed by LEN, however the units cut them', async () => {
    const lab = await startLab();
    const single = await connectRaw(lab, { dataLength: 3 });
    for (const piece of ['01 d0 00', '05 c1 d3']) single.post(piece, false);
    expect(await single.ask('c9 c3 c5')).toBe('01 d0 00 00 00');
    const pair = await connectRaw(lab, { number: 1 });
    expect([await pair.ask(`${ALICE} 01 77 00 00 01 04 00 01 00`), await pair.reply(), await pair.reply()]).toEqual([
      '01 d0 00 00 00',
      '01 77 04 00 01 0d',
      '01 04 04 00 01 0d',
    ]);
  });

  test('RFA-5 a long record crosses in several units, and one beyond either limit is refused', async () => {
    const options = {
      services: { maxLength: 500 },
      'b/rfa-server': { maxMessage: 3000 },
      'a/rfa-client': { maxMessage: 4000 },
    };
    const user = await link(await startLab({ options }), 'anna', { singleChannel: true });
    await user.ask('OPEN', 'long', { action: 'update' });
    const write = (length) => user.ask('WRITE', 'long', { record: 0, data: text('x'.repeat(length)) });
    expect([await write(2900), await write(2900), await write(3500), await write(4500)]).toMatchObject([
      { indicator: 0 },
      { indicator: 0 },
      { indicator: 4, fault: 'tooLong' },
      { indicator: 4, explanation: 'the record or the message is too long' },
    ]);
    expect(linesOf(await user.ask('READ', 'long', { first: 1, count: 2 }))).toEqual(['x'.repeat(2900)]);
  });

  test('RFA-6 IDENTIFY and CLEARID', async () => {
    const raw = await connectRaw(await startLab({ options: { 'rfa-server': { maxUsers: 1 } } }));
    const exchanges = [
      [ALICE, '01 d0 00 00 00'],
      [ALICE, '01 d0 f0 00 00'],
      ['02 d0 00 01 c2', '02 d0 02 00 00'],
      ['09 e0 00 00', '09 e0 f0 00 00'],
      ['01 e0 00 00', '01 e0 00 00 00'],
      [`01 04 00 10 ${NOTES}`, '01 04 f0 00 00'],
    ];
    for (const [request, reply] of exchanges) expect(await raw.ask(request)).toBe(reply);
  });

  test('RFA-15 leaving closes files and cancels temporary reservations: by CLEARID, or for the last user, by CLOSE', async () => {
    const lab = await labWithNotes();
    const [anna, bruno] = [await link(lab, 'anna'), await link(lab, 'bruno')];
    const held = () => lab.network.command('b/rfa-server', 'reservations').map(({ owner, file }) => `${owner} ${file}`);
    await anna.ask('OPEN', 'NOTES.TXT', writing);
    await anna.ask('RESERVE', 'kept', { reservation: 'readExclusive', permanent: true });
    await bruno.ask('RESERVE', 'other', { reservation: 'writeExclusive', permanent: false });
    await anna.detach();
    expect([held(), sessionsAt(lab, 'b')]).toEqual([['a/anna kept', 'a/bruno other'], 2]);
    await bruno.detach();
    expect([held(), sessionsAt(lab, 'b')]).toEqual([['a/anna kept'], 0]);
  });
});

describe('records', () => {
  test('RFA-7 OPEN reserves the file until CLOSE, and each refusal has its code', async () => {
    const lab = await labWithNotes();
    const [anna, bruno] = [await link(lab, 'anna'), await link(lab, 'bruno')];
    const steps = [
      [anna, 'READ', { first: 1, count: 1 }, 1],
      [anna, 'CLOSE', {}, 1],
      [anna, 'OPEN', writing, 0],
      [anna, 'OPEN', writing, 1],
      [bruno, 'OPEN', writing, 2],
      [bruno, 'OPEN', reading, 0],
      [bruno, 'WRITE', { record: 1, data: text('x') }, 1],
      [bruno, 'CLOSE', {}, 0],
      [anna, 'CLOSE', {}, 0],
      [bruno, 'OPEN', writing, 0],
    ];
    for (const [user, name, operands, indicator] of steps)
      expect([name, await user.ind(name, 'NOTES.TXT', operands)]).toEqual([name, indicator]);
    expect(await anna.ask('OPEN', 'absent', reading)).toMatchObject({
      indicator: 4,
      explanation: 'there is no such file (OPEN, IND 04)',
    });
  });

  test('RFA-7 CLOSE leaves a reservation that the user asked for', async () => {
    const lab = await labWithNotes();
    const [anna, bruno] = [await link(lab, 'anna'), await link(lab, 'bruno')];
    await anna.ask('RESERVE', 'NOTES.TXT', { reservation: 'writeExclusive', permanent: false });
    await anna.ask('OPEN', 'NOTES.TXT', writing);
    await anna.ask('CLOSE', 'NOTES.TXT');
    expect(await bruno.ind('OPEN', 'NOTES.TXT', reading)).toBe(2);
  });

  test('RFA-8 READ and WRITE have the layouts of the paper', async () => {
    const lab = await labWithNotes();
    const raw = await connectRaw(lab);
    await raw.ask(ALICE);
    expect(await raw.ask(`01 02 00 14 ${NOTES} 00 01 00 01`)).toBe('01 02 01 00 00');
    expect(await raw.ask(`01 01 00 11 11 ${NOTES}`)).toBe('01 01 00 00 00');
    expect(await raw.ask(`01 00 00 13 ${NOTES} 00 02 32`)).toBe('01 00 00 00 00');
    expect(await raw.ask(`01 02 00 14 ${NOTES} 00 02 00 01`)).toBe('01 02 00 00 08 00 03 6f 6e 65 00 01 32');
  });

  test('RFA-8 a record is replaced or appended, and none is made beyond the end', async () => {
    const lab = await labWithNotes();
    const user = await link(lab, 'anna');
    const write = async (record, line, file = 'NOTES.TXT') =>
      (await user.ask('WRITE', file, { record, data: text(line) })).fault;
    for (const file of ['NOTES.TXT', 'new/file']) await user.ask('OPEN', file, { action: 'update' });
    const faults = [
      await write(4, 'four'),
      await write(0, ''),
      await write(1, 'first'),
      await write(7, 'x'),
      await write(1, 'a\nb'),
    ];
    expect(faults).toEqual([undefined, undefined, undefined, 'noRecord', 'lineFeed']);
    expect([await write(2, 'x', 'new/file'), await write(1, 'x', 'new/file')]).toEqual(['noRecord', undefined]);
    expect([lab.read('b', 'NOTES.TXT').toString(), lab.read('b', 'new/file').toString()]).toEqual([
      'first\ntwo\nthree\nfour\n\n',
      'x\n',
    ]);
    const read = (first) => user.ask('READ', 'NOTES.TXT', { first, count: 9 });
    expect([linesOf(await read(4)), linesOf(await read(6)), (await read(7)).fault]).toEqual([
      ['four', ''],
      [],
      'noRecord',
    ]);
  });

  test("RFA-9 ERASE removes a file, unless it is missing or another's", async () => {
    const lab = await labWithNotes();
    const [anna, bruno] = [await link(lab, 'anna'), await link(lab, 'bruno')];
    await anna.ask('OPEN', 'NOTES.TXT', reading);
    expect(await bruno.ask('ERASE', 'NOTES.TXT')).toMatchObject({ indicator: 4, fault: 'reserved' });
    expect([await anna.ind('ERASE', 'NOTES.TXT'), existsSync(lab.path('b', 'NOTES.TXT'))]).toEqual([0, false]);
    expect(await anna.ask('ERASE', 'NOTES.TXT')).toMatchObject({ indicator: 4, fault: 'missing' });
  });

  test('no name leaves the file store, and all names of a file share its reservations', async () => {
    const lab = await labWithNotes();
    lab.write('c', 'secret', 'x');
    symlinkSync(lab.path('c'), lab.path('b', 'door'));
    symlinkSync(lab.path('b', 'NOTES.TXT'), lab.path('b', 'alias'));
    const [anna, bruno] = [await link(lab, 'anna'), await link(lab, 'bruno')];
    for (const name of ['../c/secret', 'door/secret', lab.path('c', 'secret'), '.septet-store/rfa/x']) {
      expect((await anna.ask('OPEN', name, reading)).fault).toBe('outside');
    }
    expect((await link(lab, 'anna', { path: '../c' })).linked.explanation).toContain('leads out of the file store');
    await anna.ask('OPEN', 'alias', writing);
    expect(await bruno.ind('OPEN', './NOTES.TXT', writing)).toBe(2);
  });
});

describe('reservations', () => {
  const MODES = {
    WE: 'writeExclusive',
    RE: 'readExclusive',
    WW: 'writeSharedWrite',
    WR: 'writeSharedRead',
    RW: 'readSharedWrite',
    RR: 'readSharedRead',
  };
  const COMPATIBLE = ['WW+WW', 'WW+RW', 'WR+RW', 'RW+WW', 'RW+WR', 'RW+RW', 'RW+RR', 'RR+RW', 'RR+RR'];

  async function compatiblePairs(attempt) {
    const pairs = [];
    for (const one in MODES)
      for (const other in MODES) if (await attempt(MODES[one], MODES[other])) pairs.push(`${one}+${other}`);
    return pairs;
  }

  test('RFA-10 which of the six modes can be held on one file together', async () => {
    const lab = await startLab();
    const users = [await link(lab, 'anna'), await link(lab, 'anna', { from: 'c' })];
    const attempt = async (...modes) => {
      const reserve = (at) => users[at].ind('RESERVE', modes.join(), { reservation: modes[at], permanent: false });
      return (await reserve(0)) + (await reserve(1)) === 0;
    };
    expect(await compatiblePairs(attempt)).toEqual(COMPATIBLE);
  });

  test('RFA-10 the same holds for a file system, and one linked for reading cannot be written', async () => {
    const lab = await labWithNotes({ simulator: {} });
    const attempt = async (one, other) => {
      const users = [
        await link(lab, 'anna', { reservation: one }),
        await link(lab, 'bruno', { reservation: other, path: 'sub' }),
      ];
      for (const user of users) await user.detach();
      return users[1].linked.name === 'LINK.confirm';
    };
    expect(await compatiblePairs(attempt)).toEqual(COMPATIBLE);
    const reader = await link(lab, 'anna', { reservation: 'readSharedWrite' });
    expect([await reader.ask('OPEN', 'NOTES.TXT', writing), await reader.ask('ERASE', 'NOTES.TXT')]).toMatchObject([
      { fault: 'readOnly' },
      { fault: 'readOnly' },
    ]);
  });

  test("RFA-10 two users write together only if both have asked to, and a super user cancels others' reservations", async () => {
    const lab = await labWithNotes({ options: { 'rfa-server': { superUsers: ['c/root'] } } });
    const users = [await link(lab, 'anna'), await link(lab, 'bruno')];
    for (const user of users)
      await user.ask('RESERVE', 'NOTES.TXT', { reservation: 'writeSharedWrite', permanent: true });
    for (const user of users) expect(await user.ind('OPEN', 'NOTES.TXT', writing)).toBe(0);
    for (const user of users) await user.detach();
    expect(await (await link(lab, 'root')).ind('RELEASE', 'NOTES.TXT')).toBe(1);
    expect(await (await link(lab, 'root', { from: 'c' })).ind('RELEASE', 'NOTES.TXT')).toBe(0);
    expect(lab.network.command('b/rfa-server', 'reservations')).toEqual([]);
  });

  test("RFA-11 a permanent reservation belongs to the user's name, and survives a restart", async () => {
    const lab = await labWithNotes();
    const before = await connectRaw(lab);
    await before.ask(ALICE);
    await before.ask('02 d0 00 01 c2');
    expect(await before.ask(`01 10 00 12 ${NOTES} 20 10`)).toBe('01 10 00 00 00');
    expect(await before.ask(`01 10 00 12 ${NOTES} 20 10`)).toBe('01 10 02 00 00');
    lab.network.node('b/rfa-server').crash();
    await lab.pass(100);
    const after = await connectRaw(lab);
    await after.ask('02 d0 00 01 c2');
    await after.ask(ALICE.replace('01', '05'));
    expect(await after.ask(`02 10 00 12 ${NOTES} 00 00`)).toBe('02 10 01 00 00');
    expect(await after.ask(`05 20 00 10 ${NOTES}`)).toBe('05 20 00 00 00');
    expect(await after.ask(`05 20 00 10 ${NOTES}`)).toBe('05 20 01 00 00');
  });

  test('RFA-11 a permanent reservation that cannot be saved is not made', async () => {
    const lab = await labWithNotes();
    lab.failEffect = ({ kind }) => (kind === 'keepReservations' ? { fault: 'full' } : undefined);
    const user = await link(lab, 'anna');
    expect(await user.ask('RESERVE', 'x', { reservation: 'writeExclusive', permanent: true })).toMatchObject({
      indicator: 4,
      fault: 'full',
    });
    expect(lab.network.command('b/rfa-server', 'reservations')).toEqual([]);
  });

  test.each([1, 2, 3])('of two users racing for exclusive access, exactly one wins (seed %i)', async (seed) => {
    const lab = await startLab({ simulator: { seed, latency: 3 } });
    const users = [await link(lab, 'anna'), await link(lab, 'bruno', { from: 'c' })];
    const results = await Promise.all(
      users.map((user) => user.ind('RESERVE', 'prize', { reservation: 'writeExclusive', permanent: true })),
    );
    expect(results.sort()).toEqual([0, 1]);
  });
});
