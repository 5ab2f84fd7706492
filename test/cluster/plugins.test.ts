// The manual's plug-ins, in the image that its Containerfile builds.
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { filesIn } from '../support/manual.ts';
import { eventually, IMAGE, useSite } from './cluster.ts';

const { SEPTET_PLUGIN_IMAGE: PLUGIN_IMAGE } = process.env;

describe.skipIf(!PLUGIN_IMAGE)('a plug-in', () => {
  const site = useSite('memos');
  const there = (...parameters) => ['--namespace', site.namespace, ...parameters];

  beforeAll(() => {
    const witness = "process.getBuiltinModule('node:fs').appendFileSync('loads', 'x');";
    site.write('memo.mjs', `${filesIn('adding-a-layer.md')['memo.mjs']}\n${witness}`);
    site.write(
      'memos',
      `plugins: [./memo.mjs]
hosts:
  alpha: { stack: &stack [memo, clnp, { layer: link, over: lan }] }
  beta: { stack: *stack }
media: { lan: {} }`,
    );
  });

  test('that the image lacks is named by deploy', async () => {
    expect(await site.run(there('deploy', 'memos', '--image', IMAGE))).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('The plug-in ./memo.mjs is not at /app/plugins/memo.mjs'),
    });
  });

  test('runs from the image, and is used from here without its code', async () => {
    await site.septet('deploy', 'memos', '--image', PLUGIN_IMAGE);
    site.write('loads', '');
    const listener = site.start(there('listen', 'beta/memo'));
    await listener.waitFor(/listening/);
    expect(await site.run(there('connect', 'alpha/memo', 'beta'), { input: 'Lunch at one' })).toMatchObject({
      code: 0,
    });
    await listener.waitFor(/Lunch at one/);
    await eventually(async () => expect(await site.septet('trace')).toMatch(/N-UNITDATA\.request MEMO/), 30_000);
    listener.child.kill('SIGINT');
    await listener.done;
    expect(readFileSync(site.path('loads'), 'utf8')).toBe('');
    expect(await site.septet('--topology', 'memos', 'memos', 'alpha')).toBe('1\n');
  });
});
