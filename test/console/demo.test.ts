import { mkdirSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { processesIn, useWorkspace } from '../support/network.ts';

const workspace = useWorkspace();

test('septet demo copies any file, prints a short ladder and leaves nothing', async () => {
  workspace.write('né: 1.bin', Buffer.alloc(5000, 'septet'));
  mkdirSync(workspace.path('tmp'));
  const { code, stdout } = await workspace.run(['demo', 'né: 1.bin'], { env: { TMPDIR: workspace.path('tmp') } });
  expect(code).toBe(0);
  expect(stdout).toMatch(/alpha.*beta.*F-CONNECT.*P-CONNECT.*S-CONNECT.*T-CONNECT.*PH-DATA.*F-DATA.*F-RELEASE/s);
  expect(stdout).toContain('Copied né: 1.bin (5.0 kB) from alpha to beta. The copy is identical');
  // On a busy machine the transport's timers expire, and each retransmission has its row.
  const lines = stdout.split('\n').filter((line) => !/sent again|duplicate/.test(line));
  expect(lines.length).toBeLessThan(45);
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(120);
  expect([processesIn(workspace.directory), readdirSync(workspace.path('tmp'))]).toEqual([[], []]);
});

test.each([
  ['absent', /Cannot read absent: /],
  ['.', /is a directory/],
])('septet demo %s fails before it starts anything', async (file, message) => {
  const { code, stderr } = await workspace.run(['demo', file]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(message)]);
  expect(stderr).not.toContain('Starting');
});
