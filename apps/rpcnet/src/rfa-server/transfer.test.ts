import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { bytes, concat, toHex } from '@septet/core';
import { FLAG, terminationOf } from '@septet/rpcnet/codecs/piu';
import { describe, expect, test } from 'vitest';
import { APPENDIX_B } from '../../../../libs/protocols/rpcnet/testing/network.ts';
import { openLu, pattern } from '../../../../libs/protocols/rpcnet/testing/units.ts';
import { connectRaw, link, startLab, transfer } from './testing/lab.ts';

const BLOCK = 8192;
const ALICE = '01 d0 00 05 c1 d3 c9 c3 c5';
/** The file F. */
const F = `c6${'40'.repeat(15)}`;
const DONE = { name: 'TRANSFER.confirm' };
const same = (one, other) => Buffer.compare(one, other) === 0;
const blockOf = (number, type = 0, length = BLOCK) => concat([Uint8Array.of(type, 0, number), pattern(length, number)]);
const isBlockStart = ({ destination, flags, text }) =>
  terminationOf(destination) !== 0 && flags === FLAG.first && text[0] === 0;
const transfersAt = (lab, host) => lab.network.command(`${host}/rfa-server`, 'transfers');

/** The numbers of the blocks that have been sent. */
const blocksSent = (lab) => lab.network.packets.filter(isBlockStart).map(({ text }) => text[3] * 256 + text[4]);

/** Host b has been told to receive F as transfer 7, and its sender is played by hand. */
async function receiving(settings) {
  const lab = await startLab(settings);
  const master = await connectRaw(lab, { number: 1 });
  await master.ask(ALICE);
  master.post(`01 80 00 16 ${F} ffff 07 00 0000`);
  const inform = () => master.ask('01 c0 00 01 07');
  expect(await inform()).toBe('01 c0 10 00 00');
  const dial = (message) => {
    const unit = openLu(lab.network, 'c', 'SENDER');
    const { outcome } = unit.call('BIND', { destination: 'b', application: 'RFAC', userData: bytes(message) });
    const signals = async () => (
      await lab.pass(50),
      unit.connection.take().flatMap(({ userData }) => (userData ? toHex(userData, ' ') : []))
    );
    const send = async (...blocks) => (blocks.forEach((userData) => unit.call('SEND', { userData })), signals());
    return { unit, outcome, send, signals };
  };
  return { lab, master, inform, dial };
}

const NEW = '10 07 00 04 00 01 01 00';
const NEW_WITH_DIGEST = '10 07 00 05 00 01 01 00 01';

