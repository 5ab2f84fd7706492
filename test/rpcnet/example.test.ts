import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { command } from '@septet/bus';
import { beforeAll, expect, test } from 'vitest';
import { APPENDIX_B_ROUTES, tableText } from '../../libs/protocols/rpcnet/testing/appendix-b.ts';
import { APPENDIX_B } from '../../libs/protocols/rpcnet/testing/network.ts';
import { judge } from '../support/judges.ts';
import { eventually, useNetwork } from '../support/network.ts';

/** The size of the copy across the cut. RPCNET_COPY_MB=20 is the full test. */
const SIZE = Number(process.env.RPCNET_COPY_MB ?? 2) * 1e6;
const PATIENCE = 120_000 + SIZE / 20;

const network = useNetwork('rpcnet', { packed: false });
let bus;
beforeAll(async () => void (bus = await network.connect()));

const ask = (host, name, order, given) => command(bus, host, name, { name: order, arguments: given });
const pathAt = (host, name) => join(network.filesOf(host), name);
const holds = (host, name, content) => readFileSync(pathAt(host, name)).equals(content);
const received = async (host) =>
  (await ask(host, 'rfa-server', 'transfers')).find(({ phase }) => phase === 'running')?.octets ?? 0;
const progress = (host, octets) =>
  eventually(async () => expect(await received(host)).toBeGreaterThan(octets), PATIENCE);
const kill = async (service) => process.kill((await network.pids(service))[0], 'SIGKILL');

async function expectTables(expected) {
  const tables = () => Promise.all([...'abcde'].map(async (host) => tableText(await ask(host, 'routing', 'routes'))));
  await eventually(async () => expect(await tables()).toEqual(expected));
}

test("the services have Appendix B's tables before the cut of C-E, after it, and after its repair", async () => {
  await expectTables(APPENDIX_B_ROUTES.whole);
  await network.septet('fault', 'c-e', '--cut');
  await expectTables(APPENDIX_B_ROUTES.cut);
  expect(await network.septet('rpcnet', 'routes', 'b')).toMatch(/b +e +3 +a/);
  await network.septet('fault', 'c-e', '--restore');
  await expectTables(APPENDIX_B_ROUTES.whole);
});

test(
  'a copy from a to e is identical with 2% of blocks corrupted and its link cut, and one trace shows both routes',
  { timeout: 2 * PATIENCE },
  async () => {
    const setAll = (faults) => Promise.all(APPENDIX_B.map((line) => ask(line, 'line', 'faults', faults)));
    const content = randomBytes(SIZE);
    await setAll({ corruption: 0.02 });
    const copy = network.run(['copy', network.write('large', content), 'e:', '--json']);
    await progress('e', SIZE * 0.4);
    await ask('a-d', 'line', 'faults', { cut: true });
    const { code, stdout, stderr } = await copy;
    await setAll({ corruption: 0, cut: false });
    expect([code, stderr, holds('e', 'large', content)]).toEqual([0, '', true]);
    expect((await ask('b-c', 'line', 'statistics')).corrupted).toBeGreaterThan(0);

    await eventually(async () => {
      const spans = JSON.parse(await network.septet('trace', JSON.parse(stdout).traceId, '--json'));
      const switches = spans.filter(({ primitive }) => primitive === 'NCH-PACKET.indication').map(({ host }) => host);
      expect([...new Set(switches)].sort()).toEqual([...'abcde']);
    });
    await expectTables(APPENDIX_B_ROUTES.whole);
  },
);

test(
  'a three-party transfer resumes from its saved window after the receiving server is killed',
  { timeout: 300_000 },
  async () => {
    const content = randomBytes(1e6);
    writeFileSync(pathAt('b', 'source'), content);
    const [server] = await network.pids('c/rfa-server');
    const sentBefore = (await ask('b', 'services', 'measurements')).octetsSent;
    await ask('b-c', 'line', 'faults', { delay: 1 });
    const copy = network.run(['copy', 'b:source', 'c:target', '--from', 'a', '--json']);
    await progress('c', 300_000);
    process.kill(server, 'SIGKILL');
    expect(await copy).toMatchObject({ code: 0, stdout: expect.stringContaining('"restarts":1') });
    expect(holds('c', 'target', content)).toBe(true);
    expect((await ask('b', 'services', 'measurements')).octetsSent - sentBefore).toBeLessThan(1_150_000);
  },
);

test('of two users racing for exclusive access one wins, and the reservation survives a restart', async () => {
  const reserve = (from) => network.run(['rfa', 'reserve', 'e:prize', '--permanent', '--from', from]);
  const results = await Promise.all(['a', 'b'].map(reserve));
  expect(results.map(({ code }) => code).sort()).toEqual([0, 1]);
  await kill('e/rfa-server');
  const [winner, loser] = results[0].code === 0 ? 'ab' : 'ba';
  await eventually(async () => expect((await reserve(loser)).stderr).toContain('RESERVE, IND 01'));
  await network.septet('rfa', 'release', 'e:prize', '--from', winner);
});

test('a full disk gives its code, and the stored file stays whole', async (context) => {
  const [server] = await network.pids('d/rfa-server');
  execFileSync(judge(context, 'prlimit'), ['--pid', `${server}`, '--fsize=100000']);
  writeFileSync(pathAt('d', 'kept'), 'old');
  expect(await network.run(['copy', network.write('big', randomBytes(200_000)), 'd:kept'])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^d:kept: the disk is full \((RECEIVE, IND 10|INFORMATION, IND 08)\)/),
  });
  expect(holds('d', 'kept', Buffer.from('old'))).toBe(true);
  await eventually(() => expect(readdirSync(pathAt('d', '.septet-store/rfa/transfers'))).toEqual([]));
});

test('when the services manager of a host is killed, a session with it ends with 16/1, and the next works', async () => {
  const terminal = network.start(['rpcnet', 'terminal', 'e']);
  await terminal.waitFor(/> /);
  await kill('e/services');
  expect(await terminal.done).toMatchObject({ code: 1, stderr: expect.stringContaining('RTNCD 16, FDBK 1') });
  await eventually(() => network.septet('rfa', 'write', 'e:again', 'yes'));
});
