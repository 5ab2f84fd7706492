import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { AccessPoint } from '@septet/bus';
import { fetchOperations, fetchTrace, openNetwork } from '@septet/client';
import { toHex } from '@septet/core';
import { shippedRegistry } from '@septet/families';
import { MmsClient, simple } from '@septet/iso/mms';
import { mmsService } from '@septet/primitives/mms';
import { installation } from '@septet/registry';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { SCL } from '../../libs/protocols/iso/mms/src/testing/scl.ts';
import { createWorkspace, processesIn, useNetwork } from '../support/network.ts';

const PASSWORD = 'correct-horse';
const WRONG = 'battery-staple';
const HARMONIC = 'Meter/MHAI1$MX$HA$phsA(1)$mag$f';

describe('a test device from an SCL file, with a password', () => {
  const workspace = createWorkspace({ env: { SEPTET_MMS_PASSWORD: PASSWORD, SEPTET_TRACE_USER_DATA: 'true' } });
  let device;
  let address;
  const mms = (verb, ...rest) => workspace.run(['mms', verb, address, ...rest]);

  beforeAll(async () => {
    device = workspace.start(['mms', 'serve', workspace.write('bay.icd', SCL), '--listen', 0]);
    await device.waitFor(/listening on/);
    [address] = /(?<=listening on )\S+/.exec(device.stdout);
  });
  afterAll(async () => {
    device.child.kill('SIGTERM');
    await device.done;
    await workspace.stop();
  });

  /** Stands before the device, and does `fail` in place of passing on the client's third message, its first request. */
  async function failingAt(context, fail) {
    const server = createServer((client) => {
      const onward = connect(Number(address.split(':')[1]), '127.0.0.1').on('error', () => undefined);
      let messages = 0;
      onward.pipe(client).on('error', () => undefined);
      client.on('data', (octets) => (++messages < 3 ? onward.write(octets) : fail(client)));
      client.on('close', () => onward.destroy());
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    context.onTestFinished(() => void server.close());
    return `127.0.0.1:${server.address().port}`;
  }

  test('a command with no running network starts what it needs, and leaves nothing', async () => {
    const alone = createWorkspace();
    const options = { input: `${PASSWORD}\r\n`, env: { TMPDIR: alone.directory } };
    const { code, stdout } = await alone.run(['mms', 'read', address, HARMONIC, '--password-file', '-'], options);
    expect([code, stdout, readdirSync(alone.directory), processesIn(alone.directory)]).toEqual([0, '2.5\n', [], []]);
    await alone.stop();
  });

  test('a write takes its type from the device, for a structure too', async () => {
    expect((await mms('write', 'F1CTRL/Q0CSWI1.Pos.Oper', '{"ctlVal": true, "ctlNum": 7}')).code).toBe(0);
    expect(JSON.parse((await mms('read', 'F1CTRL/LLN0$Status', '--json')).stdout)).toMatchObject([
      { name: 'F1CTRL/Q0CSWI1$ST$Pos', value: { stVal: '10' } },
      { name: HARMONIC, type: 'float32', value: 2.5 },
    ]);
  });

  test('a name without its functional constraint can be listed', async () => {
    expect((await mms('list', 'F1CTRL/Q0CSWI1.Pos.stVal')).stdout).toBe('F1CTRL/Q0CSWI1$ST$Pos$stVal\n');
  });

  test('a watch whose reader goes away leaves the control block as it found it', async () => {
    const watch = workspace.start(['mms', 'watch', address, 'F1CTRL/LLN0.RP.Fast01', '--period', 0.05]);
    await watch.waitFor(/integrity/);
    watch.child.stdout.destroy();
    expect((await watch.done).code).toBe(0);
    expect((await mms('read', 'F1CTRL/LLN0.RP.Fast01.IntgPd')).stdout).toBe('1000\n');
  });

  test('each failure gives status 1 and its cause', async (context) => {
    const [hanging, closing] = [
      await failingAt(context, () => undefined),
      await failingAt(context, (client) => client.end()),
    ];
    const failures = [
      [mms('read', 'Meter/absent'), /Cannot read Meter\/absent: it does not exist \(object-non-existent\)/],
      [mms('write', HARMONIC, 'high'), /wrong type: .* has the type float32/],
      [mms('identify', '--password', WRONG), /authentication fail.*\nCheck the password/],
      [workspace.run(['mms', 'identify', hanging, '--timeout', 2]), /did not answer (a request|the call) within 2 s/],
      [workspace.run(['mms', 'identify', closing]), /ended: .*closed the TCP connection/],
    ];
    for (const [running, cause] of failures) {
      expect(await running).toMatchObject({ code: 1, stdout: '', stderr: expect.stringMatching(cause) });
    }
  });

  test('neither password is in a trace, even with user data, or in a log or a plan', async () => {
    const network = await openNetwork(await shippedRegistry(), workspace.environment);
    const traces = await Promise.all(
      (await fetchOperations(network)).map(({ traceId }) => fetchTrace(network, traceId)),
    );
    const seen = JSON.stringify([traces, workspace.log(), network.plan, device.stderr]);
    expect(seen).toMatch(/A-ASSOCIATE.indication/);
    expect(seen).toContain(toHex(Buffer.from(HARMONIC.slice(6, 16))));
    for (const password of [PASSWORD, WRONG].map((text) => Buffer.from(text))) {
      for (const form of [String(password), toHex(password), toHex(password, ' ')])
        expect(seen.includes(form), form).toBe(false);
    }
  });
});

describe('over class 4 on a LAN that loses 5% of its frames', () => {
  const example = readFileSync(`${installation.examples}/substation.yaml`, 'utf8');
  const network = useNetwork(example.replace('lan: {}', 'lan: { loss: 5% }'), { env: { OTEL_SDK_DISABLED: 'true' } });

  test('reads go on, and written values hold, while each of the four layers is scaled 1, 3, 1', async () => {
    const accessPoint = AccessPoint.above(await network.connect(), 'scada', 'mms', mmsService);
    const call = () =>
      MmsClient.open(accessPoint.connect({ name: 'M-INITIATE.request', calledHost: 'ied', timeout: 60_000 }));
    const counter = 'Bay1/XCBR1$ST$OpCnt$stVal';
    const lasting = await call();
    let [scaling, rounds] = [true, 0];
    const traffic = (async () => {
      while (scaling) {
        await lasting.write(counter, simple('integer', ++rounds));
        const fresh = await call();
        expect((await fresh.readOne(counter)).value).toBe(String(rounds));
        await fresh.conclude();
      }
    })();
    const services = ['scada/mms', 'ied/mms', 'ied/acse', 'ied/iso-presentation', 'ied/iso-session'];
    for (const replicas of [3, 1]) {
      await Promise.race([traffic, Promise.all(services.map((service) => network.septet('scale', service, replicas)))]);
      const before = rounds;
      await Promise.race([traffic, expect.poll(() => rounds, { timeout: 60_000 }).toBeGreaterThan(before + 1)]);
    }
    scaling = false;
    await traffic;
    expect(await network.septet('mms', 'read', 'ied', counter)).toBe(`${rounds}\n`);
  });
});