describe('orders', () => {
  test.each([0, 1, BLOCK, 9 * BLOCK + 1])(
    'RFA-12 a whole file of %i octets goes up, across and down',
    async (length) => {
      const lab = await startLab({ simulator: { handOffEvery: 11, latency: 1 } });
      const content = pattern(length);
      expect(await transfer(lab, content, 'b:up').end()).toMatchObject({ ...DONE, octets: length });
      expect(await transfer(lab, 'b:up', 'c:dir/a long name, with é').end()).toMatchObject({ ...DONE, octets: length });
      expect(await transfer(lab, 'c:dir/a long name, with é', 'c:twin').end()).toMatchObject(DONE);
      const download = transfer(lab, 'c:twin');
      expect([await download.end(), same(download.data(), content)]).toMatchObject([DONE, true]);
      await lab.pass(500);
      expect(
        ['b', 'c'].flatMap((host) => [...lab.leftovers(host), ...lab.network.command(`${host}/services`, 'sessions')]),
      ).toEqual([]);
    },
  );

  test('RFA-12 SEND takes a range of records, and refuses a file that is missing or reserved', async () => {
    const lab = await startLab();
    lab.write('b', 'f', '1\n2\n3\n4');
    for (const [range, expected] of [
      [{ first: 2, count: 2 }, '2\n3\n'],
      [{ first: 3 }, '3\n4'],
      [{ first: 4, count: 9 }, '4'],
    ]) {
      const download = transfer(lab, 'b:f', ':', range);
      await download.end();
      expect(download.data().toString()).toBe(expected);
    }
    expect(await transfer(lab, 'b:g').end()).toMatchObject({
      indicator: 4,
      explanation: 'b:g: there is no such file (SEND, IND 04)',
    });
    await (await link(lab, 'bruno')).ask('RESERVE', 'f', { reservation: 'readExclusive', permanent: false });
    expect((await transfer(lab, 'b:f').end()).indicator).toBe(1);
  });

  test.each([
    [{ placement: 'replace' }, 'x\ny'],
    [{ placement: 'replace', count: 1 }, 'x\n'],
    [{ placement: 'append' }, '1\n2\n3\n4\nx\ny'],
    [{ placement: 'overwrite', at: 2 }, '1\nx\ny\n4\n'],
    [{ placement: 'overwrite', at: 4 }, '1\n2\n3\nx\ny'],
    [{ placement: 'overwrite', at: 9 }, '1\n2\n3\n4\n'],
  ])('RFA-13 RECEIVE with %j', async (order, expected) => {
    const lab = await startLab();
    lab.write('b', 'f', '1\n2\n3\n4\n');
    const { name } = await transfer(lab, new TextEncoder().encode('x\ny'), 'b:f', order).end();
    expect([name, lab.read('b', 'f').toString()]).toEqual([order.at === 9 ? 'DETACH.indication' : DONE.name, expected]);
  });

  test('RFA-13 RECEIVE tells a temporary reservation from a permanent one, and from that of the file system', async () => {
    const lab = await startLab();
    const rival = await link(lab, 'bruno');
    for (const [permanent, indicator] of [
      [false, 4],
      [true, 8],
    ]) {
      await rival.ask('RESERVE', `f${indicator}`, { reservation: 'readSharedRead', permanent });
      expect((await transfer(lab, pattern(1), `b:f${indicator}`).end()).indicator).toBe(indicator);
    }
    const reader = await connectRaw(lab, { number: 1, mode: '40' });
    await reader.ask(ALICE);
    expect(await reader.ask(`01 80 00 16 ${F} ffff 07 00 0000`)).toBe('01 80 01 00 01 07');
  });

  test('RFA-14 INFORMATION follows a transfer through its states', async () => {
    const { lab, master, inform, dial } = await receiving();
    await master.ask('02 d0 00 01 c2');
    expect([await master.ask('02 c0 00 01 07'), await master.ask('01 c0 00 01 08')]).toEqual([
      '02 c0 01 00 00',
      '01 c0 02 00 00',
    ]);
    const sender = dial(NEW);
    expect(await master.reply()).toBe('01 80 02 00 01 07');
    await sender.send(...[0, 1, 2, 3].map((number) => blockOf(number)));
    expect(await inform()).toBe('01 c0 04 00 05 00 00 00 80 00');
    sender.unit.connection.close();
    expect(await inform()).toBe('01 c0 08 00 05 02 00 00 80 00');
    await dial('10 07 00 07 10 00 04 00 01 01 00').send(blockOf(4, 1, 1));
    expect([await master.reply(), await inform(), lab.read('b', 'F').length]).toEqual([
      '01 80 00 00 01 07',
      '01 c0 00 00 00',
      4 * BLOCK + 1,
    ]);
  });

  test('RFA-16 in a three-party transfer each server answers 02 and later 00, and a refused connection gives 08', async () => {
    const lab = await startLab();
    lab.write('b', 'F', 'data');
    const [source, destination] = [
      await connectRaw(lab, { number: 1 }),
      await connectRaw(lab, { number: 2, host: 'c' }),
    ];
    for (const master of [source, destination]) await master.ask(ALICE);
    const send = `01 40 00 18 ${F} 0001 ffff 07 03 01 00`;
    expect(await source.ask(send)).toBe('01 40 08 00 01 07');
    await destination.ask(`01 80 00 16 ${F} ffff 07 00 0000 01 c0 00 01 07`);
    lab.network.packets.length = 0;
    expect([await source.ask(send), await source.reply()]).toEqual([
      '01 40 02 00 07 07 00 00 00 00 00 04',
      '01 40 00 00 01 07',
    ]);
    expect([await destination.reply(), await destination.reply()]).toEqual(['01 80 02 00 01 07', '01 80 00 00 01 07']);
    expect(lab.network.packets.find(({ text }) => text[1] === 0x40 && text.length === 43).text.subarray(34)).toEqual(
      bytes(NEW_WITH_DIGEST),
    );
    expect(lab.read('c', 'F').toString()).toBe('data');
  });
});

