import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { RestartNumber } from './restart-number.ts';

function temporaryDirectory() {
  const directory = mkdtempSync(join(tmpdir(), 'septet-restart-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  return directory;
}

test('RPC-NSM-4 the restart number is kept on disk, and counts modulo 255', async () => {
  const directory = temporaryDirectory();
  expect(await new RestartNumber(directory).perform({ first: 254 })).toEqual({ restart: 254 });
  expect(await new RestartNumber(directory).perform({ first: 77 })).toEqual({ restart: 0 });
});

test('a damaged restart number is reported and replaced', async () => {
  const directory = temporaryDirectory();
  writeFileSync(join(directory, 'restart.json'), '{');
  const driver = new RestartNumber(directory);
  expect(await driver.perform({ first: 9 })).toEqual({ restart: 9, problem: expect.stringContaining('damaged') });
  expect(await driver.perform({ first: 0 })).toEqual({ restart: 10 });
});
