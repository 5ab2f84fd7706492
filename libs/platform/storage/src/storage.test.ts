import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, utimesSync } from 'node:fs';
import { writeFileSync } from 'node:fs';
import { open, writeFile, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { commit, Descriptors, hashPassword, Locks, readFully, Records, Root, storageError } from './index.ts';
import { recoverStore, temporaryBeside, verifyPassword, writeAtomically, writeFully } from './index.ts';

let scratch: string;
beforeEach(() => void (scratch = mkdtempSync(join(tmpdir(), 'septet-storage-'))));
afterEach(() => rmSync(scratch, { recursive: true }));

describe('a root', () => {
  let root: Root;
  beforeEach(() => {
    root = new Root(join(scratch, 'store'));
    mkdirSync(join(root.directory, 'docs'), { recursive: true });
    mkdirSync(join(scratch, 'store-2'));
    writeFileSync(join(root.directory, 'docs/a'), 'a');
    writeFileSync(join(scratch, 'secret'), 's');
    const links = { in: 'docs', out: '..', leak: '../secret', twin: '../store-2', broken: '../none', loop: 'loop' };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root.directory, name));
  });

  test('gives every name of a file the same location', async () => {
    for (const name of ['docs/a', './docs//a', 'in/a']) {
      expect(await root.locate(name)).toMatchObject({ name: 'docs/a', stats: { size: 1 } });
    }
    expect(await root.locate('in/new/..b')).toMatchObject({ name: 'docs/new/..b', stats: undefined });
  });

  test.each([
    ...['../secret', 'docs/../../secret', '/secret', 'leak', 'out/secret', 'out/new', 'twin/new', 'broken', 'loop']
      .concat('.septet-store/locks', 'out/store/.septet-store/x')
      .map((name) => [name, 'outside']),
    ['', 'directory'],
    ['in', 'directory'],
    ['a\0', 'badName'],
    ['docs/a/b', 'badName'],
    ['é'.repeat(128), 'badName'],
  ])('refuses %j as %s', async (name, kind) => {
    expect(await root.locate(name).catch(storageError)).toMatchObject({ kind });
  });
});

test('a commit without replace keeps a file that appeared meanwhile', async () => {
  const [part, final] = [join(scratch, 'part'), join(scratch, 'new/final')];
  writeFileSync(part, 'first');
  await commit(part, final, { replace: false });
  writeFileSync(part, 'second');
  expect(await commit(part, final, { replace: false }).catch(storageError)).toMatchObject({ kind: 'exists' });
  expect(readFileSync(final, 'utf8')).toBe('first');
  await commit(part, final, { replace: true });
  expect([readFileSync(final, 'utf8'), readdirSync(scratch)]).toEqual(['second', ['new']]);
});

test('a short write is continued', async () => {
  const file = await open(join(scratch, 'file'), 'w+');
  const reluctant = { writev: ([first]: [Uint8Array], at: number) => file.writev([first.subarray(0, 2)], at) };
  const chunks = ['abc', '', 'defgh'].map((text) => Buffer.from(text));
  expect(await writeFully(reluctant as unknown as FileHandle, chunks, 1)).toBe(9);
  expect(Buffer.from(await readFully(file, 1, 100)).toString()).toBe('abcdefgh');
  await file.close();
});

test.runIf(process.platform === 'linux')('a full disk is named as such, and a bug is not hidden', async () => {
  expect(await writeFile('/dev/full', 'x').catch(storageError)).toMatchObject({ kind: 'full' });
  expect(() => storageError(new TypeError('bug'))).toThrow('bug');
});

test('records carry their version, and one from a later release is refused', async () => {
  const schema = z.object({ count: z.number() });
  const [older, newer] = [new Records(scratch, 1, schema), new Records(scratch, 2, schema)];
  await older.write('a', { count: 1 });
  await newer.write('b', { count: 2 });
  expect(readFileSync(join(scratch, 'a.json'), 'utf8')).toBe('{"version":1,"record":{"count":1}}\n');
  expect([await newer.read('a'), await newer.read('c'), await newer.keys()]).toEqual([
    { count: 1 },
    undefined,
    ['a', 'b'],
  ]);
  await expect(older.read('b')).rejects.toMatchObject({ kind: 'unreadable' });
});

test("recovery removes the drafts of a dead process, and leaves records and users' files", async () => {
  const contexts = new Root(scratch).privatePath('contexts');
  await new Records(contexts, 1, z.number()).write('a', 1);
  const [draft, users] = [temporaryBeside(join(contexts, 'a.json')), temporaryBeside(join(scratch, 'file'))];
  for (const path of [draft, users]) writeFileSync(path, '{"vers');
  await recoverStore(scratch);
  expect([readdirSync(contexts), readFileSync(users, 'utf8')]).toEqual([['a.json'], '{"vers']);
});

test('a write succeeds although a service that starts meanwhile discards its draft', async () => {
  const directory = new Root(scratch).privatePath();
  let drafts = 0;
  const interrupted = {
    async *[Symbol.asyncIterator]() {
      yield 'new ';
      if (++drafts === 1) await recoverStore(scratch);
      yield 'content';
    },
  };
  await writeAtomically(join(directory, 'a'), interrupted);
  expect([drafts, readdirSync(directory)]).toEqual([2, ['a']]);
  expect(readFileSync(join(directory, 'a'), 'utf8')).toBe('new content');
});

test('a password is salted and hashed', async () => {
  const [one, other] = await Promise.all([hashPassword('sesame'), hashPassword('sesame')]);
  expect(one).not.toBe(other);
  const checks = [verifyPassword('sesame', one), verifyPassword('Sesame', one), verifyPassword('sesame', 'sesame')];
  expect(await Promise.all(checks)).toEqual([true, false, false]);
});

test('an idle descriptor is closed', async () => {
  const descriptors = new Descriptors(5);
  writeFileSync(join(scratch, 'file'), '');
  const use = () => descriptors.use('key', join(scratch, 'file'), 'read', (file) => Promise.resolve(file));
  const [first, second] = await Promise.all([use(), use()]);
  expect(second).toBe(first);
  await vi.waitFor(() => expect([descriptors.size, first.fd]).toEqual([0, -1]));
});

describe('a lock', () => {
  const claim = (holder: string) => ({ resource: 'file', mode: 'write', holder });

  test('is never granted to two rivals', async () => {
    const granted = await Promise.all(
      ['a', 'b', 'c', 'd'].map((holder) => new Locks(scratch, 60_000).acquire(claim(holder), () => true)),
    );
    expect(granted.filter(Boolean).length).toBeLessThan(2);
    expect(readdirSync(scratch)).toHaveLength(granted.filter(Boolean).length);
  });

  test('lapses unless it is renewed, and its former holder can tell', async () => {
    const locks = new Locks(scratch, 60_000);
    const age = () => utimesSync(join(scratch, 'file.write.a'), 0, 0);
    expect(await locks.acquire(claim('a'), () => true)).toBe(true);
    age();
    expect(await locks.renew(claim('a'))).toBe(true);
    expect(await locks.acquire(claim('b'), () => true)).toBe(false);
    age();
    expect(await locks.acquire(claim('b'), () => true)).toBe(true);
    expect(await locks.renew(claim('a'))).toBe(false);
  });
});