describe('the data channel', () => {
  test('RFA-17 a status follows each half window and each hole, and the last block ends nothing while one is missing', async () => {
    const { lab, dial } = await receiving();
    const { send } = dial(NEW);
    expect(await send(blockOf(0), blockOf(1), blockOf(3))).toEqual(['08 00 02 40']);
    expect(await send(blockOf(3), blockOf(10), bytes('00 00 02 ff'), bytes('77'), bytes('10 00 00'))).toEqual([
      '08 00 02 40',
    ]);
    expect(await send(blockOf(2))).toEqual(['08 00 04 00']);
    expect(await send(...[4, 5, 6, 7].map((number) => blockOf(number)))).toEqual(['08 00 08 00']);
    expect([await send(blockOf(9, 1, 5)), existsSync(lab.path('b', 'F'))]).toEqual([['08 00 08 40'], false]);
    expect(await send(blockOf(8))).toEqual(['02 00 09']);
    const blocks = [...Array(9).keys()].map((number) => pattern(BLOCK, number));
    expect(same(lab.read('b', 'F'), concat([...blocks, pattern(5, 9)]))).toBe(true);
  });

  test('RFA-17 the sender stops at the end of its window, asks for the status, and sends again only what is lost', async () => {
    const lab = await startLab();
    const lost = new Set([2, 11]);
    lab.network.intercept = (piu) => isBlockStart(piu) && lost.delete(piu.text[4]);
    const content = pattern(12 * BLOCK);
    expect(await transfer(lab, content, 'b:f').end()).toMatchObject(DONE);
    expect(blocksSent(lab).slice(0, 8)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
    expect([...new Set(blocksSent(lab).filter((number, at, all) => all.indexOf(number) !== at))]).toEqual([2, 11]);
    expect(same(lab.read('b', 'f'), content)).toBe(true);
  });

  test('RFA-17 a full disk ends the transfer at both ends, and the old file stays whole', async () => {
    const { lab, master, inform, dial } = await receiving();
    lab.write('b', 'F', 'old');
    lab.failEffect = ({ kind, transfer: { window } = {} }) =>
      kind === 'store' && window.edge > 4 ? { fault: 'full' } : undefined;
    const signals = await dial(NEW).send(...[...Array(8).keys()].map((number) => blockOf(number)));
    expect(signals).toEqual(['08 00 04 00', '02 00 03']);
    expect([await master.reply(), await master.reply(), await inform()]).toEqual([
      '01 80 02 00 01 07',
      '01 80 10 00 02 07 07',
      '01 c0 08 00 06 01 00 00 80 00 07',
    ]);
    lab.write('c', 'big', pattern(20 * BLOCK));
    for (const source of [pattern(20 * BLOCK), 'c:big']) {
      expect(await transfer(lab, source, 'b:F').end()).toMatchObject({
        explanation: 'b:F: the disk is full (RECEIVE, IND 10)',
      });
    }
    await lab.pass(100);
    expect([lab.read('b', 'F').toString(), lab.leftovers('b').filter((name) => name.endsWith('.part'))]).toEqual([
      'old',
      [],
    ]);
  });

  test('a source that changes while it is sent gives an error, not a mixture', async () => {
    const lab = await startLab();
    lab.write('b', 'f', pattern(40 * BLOCK));
    lab.failEffect = ({ kind, from }) =>
      void (kind === 'fetch' && from > 0 && lab.write('b', 'f', pattern(41 * BLOCK, 1)));
    expect((await transfer(lab, 'b:f', 'c:f').end()).explanation).toContain('changed while it was being sent');
    await lab.pass(100);
    expect([existsSync(lab.path('c', 'f')), lab.leftovers('c')]).toEqual([false, []]);
  });

  test('a program that does not read stops the sender, and one that leaves ends the transfer', async () => {
    const lab = await startLab();
    lab.write('b', 'f', pattern(100 * BLOCK));
    const { connection } = transfer(lab, 'b:f');
    connection.hold(true);
    await lab.pass(10_000);
    expect(Math.max(...blocksSent(lab))).toBeLessThan(24);
    connection.close();
    await lab.pass(100);
    expect([transfersAt(lab, 'b'), lab.leftovers('b')]).toEqual([[], []]);
  });
});

describe('restart', () => {
  test('RFA-18 the more advanced window is chosen: the higher edge, or the more blocks', async () => {
    const { dial } = await receiving();
    expect(dial('10 07 00 07 10 00 00 00 01 01 00').outcome).toBe('bindRefused');
    await dial(NEW).send(...[0, 1, 2, 3, 4, 5, 6, 7, 9].map((number) => blockOf(number)));
    const restart = (window) => dial(`10 07 00 07 10 ${window} 01 01 00`).signals();
    expect(await restart('00 04 00')).toEqual(['08 00 08 40']);
    expect(await restart('00 08 60')).toEqual(['08 00 08 60']);
    expect(await restart('00 08 40')).toEqual(['08 00 08 60']);
    expect(await restart('00 0c 00')).toEqual(['08 00 0c 00']);
    expect(await restart('00 0c 60')).toEqual(['08 00 0c 60']);
    expect([dial(NEW).outcome, dial('10 08 00 07 10 00 0c 60 01 01 00').outcome]).toEqual([
      'bindRefused',
      'bindRefused',
    ]);
  });

  /** Starts a transfer of 40 blocks, and stops the network's traffic at the twentieth. */
  async function halfway(source, destination) {
    const lab = await startLab({ simulator: { handOffEvery: 50 } });
    const content = pattern(40 * BLOCK - 3);
    lab.write('b', 'f', content);
    let stopped = false;
    lab.network.intercept = (piu) => (stopped ||= isBlockStart(piu) && piu.text[4] === 20);
    const running = transfer(lab, source ?? content, destination);
    await lab.until(() => stopped);
    await lab.pass(50);
    lab.network.intercept = () => false;
    lab.network.packets.length = 0;
    return { lab, content, running };
  }

  test.each([
    ['b:f', 'c:f', 'c/rfa-server'],
    ['b:f', 'c:f', 'b/rfa-server'],
    ['b:f', 'c:f', 'c/services'],
    [undefined, 'c:f', 'c/rfa-server'],
    [undefined, 'c:f', 'a/session'],
    ['b:f', ':', 'b/rfa-server'],
  ])(
    'RFA-18 a transfer from %s to %s resumes from its saved window after %s is killed',
    async (source, destination, victim) => {
      const { lab, content, running } = await halfway(source, destination);
      lab.network.node(victim).crash();
      expect(await running.end()).toMatchObject(DONE);
      expect(same(destination === ':' ? running.data() : lab.read('c', 'f'), content)).toBe(true);
      expect(Math.min(...blocksSent(lab))).toBeGreaterThanOrEqual(16);
    },
  );

  test("RFA-18 a receiver whose saved window is behind takes the sender's", async () => {
    const { lab, content, running } = await halfway('b:f', 'c:f');
    const record = lab.path(
      'c',
      '.septet-store/rfa/transfers',
      lab.leftovers('c').find((name) => name.endsWith('.json')),
    );
    writeFileSync(record, readFileSync(record, 'utf8').replace(/"edge":\d+/, '"edge":4'));
    lab.network.node('c/rfa-server').crash();
    await running.end();
    expect([same(lab.read('c', 'f'), content), Math.min(...blocksSent(lab)) >= 16]).toEqual([true, true]);
  });

  test('a three-party transfer goes on when its master fails', async () => {
    const { lab, content } = await halfway('b:f', 'c:f');
    lab.network.node('a/rfa-client').crash();
    await lab.until(() => existsSync(lab.path('c', 'f')));
    expect(same(lab.read('c', 'f'), content)).toBe(true);
  });

  test('a receiver that stays out of reach gives a clear error, and nothing is left on either side', async () => {
    const { lab, running } = await halfway('b:f', 'c:f');
    lab.network.reconfigure('c');
    expect((await running.end()).explanation).toMatch(/unreachable|did not come back/);
    await lab.pass(130_000);
    expect([
      ...lab.leftovers('b'),
      ...lab.leftovers('c'),
      ...lab.network.command('c/rfa-server', 'reservations'),
    ]).toEqual([]);
    expect(
      ['a/rfa-client', 'b/rfa-server', 'c/rfa-server'].map((name) => lab.network.node(name).resources.timers),
    ).toEqual([0, 0, 0]);
  });
});

test('a copy from a to e is whole with 2% of the blocks damaged and its line cut midway', async () => {
  const lab = await startLab({ lines: APPENDIX_B, faults: { corruption: 0.02, delay: 1 }, warmUp: 3000 });
  const content = pattern(60 * BLOCK);
  const running = transfer(lab, content, 'e:f');
  await lab.until(() => transfersAt(lab, 'e')[0]?.octets > 20 * BLOCK);
  lab.network.fault('a-d', { cut: true });
  expect(await running.end()).toMatchObject(DONE);
  expect(same(lab.read('e', 'f'), content)).toBe(true);
  expect(lab.network.command('a/link', 'links').map(({ sent, resent }) => sent > 500 && resent > 0)).toEqual([
    true,
    true,
  ]);
});
