import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { SpoolDirectory } from './spool-directory.ts';

function spoolDirectory() {
  const directory = mkdtempSync(join(tmpdir(), 'septet-spool-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const load = async (received = []) =>
    (await new SpoolDirectory(directory, 'spool').perform({ load: { received } })).loaded;
  return { directory, load, driver: new SpoolDirectory(directory, 'spool') };
}

test('a file is named after its tag, never replaces another, and never leaves the spool directory', async () => {
  const { directory, driver } = spoolDirectory();
  const files = [];
  for (const tag of [
    { name: 'pay', type: 'lst' },
    { name: 'pay', type: 'lst' },
    { name: '../..', type: '/\x1b' },
    undefined,
  ]) {
    const arrival = { host: 'a', kind: 'print', tag: tag && { ...tag, date: '', device: '' } };
    files.push((await driver.perform({ channel: '', arrival, content: Uint8Array.of(files.length) })).stored.file);
  }
  expect(files).toEqual(['pay.lst', 'pay-2.lst', '_____.__', 'a'].map((name) => `spool/print/${name}`));
  expect(files.map((file) => readFileSync(join(directory, file))[0])).toEqual([0, 1, 2, 3]);
});

test("the list keeps the latest 100 files, and a sender's last however many follow it", async () => {
  const { directory, driver, load } = spoolDirectory();
  const arrive = (host, id) =>
    driver.perform({ arrival: { host, kind: 'input' }, content: Uint8Array.of(), identity: { stream: host, id } });
  await load(Array.from({ length: 3 }, (_, index) => ({ host: 'z', kind: 'input', file: `${index}` })));
  await arrive('a', 'first');
  expect((await load()).received.map(({ host }) => host)).toEqual(['z', 'z', 'z', 'a']);
  for (let count = 0; count < 102; count++) await arrive('b', `${count}`);
  expect(await arrive('a', 'first')).toMatchObject({ repeated: true, stored: { file: 'spool/input/a' } });
  const kept = JSON.parse(readFileSync(join(directory, '.septet-store/spools/spool/received.json')));
  expect([kept.version, kept.record.length, (await load()).received.length]).toEqual([1, 101, 100]);
});

test('a queued file that is damaged, or from a later release, is reported and left; the others are read', async () => {
  const { directory, driver, load } = spoolDirectory();
  const queue = join(directory, '.septet-store/spools/spool/queue');
  const files = ['a', 'b', 'c'].map((digit) => ({
    id: digit.repeat(16),
    destination: 'e',
    kind: 'input',
    formats: ['native'],
    content: Uint8Array.of(1, 2),
  }));
  for (const file of files) await driver.perform({ save: file });
  const record = join(queue, `1-${files[0].id}.json`);
  writeFileSync(record, readFileSync(record, 'utf8').replace('"version":1', '"version":2'));
  writeFileSync(join(queue, `2-${files[1].id}.content`), 'x');
  expect(await load()).toMatchObject({
    files: [files[2]],
    problems: [expect.stringContaining('later release'), expect.stringContaining('missing or damaged')],
  });
  expect(readdirSync(queue)).toHaveLength(6);
});
