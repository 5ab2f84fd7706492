import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { command } from '@septet/bus';
import { describe, expect, test } from 'vitest';
import { tshark } from '../lan/tshark.ts';
import { eventually, useNetwork } from '../support/network.ts';

const content = randomBytes(Number(process.env.X25_COPY_OCTETS ?? 1_500_000));
const DELAY = 50;

function example(name, protocolClass) {
  const text = readFileSync(new URL(`../../deploy/topologies/${name}.yaml`, import.meta.url), 'utf8');
  return text.replace('class: 3', `class: ${protocolClass}`);
}

const warningsOf = (network) =>
  network
    .log()
    .filter(({ level }) => level !== 'info')
    .map(({ service, msg }) => `${service}: ${msg}`)
    .join('\n');

/** Copies the file to beta, and checks that it arrived without the file layer having had to resume. */
async function copy(network, name = 'copy') {
  const report = JSON.parse(await network.septet('copy', '--json', network.write('file', content), `beta:${name}`));
  expect(readFileSync(join(network.filesOf('beta'), name)).equals(content)).toBe(true);
  expect(report.restarts, warningsOf(network)).toBe(0);
}

/** Slows a line down, so that the copy is still under way when the switch resets its call and then clears it. */
async function disturb(network, copying) {
  const bus = await network.connect();
  const line = (name, settings) => command(bus, 'beta-line', 'line', { name, arguments: settings });
  const { octets: start } = await line('statistics');
  await line('faults', { delay: DELAY });
  const done = copying();
  for (const [index, name] of ['reset', 'clear'].entries()) {
    await eventually(async () =>
      expect((await line('statistics')).octets).toBeGreaterThan(start + 150_000 * (index + 1)),
    );
    const { calls } = await command(bus, 'switch', 'x25-switch', { name, arguments: { line: 'alpha-line' } });
    expect(calls, warningsOf(network)).toHaveLength(1);
  }
  await line('faults', { delay: 0 });
  await done;
}

describe.each([1, 3, 4])('class %i on X.25 and LAPB', (protocolClass) => {
  const network = useNetwork(example('osi-x25', protocolClass));
  test('a file arrives identical, although its call is reset and then cleared midway', () =>
    disturb(network, () => copy(network)));
});

describe('class 2 on X.25 and LAPB', () => {
  const network = useNetwork(example('osi-x25', 2));
  test('a file arrives identical', () => copy(network));

  test('tshark reads a copy with no malformed frame', async (context) => {
    const file = network.path('copy.pcapng');
    const capture = network.start(['capture', '--out', file, '--medium', 'alpha-line']);
    await capture.waitFor(/listening/);
    await network.septet('copy', network.write('small', content.subarray(0, 100_000)), 'beta:small');
    capture.child.kill('SIGINT');
    await capture.done;
    const rows = await tshark(context, file, ['_ws.malformed', 'frame.protocols', 'x25.lcn']);
    expect(rows.flatMap((row) => row['_ws.malformed'])).toEqual([]);
    expect(
      rows.filter((row) => /lapb:x25/.test(row['frame.protocols']) && row['x25.lcn'][0] === '2047').length,
    ).toBeGreaterThan(25);
  });
});

describe('XOT', () => {
  const network = useNetwork('osi-xot');
  test('a file arrives identical', () => copy(network));
});
