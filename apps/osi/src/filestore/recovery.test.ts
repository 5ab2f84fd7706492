import { readFileSync, writeFileSync } from 'node:fs';
import { failure, fileOptions, imageOf, naming, PLAIN_FILE, recoverable, TEXT_FILE } from '@septet/osi/file';
import { keyOf } from '@septet/storage';
import { describe, expect, test } from 'vitest';
import { Disk } from './disk.ts';
import { diagnosticOf } from './refusal.ts';
import { dataIn, storeLab } from './testing/lab.ts';

const MEBIBYTE = 1 << 20;
const BLOCK = 'x'.repeat(1 << 15);
const restartable = (open = {}) => ({ open: { openIdentification: 7, ...open } });
const restart = (restartPosition, open = {}) => restartable({ restartPosition, ...open });
const text = { image: imageOf(TEXT_FILE) };

async function writing(attributes = PLAIN_FILE, options = restartable(), old = 'old') {
  const lab = storeLab();
  if (old) lab.put('TEST', old);
  const primary = await lab.connect();
  await primary.beginWriting('TEST', attributes, options);
  return { lab, primary };
}

describe('VFP-17 rollback leaves the old content, and nothing else', () => {
  const full = Object.assign(new Error(), { code: 'ENOSPC', syscall: 'write' });

  test.each(['write', 'commit'])('when the disk is full at %s', async (failing) => {
    const { lab, primary } = await writing(PLAIN_FILE, restartable({ rollback: true }));
    lab.intercept = ({ kind }) => (kind === failing ? { diagnostic: diagnosticOf(full, true) } : undefined);
    await primary.send('new');
    primary.connection.issue('END-DATA.request');
    await lab.idle();
    expect(await primary.aborted()).toEqual([9, 'the disk is full']);
    expect([lab.get('TEST'), lab.leftovers()]).toEqual(['old', []]);
  });

  test.each([
    ['ABORT-DATA', PLAIN_FILE, 'write'],
    ['ABORT-DATA', null, 'append'],
    ['DISCONNECT', PLAIN_FILE, 'write'],
  ])('after %s (%#)', async (service, attributes, processingMode) => {
    const { lab, primary } = await writing(attributes, restartable({ processingMode, rollback: true }));
    await primary.send('new');
    await primary.ask(service, { diagnostic: failure('nonStandard') });
    for (const next of ['CLOSE-FILE', 'RELEASE-FILE']) await primary.ask(next);
    expect([lab.get('TEST'), lab.leftovers()]).toEqual(['old', []]);
  });
});

test('VFP-7 a lost connection closes every enclosure, and a file without identification is dropped', async () => {
  const { lab, primary } = await writing(PLAIN_FILE, {}, '');
  await primary.send('new');
  expect(lab.get('TEST')).toBeUndefined();
  primary.connection.close();
  await lab.idle();
  expect([lab.get('TEST'), lab.leftovers(), lab.beta.states]).toEqual([undefined, [], []]);
});

test('VFP-23 a checkpoint is confirmed only after the effect that syncs its data', async () => {
  const { lab, primary } = await writing();
  await primary.send('abc');
  primary.connection.issue('CHECKPOINT.request');
  expect([lab.effects.at(-1), primary.connection.heard()]).toMatchObject([{ kind: 'write', secure: true }, []]);
  await lab.idle();
  expect(primary.connection.heard()).toEqual(['CHECKPOINT.confirm']);
  const context = JSON.parse(readFileSync(lab.path('.septet-store/contexts', lab.hidden('contexts')[0]), 'utf8'));
  expect(context).toMatchObject({ version: 1, record: { opening: { cursor: { count: 3 } } } });
});

test('VFP-23 the store sends only four checkpoints ahead of their answers', async () => {
  const lab = storeLab();
  lab.put('TEST', Buffer.alloc(8 * MEBIBYTE));
  const primary = await lab.connect();
  for (const service of ['SELECT-FILE', 'OPEN-FILE']) await primary.must(service);
  const arrived = await primary.tell('BEGIN-DATA.request');
  const checkpoints = arrived.filter(({ name }) => name === 'F-CHECKPOINT.indication');
  expect([checkpoints.length, dataIn(arrived).join('').length < 5 * MEBIBYTE]).toEqual([4, true]);
  expect((await primary.tell('CHECKPOINT.response', checkpoints[3])).at(-1).name).toBe('F-END-DATA.indication');
});

test('a disk that does not answer holds back the Sender', async () => {
  const { lab, primary } = await writing();
  lab.intercept = () => new Promise(() => undefined);
  let sent = 0;
  for (; !primary.connection.congested && sent < 16 * MEBIBYTE; sent += BLOCK.length) {
    primary.connection.issue('DATA.request', { fileData: Buffer.from(BLOCK) });
  }
  expect(sent).toBeLessThan(6 * MEBIBYTE);
});

describe('VFP-22 immediate restart', () => {
  test.each([
    [PLAIN_FILE, 3, 'abX'],
    [TEXT_FILE, 2, 'abc\nX\n'],
  ])('the store as Receiver goes back to the position (%#)', async (attributes, restartPosition, expected) => {
    const { lab, primary } = await writing(attributes, { open: { image: imageOf(attributes) } });
    await primary.send('abc', 'def', 'ghi');
    expect((await primary.ask('RESTART')).restartPosition).toBe(attributes === TEXT_FILE ? 4 : 10);
    expect(await primary.ask('RESTART', { restartPosition })).toMatchObject({ restartPosition });
    await primary.send('X');
    await primary.finish();
    expect(lab.get('TEST')).toBe(expected);
  });

  test('the store as Sender counts characters, not octets on disk, even after its ET', async () => {
    const lab = storeLab();
    const primary = await lab.connect();
    await primary.write(
      'TEST',
      ['éèà!'],
      { global: { structure: 'unstructured', dataType: 'character' }, fields: [] },
      { open: text },
    );
    await primary.must('SELECT-FILE');
    await primary.must('OPEN-FILE', text);
    await primary.tell('BEGIN-DATA.request');
    expect(dataIn(await primary.tell('RESTART.request', { restartPosition: 3 }))).toEqual(['à!']);
  });
});

