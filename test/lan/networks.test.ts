import { randomBytes } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { startNetwork, useNetwork } from '../support/network.ts';
import { decode, listed, tpdusIn, tshark } from './tshark.ts';

async function startCapture(network, name, ...parameters) {
  const capture = network.start(['capture', '--out', name, ...parameters]);
  await capture.waitFor(/^listening/m);
  return async (signal) => {
    if (signal) capture.child.kill(signal);
    expect(await capture.done).toMatchObject({ code: 0, stderr: expect.stringMatching(/Wrote \d+ frames? to/) });
    return network.path(name);
  };
}

async function expectCopy(from, to, host, size) {
  const content = randomBytes(size);
  await from.septet('copy', from.write('data.bin', content), `${host}:data.bin`);
  expect(readFileSync(join(to.filesOf(host), 'data.bin')).equals(content)).toBe(true);
}

/** tshark 4.0 calls every class 4 checksum bad, so that is not counted here. */
const MALFORMED = ['-Y', '_ws.malformed || _ws.expert.group == "Malformed"'];

describe('two LANs and a router', () => {
  const network = useNetwork('osi-internet');
  let file;

  test('a file crosses the router, and a capture of it is private and whole', async () => {
    const stop = await startCapture(network, 'copy.pcapng');
    await expectCopy(network, network, 'beta', 200_000);
    file = await stop('SIGINT');
    expect(statSync(file).mode & 0o077).toBe(0);
    expect(statSync(file).size).toBeGreaterThan(2 * 200_000);
  });

  test('tshark reads that capture as Ethernet, LLC, CLNP and COTP, with no malformed frame', async (context) => {
    const fields = ['frame.number', 'frame.interface_name', 'frame.protocols', 'cotp.type'];
    const checks = ['eth.fcs.status', 'clnp.checksum.status'];
    const rows = await tshark(context, file, [...fields, ...checks], '-o', 'eth.check_fcs:TRUE');
    const seen = (field) => [...new Set(rows.flatMap((row) => row[field]))].sort();
    expect(seen('frame.interface_name')).toEqual(['east', 'west']);
    for (const protocols of seen('frame.protocols')) expect(protocols).toMatch(/^eth:llc:osi:clnp/);
    expect(checks.map(seen)).toEqual([['1'], ['1']]);
    expect(
      await tshark(context, file, ['frame.number', 'frame.protocols', '_ws.expert.message'], ...MALFORMED),
    ).toEqual([]);
    expect(tpdusIn(rows).join()).toMatch(/CR.*CC.*DT.*AK/);
    expect(listed(await decode(network, file), 'cotp')).toEqual(tpdusIn(rows));
  });

  test('decode follows it up through every layer', async () => {
    const pdus = await decode(network, file);
    expect(new Set(pdus.map(({ protocol }) => protocol))).toEqual(
      new Set(['ecma82', 'clnp', 'cotp', 'session', 'presentation', 'vfp']),
    );
    expect(pdus.filter(({ error }) => error)).toEqual([]);
  });

  test('a capture at a host shows what the medium does to the frames that it receives', async () => {
    await network.septet('fault', 'east', '--duplication', '100%');
    const stop = await startCapture(network, 'beta.pcapng', '--at', 'beta');
    await expectCopy(network, network, 'beta', 10_000);
    const pdus = await decode(network, await stop('SIGTERM'), '--protocol', 'cotp');
    expect(new Set(pdus.map((pdu) => pdu.interface))).toEqual(new Set(['east']));
    const first = pdus.findIndex(({ type }) => type === 'CR');
    expect(pdus[first + 1]).toMatchObject({ type: 'CR', fields: pdus[first].fields });
  });

  test.for([
    [['--out', 'x', '--medium', 'wets'], 'no medium or line "wets"'],
    [['--out', 'x', '--medium', 'west', '--at', 'beta'], 'Host "beta" is not attached to west'],
    [['--out', 'missing/x'], 'Cannot write missing/x: there is no such file or directory'],
  ])('capture %j says what is wrong', async ([parameters, message]) => {
    const { code, stderr } = await network.run(['capture', ...parameters]);
    expect([code, stderr]).toEqual([1, expect.stringContaining(message)]);
  });
});

describe('the UDP link', () => {
  const networks = [];
  afterAll(() => Promise.all(networks.map((network) => network.stop())));

  async function freePorts(count) {
    const sockets = Array.from({ length: count }, () => createSocket('udp4').bind(0, '127.0.0.1'));
    await Promise.all(sockets.map((socket) => once(socket, 'listening')));
    const ports = sockets.map((socket) => socket.address().port);
    await Promise.all(sockets.map((socket) => once(socket.close(), 'close')));
    return ports;
  }

  test('two separately started networks copy a file, and a capture holds both directions', async () => {
    const ports = await freePorts(2);
    for (const host of ['alpha', 'beta']) {
      const example = readFileSync(new URL(`../../deploy/topologies/osi-udp-${host}.yaml`, import.meta.url), 'utf8');
      networks.push(await startNetwork(example.replace(/\b1000([12])\b/g, (_port, number) => ports[number - 1])));
    }
    const [alpha, beta] = networks;
    const stop = await startCapture(alpha, 'udp.pcapng', '--count', 100);
    await expectCopy(alpha, beta, 'beta', 2_000_000);
    const pdus = await decode(alpha, await stop());
    expect(listed(pdus, 'ecma82')).toHaveLength(100);
    expect(listed(pdus, 'cotp').join()).toMatch(/CR.*CC/);
  });

  test('a capture ends by itself when its network stops', async () => {
    const stop = await startCapture(networks[1], 'idle.pcapng');
    await networks[1].septet('down');
    expect(await decode(networks[1], await stop())).not.toContainEqual(expect.objectContaining({ type: 'malformed' }));
  });
});
