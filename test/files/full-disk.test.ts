import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installation } from '@septet/registry';
import { expect, onTestFinished, test } from 'vitest';
import { MB, writeRandom } from '../support/files.ts';
import { lacking } from '../support/judges.ts';
import { eventually, useWorkspace } from '../support/network.ts';
import { leftovers } from './support.ts';

const workspace = useWorkspace();

/** Runs the command with a small disk at `directory`, which nothing outside it sees. */
const onSmallDisk = (directory, ...words) => [
  ...['--map-root-user', '--mount', 'sh', '-c', 'mount -t tmpfs -o size=1m tmpfs "$0" && exec "$@"', directory],
  ...[process.execPath, installation.command, ...words],
];

test('a full disk, on a host or here, gives its diagnostic and damages nothing', async (context) => {
  const [store, small] = [join(workspace.environment.SEPTET_DIR, 'hosts/beta/files'), workspace.path('small')];
  for (const directory of [store, small]) mkdirSync(directory, { recursive: true });
  const settings = { cwd: workspace.directory, env: workspace.environment };
  if (spawnSync('unshare', onSmallDisk(small, '--version'), settings).status !== 0) {
    lacking(context, 'a mount namespace with a tmpfs is not permitted here');
  }
  const supervisor = spawn('unshare', onSmallDisk(store, 'up', '--packed'), { ...settings, stdio: 'ignore' });
  const ended = once(supervisor, 'exit');
  onTestFinished(async () => void (supervisor.kill(), await ended));
  await eventually(() => workspace.septet('copy', workspace.write('old', 'old'), 'beta:kept'), 100_000);
  const inside = `/proc/${supervisor.pid}/root${store}`;

  const large = writeRandom(workspace.path('large'), 2 * MB);
  expect(await workspace.run(['copy', large, 'beta:kept'])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^beta:kept: file space exhausted \(reason 9\): the disk is full\.\nMake room/),
  });
  expect([readFileSync(join(inside, 'kept'), 'utf8'), leftovers(inside)]).toEqual(['old', []]);
  await workspace.septet('copy', 'old', 'beta:another');

  await workspace.septet('copy', large, 'alpha:');
  const fetching = spawn('unshare', onSmallDisk(small, 'copy', 'alpha:large', small), settings);
  const [said, [code]] = await Promise.all([fetching.stderr.toArray(), once(fetching, 'exit')]);
  expect([code, said.join('')]).toEqual([1, expect.stringMatching(/large: the disk is full\.\nMake room/)]);
}, 300_000);
