import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, truncateSync } from 'node:fs';
import { writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { digestFurther, digestOfOctets, isDigestMark } from './digest.ts';
import { decodeListing } from './listings.ts';
import { decodeParcel, encodeParcel } from './parcel-format.ts';
import { Root } from './root.ts';
import { viewIn } from './view-names.ts';
import { changeDirectory, readView, unpackView } from './views.ts';

const ABC = { digest: 'ea3b2ed3a44f', data: Buffer.from('abc') };
const anybody = { admit: async (names) => names };
const view = (name) => viewIn(`.septet-store/${name}`);

function store() {
  const directory = mkdtempSync(join(tmpdir(), 'septet-views-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const path = (name) => join(directory, name);
  for (const name of ['store/.septet-store', 'store/in', 'outside']) mkdirSync(path(name), { recursive: true });
  symlinkSync('../outside', path('store/out'));
  const root = new Root(path('store'));
  const unpack = (of, files) => {
    writeFileSync(path('parcel'), encodeParcel(files));
    return unpackView(root, view(`parcel/${of}/a/z`), path('parcel'), anybody);
  };
  return { root, path, unpack, read: (name) => readView(root, view(name), anybody) };
}

test('a parcel has the format that the manual gives', async () => {
  const { path, read } = store();
  for (const name of ['a', 'b', 'c']) writeFileSync(path(`store/in/${name}`), 'abc');
  const parcel = '{"version":1,"files":[{"name":"b","digest":"ea3b2ed3a44f","size":3}]}\nabc';
  expect(Buffer.from(await read('parcel/in/aa/b')).toString()).toBe(parcel);
  expect(decodeParcel(Buffer.from(parcel))).toEqual([{ name: 'b', ...ABC }]);
  for (const wrong of [parcel.slice(0, -1), `${parcel}d`, ''])
    expect(() => decodeParcel(Buffer.from(wrong))).toThrow('malformed');
});

test("a listing hides the store's own files, and tells nothing of what lies outside", async () => {
  const { path, read } = store();
  writeFileSync(path(`store/.septet-${'0'.repeat(32)}.latch`), '');
  expect(decodeListing(await read('list/'))).toEqual([
    { name: 'in', kind: 'directory', modified: expect.any(String), identity: expect.any(String) },
    { name: 'out', kind: 'other', isLink: true, problem: 'a symbolic link leads out of the file store' },
  ]);
});

test.each(['out', 'out/new', '..', '/', '.septet-store'])('no view reaches %s', async (name) => {
  const { root, path, read, unpack } = store();
  const refusal = /leads out|reserved/;
  for (const kind of ['list', 'entry'])
    await expect(read(`${kind}/${name}`).then(decodeListing)).rejects.toThrow(refusal);
  await expect(read(`parcel/${name}/a/z`)).rejects.toThrow(refusal);
  await expect(unpack(name, [{ name: 'x', ...ABC }])).rejects.toThrow(refusal);
  await expect(changeDirectory(root, view(`directory/${name}`), 'make')).rejects.toThrow(refusal);
  expect(readdirSync(path('outside'))).toEqual([]);
});

test.each(['../x', 'out/x', '..', '', '.SEPTET-STORE'])('a parcel cannot hold the name "%s"', async (name) => {
  await expect(store().unpack('', [{ name, ...ABC }])).rejects.toThrow(/malformed|reserved/);
});

test('a parcel replaces nothing, follows no link, and creates no damaged file', async () => {
  const { path, read, unpack } = store();
  writeFileSync(path('store/in/old'), 'old');
  writeFileSync(path('outside/secret'), 'secret');
  symlinkSync('../../outside/secret', path('store/in/link'));
  const files = ['old', 'link', 'new'].map((name) => ({ name, ...ABC }));
  await expect(unpack('in', [...files, { ...ABC, name: 'damaged', data: Buffer.from('abd') }])).rejects.toThrow();
  const held = decodeParcel(await read('parcel/in/a/z')).map(({ name, data }) => `${name}=${Buffer.from(data)}`);
  expect([held, readFileSync(path('outside/secret'), 'utf8')]).toEqual([['new=abc', 'old=old'], 'secret']);
  expect(readdirSync(path('store/.septet-store'))).toEqual([]);
});

test('a digest that is taken in steps is that of the whole file', async () => {
  const { path } = store();
  writeFileSync(path('large'), 'abc');
  truncateSync(path('large'), 64 * 1024 * 1024 + 1);
  const file = await open(path('large'));
  onTestFinished(() => file.close());
  const mark = await digestFurther(file, new Uint8Array(0));
  expect(isDigestMark(mark)).toBe(true);
  expect(await digestFurther(file, mark)).toEqual(await digestOfOctets(file));
});
