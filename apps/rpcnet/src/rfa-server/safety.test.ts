import { existsSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { bytes } from '@septet/core';
import { FLAG, terminationOf } from '@septet/rpcnet/codecs/piu';
import { describe, expect, test } from 'vitest';
import { pattern } from '../../../../libs/protocols/rpcnet/testing/units.ts';
import { link, startLab, transfer } from './testing/lab.ts';

const BLOCK = 8192;
const CONTENT = pattern(40 * BLOCK - 3);
const DONE = { name: 'TRANSFER.confirm' };
const ABC = new TextEncoder().encode('abc');
const DIGEST_OF_ABC = bytes('ea3b2ed3a44f');

const isData = ({ destination, flags }) => terminationOf(destination) !== 0 && flags === FLAG.first;
const work = (lab, ending) =>
  lab.path('c', '.septet-store/rfa/transfers', ...lab.leftovers('c').filter((name) => name.endsWith(ending)));
const held = (lab, ...hosts) =>
  hosts.flatMap((host) =>
    ['transfers', 'reservations'].flatMap((name) => lab.network.command(`${host}/rfa-server`, name)),
  );

function put(lab, host, content) {
  lab.write(host, 'f', content);
  utimesSync(lab.path(host, 'f'), 1e9, 1e9);
}

/** A transfer from b to c, with the network's traffic stopped at the twentieth of its 40 blocks until `go`. */
async function halfway(order) {
  const lab = await startLab({ simulator: { handOffEvery: 50 } });
  put(lab, 'b', CONTENT);
  put(lab, 'c', 'old');
  let stopped = false;
  lab.network.intercept = (piu) => (stopped ||= isData(piu) && piu.text[0] === 0 && piu.text[4] === 20);
  const running = transfer(lab, 'b:f', 'c:f', order);
  await lab.until(() => stopped);
  await lab.pass(50);
  const go = (victim) => {
    lab.network.intercept = () => false;
    if (victim) lab.network.node(victim).crash();
  };
  return { lab, running, go };
}

describe('the digest', () => {
  test('is given to a program, and checked when a program gives it', async () => {
    const lab = await startLab();
    const upload = (digest) => transfer(lab, ABC, 'b:f', { givesDigest: true, digest }).end();
    expect(await upload(bytes('00 00 00 00 00 00'))).toMatchObject({ fault: 'digest' });
    expect(existsSync(lab.path('b', 'f'))).toBe(false);
    expect([await upload(DIGEST_OF_ABC), await upload(undefined)]).toMatchObject([DONE, DONE]);
    expect(await transfer(lab, 'b:f').end()).toMatchObject({ ...DONE, digest: DIGEST_OF_ABC });
  });

  test('is waited for, if the request that bears it is lost', async () => {
    const lab = await startLab();
    const digest = bytes('01 02 03 04 05 06');
    const bearers = [];
    lab.network.intercept = ({ text }) => Buffer.from(text).includes(Buffer.from(digest)) && bearers.push(text) === 1;
    expect(await transfer(lab, ABC, 'b:f', { givesDigest: true, digest }).end()).toMatchObject({ fault: 'digest' });
    expect([bearers.length, existsSync(lab.path('b', 'f'))]).toEqual([2, false]);
  });

  test.each([
    ['the source is rewritten with its size and time', 'b', (lab) => put(lab, 'b', pattern(CONTENT.length, 1))],
    ['the unfinished file is damaged', 'c', (lab) => writeFileSync(work(lab, '.part'), 'old, damaged', { flag: 'r+' })],
  ])('fails a restarted append if %s', async (_, victim, harm) => {
    const { lab, running, go } = await halfway({ placement: 'append' });
    harm(lab);
    go(`${victim}/rfa-server`);
    expect((await running.end()).explanation).toContain('the digest differs');
    expect(lab.read('c', 'f').toString()).toBe('old');
  });

  test('is checked in a transfer that goes on from a record of the first release', async () => {
    const { lab, running, go } = await halfway({ placement: 'append' });
    const { window, origin, number, key } = JSON.parse(readFileSync(work(lab, '.json'), 'utf8')).record;
    const record = { role: 'receive', key, origin, number, owner: 'a/anna', file: 'f', placement: 'append', at: 0 };
    writeFileSync(
      work(lab, '.json'),
      JSON.stringify({ version: 1, record: { ...record, phase: 'running', window, base: 3 } }),
    );
    go('c/rfa-server');
    expect(await running.end()).toMatchObject(DONE);
    expect(lab.read('c', 'f').equals(Buffer.concat([Buffer.from('old'), CONTENT]))).toBe(true);
  });
});

describe('a file that changes during a transfer into it', () => {
  test.each([{ placement: 'append' }, { placement: 'overwrite', at: 1 }])('is not put back by %j', async (order) => {
    const { lab, running, go } = await halfway(order);
    lab.write('c', 'f', 'newer');
    go('b/rfa-server');
    expect([await running.end(), lab.read('c', 'f').toString()]).toMatchObject([{ fault: 'superseded' }, 'newer']);
  });

  test('is not replaced by a transfer that has outlived its master', async () => {
    const { lab, go } = await halfway();
    lab.network.node('a/rfa-client').crash();
    lab.write('c', 'f', 'newer');
    go('c/rfa-server');
    await lab.until(() => held(lab, 'c').some(({ phase }) => phase === 'failed' || phase === 'completed'));
    expect(lab.read('c', 'f').toString()).toBe('newer');
  });
});

test('ERASE with a version erases only the file that OPEN told of', async () => {
  const lab = await startLab();
  const user = await link(lab, 'anna');
  const versionNow = async () => {
    const { version } = await user.ask('OPEN', 'f', { action: 'read', tellVersion: true });
    await user.ask('CLOSE', 'f');
    return version;
  };
  lab.write('b', 'f', 'old');
  const version = await versionNow();
  lab.write('b', 'f', 'newer');
  expect((await user.ask('ERASE', 'f', { version })).fault).toBe('superseded');
  expect([await user.ind('ERASE', 'f', { version: await versionNow() }), existsSync(lab.path('b', 'f'))]).toEqual([
    0,
    false,
  ]);
});

test.each(['b', 'c'])(
  'a transfer that is given up while %s is out of reach is forgotten when it is back',
  async (host) => {
    const { lab, running, go } = await halfway();
    lab.network.reconfigure(host);
    go();
    await lab.pass(2000);
    running.connection.close();
    await lab.pass(5000);
    expect(held(lab, host === 'b' ? 'c' : 'b')).toEqual([]);
    lab.network.reconfigure();
    await lab.pass(5000);
    expect([...held(lab, 'b', 'c'), ...lab.leftovers('b'), ...lab.leftovers('c')]).toEqual([]);
    expect([lab.read('c', 'f').toString(), lab.network.node('a/rfa-client').resources.timers]).toEqual(['old', 0]);
  },
);
