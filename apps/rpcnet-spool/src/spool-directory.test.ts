import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { SpoolDirectory } from './spool-directory.ts';

test('a file is named after its tag, never replaces another, and never leaves the spool directory', async () => {
  const directory = mkdtempSync(join(tmpdir(), 'septet-spool-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const driver = new SpoolDirectory(directory);
  const files = [];
  for (const tag of [
    { name: 'pay', type: 'lst' },
    { name: 'pay', type: 'lst' },
    { name: '../..', type: '/\x1b' },
    undefined,
  ]) {
    const arrival = { host: 'a', kind: 'print', tag };
    files.push((await driver.perform({ channel: '', arrival, content: Uint8Array.of(files.length) })).stored.file);
  }
  expect(files).toEqual(['pay.lst', 'pay-2.lst', '_____.__', 'a'].map((name) => `spool/print/${name}`));
  expect(files.map((file) => readFileSync(join(directory, file))[0])).toEqual([0, 1, 2, 3]);
});
