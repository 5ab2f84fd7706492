import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { command } from '@septet/bus';
import { describe, expect, test } from 'vitest';
import { decode, tshark } from '../lan/tshark.ts';
import { eventually, useNetwork } from '../support/network.ts';

const content = randomBytes(Number(process.env.LAN_X25_COPY_OCTETS ?? 600_000));
const example = readFileSync(new URL('../../deploy/topologies/osi-lan-x25.yaml', import.meta.url), 'utf8');

describe('a LAN that loses 5%, a router and an X.25 line', () => {
  const network = useNetwork(example.replace('lan: {}', 'lan: { loss: 5% }'));
  let file;

  /** The line is slow around the moment of the clear, so that the copy cannot end before it. */
  async function copyAndClear(...places) {
    const bus = await network.connect();
    const line = (name, settings) => command(bus, 'wan', 'line', { name, arguments: settings });
    const { octets: start } = await line('statistics');
    const crossed = (octets) =>
      eventually(async () => expect((await line('statistics')).octets).toBeGreaterThan(start + octets), 200_000);
    const slowFrom = content.length / 2 - 300_000;
    if (slowFrom <= 0) await line('faults', { delay: 10 });
    const copying = network.septet('copy', '--json', ...places);
    if (slowFrom > 0) await crossed(slowFrom).then(() => line('faults', { delay: 10 }));
    await crossed(content.length / 2);
    const { calls } = await command(bus, 'router', 'x25', { name: 'clear' });
    expect(calls.length).toBeGreaterThan(0);
    expect((await line('statistics')).octets - start).toBeLessThan(content.length);
    await line('faults', { delay: 0 });
    expect(JSON.parse(await copying).restarts).toBe(0);
  }

  test('a file goes there and back identical, although the call is cleared midway', { timeout: 400_000 }, async () => {
    file = network.path('both.pcapng');
    const capture = network.start(['capture', '--out', file]);
    await capture.waitFor(/^listening/m);
    await copyAndClear(network.write('file', content), 'beta:file');
    expect(readFileSync(join(network.filesOf('beta'), 'file')).equals(content)).toBe(true);
    await copyAndClear('beta:file', network.path('back'));
    expect(readFileSync(network.path('back')).equals(content)).toBe(true);
    capture.child.kill('SIGINT');
    await capture.done;
  });

  test('one trace shows the whole way', async () => {
    const way = ['file', 'transport', 'clnp', 'link'].map((layer) => `alpha/${layer}`);
    way.push(...['link', 'clnp', 'sndcf', 'x25', 'lapb'].map((layer) => `router/${layer}`));
    way.push(...['lapb', 'x25', 'sndcf', 'clnp', 'transport', 'file'].map((layer) => `beta/${layer}`));
    await eventually(async () => {
      const spans = JSON.parse(await network.septet('trace', '--json'));
      expect(new Set(spans.map(({ traceId }) => traceId)).size).toBe(1);
      expect([...new Set(spans.map(({ host, layer }) => `${host}/${layer}`))]).toEqual(expect.arrayContaining(way));
    }, 15_000);
  });

  test('tshark and decode read the same CLNP PDUs on both sides', async (context) => {
    const fields = ['frame.number', 'frame.protocols', 'clnp.checksum.status'];
    const rows = await tshark(context, file, fields, '-Y', 'clnp && !(x25.type == 0x0b)');
    const carriers = rows.map((row) => /^.*?(eth:llc|lapb:x25).*:clnp/.exec(row['frame.protocols'][0])?.[1]);
    expect(new Set(carriers)).toEqual(new Set(['eth:llc', 'lapb:x25']));
    expect(new Set(rows.flatMap((row) => row['clnp.checksum.status']))).toEqual(new Set(['1']));

    const pdus = await decode(network, file);
    const onLine = pdus.filter((pdu) => pdu.interface === 'wan');
    expect(new Set(onLine.map(({ protocol }) => protocol))).toEqual(
      new Set(['lapb', 'x25', 'clnp', 'cotp', 'session', 'presentation', 'vfp']),
    );
    expect(pdus.filter(({ type }) => type === 'malformed')).toEqual([]);
    const theirs = new Set(rows.map((row) => Number(row['frame.number'][0])));
    const ours = pdus.filter(({ protocol }) => protocol === 'clnp').map(({ frame }) => frame);
    expect(ours.filter((frame) => !theirs.has(frame))).toEqual([]);
    expect(ours.length).toBeGreaterThan(0.95 * theirs.size);
  });

  test('with the line beyond the router cut, ping, copy and ls name it without waiting for class 4', async () => {
    await command(await network.connect(), 'wan', 'line', { name: 'faults', arguments: { cut: true } });
    const [ping, ...others] = await Promise.all(
      ['ping alpha beta', 'copy file beta:', 'ls beta:'].map((line) => network.run(line.split(' '))),
    );
    const cause = 'The line wan is down: it is cut.\nSee "septet status" and "septet logs wan".\n';
    expect(ping).toMatchObject({ code: 1, stderr: `beta does not answer alpha. ${cause}` });
    for (const each of others) expect(each).toMatchObject({ code: 1, stderr: `beta cannot be reached. ${cause}` });
  });
});

describe('a LAN, a router and XOT', () => {
  const network = useNetwork(example.replaceAll('*link', 'xot').replace(/^lines:.*/ms, ''));

  test('each side can be the first to call', async () => {
    const part = content.subarray(0, 100_000);
    await network.septet('copy', '--from', 'beta', network.write('file', part), 'alpha:file');
    await network.septet('x25', 'clear', 'router');
    await network.septet('copy', 'alpha:file', 'beta:file');
    expect(readFileSync(join(network.filesOf('beta'), 'file')).equals(part)).toBe(true);
  });
});
