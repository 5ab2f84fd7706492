import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { control, limits } from '@septet/bus';
import { expect, test } from 'vitest';
import { eventually, useNetwork } from '../support/network.ts';

const network = useNetwork('osi-lan');
const content = randomBytes(1_000_000);
/** Longer than a dead process takes to be given up. */
const STARVED = limits.SILENCE_LIMIT + limits.LAST_CHANCE + 2 * limits.BEAT_INTERVAL;

/** Starts a copy that the medium's delay keeps under way, and resolves when it has reached the far host. */
async function slowCopy(name) {
  const bus = await network.connect();
  const open = async () => (await control(bus, 'beta', 'file', 'status'))[0].connections;
  await eventually(async () => expect(await open()).toBe(0));
  await network.septet('fault', '--delay', '100');
  const copy = network.start(['copy', network.write(name, content), `beta:${name}`]);
  await eventually(async () => expect(await open()).toBe(1));
  return { copy, open };
}

test.each(['command', 'services'])('a copy only waits while the %s cannot get the processor', async (starved) => {
  const [services] = await network.pids('alpha/file');
  const { copy } = await slowCopy(starved);
  const pid = starved === 'command' ? copy.child.pid : services;
  process.kill(pid, 'SIGSTOP');
  await sleep(STARVED);
  process.kill(pid, 'SIGCONT');
  await network.septet('fault', '--clear');

  const { code, stdout, stderr } = await copy.done;
  expect([code, stdout + stderr]).toEqual([0, expect.stringMatching(/^Copied [^\n]*\n$/)]);
  expect(readFileSync(join(network.filesOf('beta'), starved)).equals(content)).toBe(true);
  expect(network.log().filter(({ msg }) => /failed/.test(msg))).toEqual([]);
});

test('a command that is killed does not get the patience of a busy one', async () => {
  const { copy, open } = await slowCopy('killed');
  copy.child.kill('SIGKILL');
  await eventually(async () => expect(await open()).toBe(0), limits.ANSWER_LIMIT / 2);
  expect(network.log().map(({ msg }) => msg)).toContainEqual(expect.stringMatching(/The user of alpha.file has gone/));
});