describe('VFP-24 deferred restart', () => {
  test('after a crash, the position goes back to the last checkpoint, and the dead lock is no obstacle', async () => {
    const { lab, primary } = await writing(PLAIN_FILE, restartable(), '');
    await primary.send('a'.repeat(256));
    await primary.ask('CHECKPOINT');
    await primary.send('lost'.repeat(20));
    lab.beta.crash();
    const again = await lab.connect();
    lab.wire();
    await again.beginWriting('TEST', null, restart(300));
    expect(lab.wire()).toEqual(
      expect.arrayContaining([
        'alpha P-DATA.request 05 07 01 01 10 01 07 11 02 01 2c',
        'beta P-DATA.request 06 11 02 01 01',
      ]),
    );
    await again.send('b');
    await again.finish();
    expect([lab.get('TEST'), lab.leftovers()]).toEqual([`${'a'.repeat(256)}b`, []]);
  });

  test('an append counts from the start of the transfer, and restarts on the same connection', async () => {
    const append = { processingMode: 'append' };
    const { lab, primary } = await writing(null, restartable(append));
    await primary.send('123');
    await primary.must('ABORT-DATA', { diagnostic: recoverable('nonStandard') });
    for (const service of ['CLOSE-FILE', 'RELEASE-FILE']) await primary.must(service);
    expect((await primary.beginWriting('TEST', null, restart(3, append))).restartPosition).toBe(3);
    await primary.send('X');
    await primary.finish();
    expect(lab.get('TEST')).toBe('old12X');
  });

  test('an append whose ETR was lost is not made twice', async () => {
    const append = { processingMode: 'append' };
    const { lab, primary } = await writing(null, restartable(append));
    await primary.send('123');
    await primary.must('END-DATA');
    await primary.ask('DISCONNECT');
    const again = await lab.connect();
    expect((await again.beginWriting('TEST', null, restart(2, append))).restartPosition).toBe(2);
    await again.send('23');
    await again.finish();
    expect([lab.get('TEST'), lab.leftovers()]).toEqual(['old123', []]);
  });

  test('a connection whose transfer has been taken over can do no harm', async () => {
    const { lab, primary: former } = await writing();
    await former.send('ab');
    const successor = await lab.connect();
    await successor.beginWriting('TEST', null, restart(3));
    await successor.send('new');
    await former.send('stale');
    await former.ask('DISCONNECT', { diagnostic: failure('shutDown') });
    await successor.finish();
    expect(lab.get('TEST')).toBe('new');
  });

  test('reasons 36 to 39', async () => {
    const { lab, primary } = await writing();
    await primary.ask('DISCONNECT');
    lab.put('OTHER', 'x');
    const reasonFor = async (name, { open }) => {
      const next = await lab.connect();
      await next.must('SELECT-FILE', naming(name));
      return next.reason('OPEN-FILE', { processingMode: 'write', ...open });
    };
    expect(await reasonFor('OTHER', restart(1))).toBe(36);
    expect(await reasonFor('TEST', {})).toBe(37);
    expect(await reasonFor('OTHER', restartable())).toBe(38);
    expect(await reasonFor('TEST', restart(1, { openIdentification: 8 }))).toBe(39);
    await (await lab.connect()).write('TEST', ['replaced']);
    expect([lab.get('TEST'), lab.leftovers()]).toEqual(['replaced', []]);
  });

  test('reading restarts at a record, unless the file has changed', async () => {
    const lab = storeLab();
    await (await lab.connect()).write('TEST', ['one', 'two', 'three'], TEXT_FILE);
    const interrupt = async () => {
      const reader = await lab.connect();
      await reader.must('SELECT-FILE');
      await reader.must('OPEN-FILE', restartable().open);
      await reader.ask('DISCONNECT');
      return lab.connect();
    };
    expect(await (await interrupt()).read('TEST', restart(2))).toEqual(['two', 'three']);
    const late = await interrupt();
    lab.put('TEST', 'changed');
    await late.must('SELECT-FILE');
    expect([await late.reason('OPEN-FILE', restart(2).open), lab.leftovers()]).toEqual([36, []]);
  });

  test('an unfinished file that a crash left without a context goes with the next transfer to its name', async () => {
    const { lab, primary } = await writing();
    await primary.finish();
    const { transfers } = new Disk(lab.directory, fileOptions.parse({}));
    writeFileSync(transfers.partialPath(`${keyOf('TEST')}.0123`), '');
    expect(lab.leftovers()).toHaveLength(1);
    await primary.write('TEST', ['new']);
    expect([lab.get('TEST'), lab.leftovers()]).toEqual(['new', []]);
  });

  test('what nobody restarts within its lifetime is swept away', async () => {
    const { lab, primary } = await writing();
    await primary.ask('DISCONNECT');
    expect(lab.leftovers()).toHaveLength(2);
    const later = new Disk(lab.directory, { ...fileOptions.parse({}), restartLifetime: 0 });
    await later.transfers.sweep();
    expect([lab.get('TEST'), lab.leftovers()]).toEqual(['old', []]);
  });
});
