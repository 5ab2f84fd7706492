import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { copy, InDoubt, listDirectory, parsePlace, startCopies, startCopy } from '@septet/copy';
import { beforeAll, describe, expect, test } from 'vitest';
import { MB, writeRandom } from '../support/files.ts';
import { eventually, useNetwork } from '../support/network.ts';
import { readTree, sampleTree, writeTree } from '../support/trees.ts';
import { leftovers, protocols } from './support.ts';

const network = useNetwork(`
hosts:
  alpha: { stack: &osi [file, presentation, session, { layer: transport, class: 4 }, clnp, { layer: link, over: lan }] }
  beta: { stack: *osi }
  a:
    stack: &rpcnet
      - { layer: rfa-client, over: services }
      - { layer: rfa-server, over: services }
      - { layer: rpcnet-services, name: services, over: [rpcnet-session, rpcnet-switch] }
      - rpcnet-session
      - { layer: rpcnet-switch, over: [rpcnet-routing, rpcnet-link] }
      - rpcnet-routing
      - { layer: rpcnet-link, over: [a-b] }
  b: { stack: *rpcnet }
media: { lan: {} }
lines: { a-b: {} }
`);

let reach;
const placeOf = (text) => (text.includes(':') ? parsePlace(text) : { name: `${network.directory}/${text}` });
const at = (text) => {
  const { host, name } = placeOf(text);
  return host ? join(network.filesOf(host), name) : name;
};
const start = (sources, to, options) =>
  startCopies(reach, { sources: [sources].flat().map(placeOf), destination: placeOf(to), recursive: true, ...options });
const cp = (...given) => start(...given).done;
const failuresOf = (copying) =>
  copying.then(
    ({ failures }) => failures,
    ({ report }) => report.failures,
  );
const ls = (text, options) => listDirectory(reach, parsePlace(text), options);

beforeAll(async () => {
  reach = { plan: network.plan, bus: await network.connect(), protocols };
  await eventually(() => ls('b:'));
});

describe.each([
  ['ECMA-85', 'beta', 'alpha'],
  ['RFA', 'b', 'a'],
])('over %s', (_, host, other) => {
  const here = (name) => `${host}-${name}`;
  const plant = (name, contents) => (writeTree(at(name), contents), name);

  test('a tree goes to a host, to another and back, and a second run sends only what differs', async () => {
    const contents = sampleTree(30);
    const tree = plant(here('tree'), contents);
    expect(await cp(tree, `${host}:tree`)).toMatchObject({ files: 33, directories: 6, destination: `${host}:tree` });
    await cp(`${host}:tree`, `${other}:`);
    await cp(`${other}:tree`, here('back'));
    expect(readTree(at(here('back')))).toEqual(contents);

    const changes = { large: 'M'.repeat(300_000), 'année 1/été 1 5%.txt': '7\n' };
    for (const [name, content] of Object.entries(changes)) {
      const { atime, mtime } = statSync(at(`${tree}/${name}`));
      writeFileSync(at(`${tree}/${name}`), content);
      utimesSync(at(`${tree}/${name}`), atime, mtime);
    }
    expect(await cp(`${tree}/.`, `${host}:tree`)).toMatchObject({ files: 2, unchanged: 31, octets: 300_002 });
    expect(readTree(at(`${host}:tree`))).toEqual({ ...contents, ...changes });
    expect(leftovers(network.filesOf(host))).toEqual([]);
  });

  test('the same command finishes an interrupted tree in its place, and only then copies into it', async () => {
    const contents = { 'a/1': 'one', 'b/2': 'two' };
    const tree = plant(here('cut'), contents);
    const cancel = new AbortController();
    const onProgress = () => cancel.abort(new Error('Enough.'));
    await expect(cp(tree, `${host}:cut`, { signal: cancel.signal, onProgress })).rejects.toThrow('Enough.');
    expect((await ls(`${host}:cut`)).map(({ name }) => name)).toEqual(['a']);
    expect(await cp(tree, `${host}:cut`)).toMatchObject({ files: 1, unchanged: 1 });
    expect(readTree(at(`${host}:cut`))).toEqual(contents);
    expect(await cp(tree, `${host}:cut`)).toMatchObject({ files: 2, destination: `${host}:cut/${tree}` });
  });

  test('the same tree twice at once arrives once', async () => {
    const contents = { 1: 'one', 'sub/2': 'two', large: 'L'.repeat(300_000) };
    const tree = plant(here('twice'), contents);
    await Promise.all([cp(tree, `${host}:twice`), cp(tree, `${host}:twice`)]);
    expect(readTree(at(`${host}:twice`))).toEqual(contents);
  });

  test('a tree is not copied onto itself or into itself, by any name', async () => {
    const contents = { 'sub/1': 'one' };
    const tree = plant(`${host}:self`, contents);
    symlinkSync(at(`${tree}/sub`), at(here('way-in')));
    for (const to of [`${host}:`, `${tree}/sub/new/deeper`, here('way-in')]) {
      await expect(cp(tree, to), to).rejects.toThrow('is that tree or is inside it');
    }
    expect(readTree(at(tree))).toEqual(contents);
  });

  test('no symbolic link leads out of the store, or out of a local destination', async () => {
    const outside = at(plant(here('outside'), { secret: 'secret' }));
    const tree = plant(`${host}:links`, { 'sub/1': 'one' });
    const links = { out: outside, leak: `${outside}/secret`, own: '../.septet-store', loop: '.', same: 'sub/1' };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, at(`${tree}/${name}`));
    mkdirSync(at(here('links')));
    symlinkSync(outside, at(here('links/sub')));

    expect(await failuresOf(cp(`${tree}/.`, here('links')))).toEqual([
      `${tree}/./leak: a symbolic link leads out of the file store.`,
      `${tree}/./loop: a symbolic link leads back to a directory above it.`,
      `${tree}/./out: a symbolic link leads out of the file store.`,
      `${tree}/./own: the name is reserved.`,
      `${at(here('links/sub'))}: a symbolic link is in the way.`,
    ]);
    expect(readFileSync(at(here('links/same')), 'utf8')).toBe('one');
    await expect(ls(`${tree}/out`)).rejects.toThrow('leads out of the file store');
    expect(await failuresOf(cp(`${plant(here('in'), { 'out/new': '', leak: '' })}/.`, tree))).toHaveLength(2);
    expect(readTree(outside)).toEqual({ secret: 'secret' });
  });

  test('what cannot be copied is named, and the rest is copied', async () => {
    const deep = Array(5).fill('d'.repeat(250)).join('/');
    const tree = plant(here('odd'), { plain: 'x', [`${deep}/lost`]: '' });
    execFileSync('mkfifo', [at(`${tree}/pipe`)]);
    symlinkSync('nothing', at(`${tree}/dangling`));
    writeFileSync(Buffer.concat([Buffer.from(at(`${tree}/`)), Buffer.of(0xe9)]), '');
    const failures = await failuresOf(cp([tree, 'absent'], `${host}:odd/`));
    const causes = ['no such file', 'leads nowhere', 'name', 'not an ordinary file', 'not UTF-8'];
    expect(failures).toEqual(causes.map((cause) => expect.stringContaining(cause)));
    expect(readdirSync(at(`${host}:odd/${tree}`))).toEqual(['d'.repeat(250), 'plain']);
  });

  test('a tree is moved there and back', async () => {
    const contents = { 'sub/1': 'one', 'empty/': '' };
    const tree = plant(here('moved'), contents);
    await cp(tree, `${host}:moved`, { deleteSource: true });
    expect(existsSync(at(tree))).toBe(false);
    await cp(`${host}:moved`, tree, { deleteSource: true });
    expect([readTree(at(tree)), existsSync(at(`${host}:moved`))]).toEqual([contents, false]);
  });

  test('streams resume, and give each octet once', async () => {
    const content = readFileSync(writeRandom(at(here('stream')), MB / 2));
    const [input, written] = [new PassThrough(), []];
    let pause;
    const pausing = (copying) => (pause ??= copying.suspend().then(() => copying.restart()));
    const onProgress = ({ octets }) => octets > 0 && pausing(up);
    const up = startCopy(reach, { source: { name: '-' }, input, destination: placeOf(`${host}:stream`), onProgress });
    input.end(content);
    expect(await up.done).toMatchObject({ restarts: 1 });
    pause = undefined;
    const output = async (octets) => void (written.push(octets), pausing(down));
    const down = startCopy(reach, { source: placeOf(`${host}:stream`), destination: { name: '-' }, output });
    expect((await down.done).restarts).toBeGreaterThan(0);
    expect(Buffer.concat(written).equals(content)).toBe(true);
  });

  test('a copy that says it was cancelled has replaced nothing', async () => {
    plant(`${other}:late`, { new: 'new' });
    for (const [source, delay] of [at(`${other}:late/new`), `${other}:late/new`].flatMap((from) => [
      [from, 0],
      [from, 10],
    ])) {
      plant(`${host}:late`, { file: 'old' });
      const [cancel, reason] = [new AbortController(), new Error('Cancelled.')];
      const onProgress = ({ total }) => total && setTimeout(() => cancel.abort(reason), delay);
      const places = { source: parsePlace(source), destination: placeOf(`${host}:late/file`) };
      const outcome = await copy(reach, { ...places, signal: cancel.signal, onProgress }).catch((error) => error);
      await ls(`${host}:late`);
      if (!(outcome instanceof InDoubt))
        expect(readTree(at(`${host}:late`)).file).toBe(outcome === reason ? 'old' : 'new');
    }
  });
});

test('a listing, and a tree, respect access lists and passwords', async () => {
  const as = (user, password) => ({ credentials: { user, password } });
  writeTree(at('kept'), { open: '1', own: '22', locked: '333' });
  await cp('kept', 'beta:kept');
  // Whole as they are, these two must be sent again for their protection.
  expect(await cp('kept/own', 'beta:kept', { ...as('anna'), restricted: true })).toMatchObject({ files: 1 });
  expect(await cp('kept/locked', 'beta:kept', as('anna', 'pw'))).toMatchObject({ files: 1 });
  symlinkSync('own', at('beta:kept/alias'));
  const sizes = async (user) =>
    Object.fromEntries((await ls('beta:kept', as(user))).map(({ name, size }) => [name, size]));
  expect(await sizes('anna')).toStrictEqual({ alias: 2, locked: undefined, open: 1, own: 2 });
  expect(await sizes('bert')).toStrictEqual({ locked: undefined, open: 1 });
  await expect(ls('beta:kept/own', as('bert'))).rejects.toThrow('no such file');
  expect(await failuresOf(cp('beta:kept', 'taken', as('bert')))).toEqual([expect.stringContaining('needs a password')]);
  expect(readdirSync(at('taken')).filter((name) => !name.endsWith('.tree'))).toEqual(['open']);

  const parcel = {
    source: placeOf('beta:.septet-store/parcel/kept/a/z'),
    destination: placeOf('parcel'),
    ...as('bert'),
  };
  await copy(reach, parcel);
  expect(readFileSync(at('parcel'), 'utf8')).toMatch(/^{"version":1,"files":\[{"name":"open",[^{]*}\]}\n1$/);
});

test("a parcel neither reads nor creates a file that RFA's other users have reserved", async () => {
  writeTree(at('b:held'), { free: '1', read: '2' });
  writeTree(at('held'), { unborn: '3' });
  const reserve = (name) =>
    network.septet('rfa', 'reserve', `b:held/${name}`, '--mode', 'write-exclusive', '--permanent', '--user', 'x');
  await Promise.all(['read', 'unborn'].map(reserve));
  expect(await failuresOf(cp('held', 'b:'))).toEqual([expect.stringMatching(/unborn: another user has reserved/)]);
  expect(await failuresOf(cp('b:held/.', 'held'))).toEqual([expect.stringMatching(/read: another user has reserved/)]);
  expect(readTree(at('held'))).toEqual({ free: '1', unborn: '3' });
});

test.each([
  ['beta', 'file', 'F-CONNECT.request'],
  // The RFAP binds the control connection, and the RFAC all other channels.
  ['b', 'rfa-client', 'BIND.request'],
])('a tree on %s uses one connection', async (host, layer, primitive) => {
  writeTree(at(`${host}:one`), { 1: '1', 2: '2', large: 'L'.repeat(300_000) });
  const { traceId } = await cp(`${host}:one`, `${host}-one`);
  await reach.bus.telemetry.flush();
  const spans = JSON.parse(await network.septet('trace', traceId, '--json'));
  expect(spans.filter((span) => span.layer === layer && span.primitive === primitive)).toHaveLength(1);
});

describe('the commands', () => {
  test('copy takes standard input and several sources, and ls shows them without control characters', async () => {
    const name = 'bell\x07\x9b';
    writeTree(at('several'), { one: '1', two: '22' });
    const results = await Promise.all([
      network.run(['copy', '-', `beta:several/${name}`], { input: 'piped' }),
      network.run(['copy', 'several/one', 'several', 'several/two', 'beta:several/', '--json']),
      network.run(['copy', 'beta:nosuch.txt', '-']),
    ]);
    expect(results.map(({ code }) => code)).toEqual([0, 1, 1]);
    expect(JSON.parse(results[1].stdout)).toMatchObject({ files: 2, failures: ['several: it is a directory.'] });
    const [text, json, both, traces] = await Promise.all([
      network.septet('ls', 'beta:several'),
      network.septet('ls', 'beta:several', '--json'),
      network.septet('copy', 'beta:several/two', `beta:several/${name}`, '-'),
      network.septet('trace', '--list'),
    ]);
    expect(text).toMatch(/^ +5 B {2}\d{4}-\d\d-\d\d \d\d:\d\d {2}bell\\x07\\x9b\n.* one\n.* two\n$/);
    expect(json).not.toContain('\x9b');
    expect(JSON.parse(json)[0]).toEqual({
      name,
      kind: 'file',
      size: 5,
      modified: statSync(at(`beta:several/${name}`)).mtime.toJSON(),
    });
    expect([both, existsSync(at('-'))]).toEqual(['22piped', false]);
    expect(traces).toMatch(/copy beta:nosuch\.txt to - .*does not exist/);
  });

  test('a closed pipe ends a copy quietly, and frees the file', async () => {
    writeRandom(at('beta:head'), 20 * MB);
    const { child, done } = network.start(['copy', 'beta:head', '-']);
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await done).toMatchObject({ code: 0, stderr: '' });
    await eventually(() => expect(leftovers(network.filesOf('beta'))).toEqual([]));
  });
});

test('a tree whose host has gone fails once, within its patience', async () => {
  writeTree(at('gone'), { 'a/1': '1', 'b/2': '2', 'c/3': '3' });
  let cut;
  const onProgress = () => {
    cut ??= copying.suspend().then(async () => (await network.septet('fault', 'a-b', '--cut'), copying.restart()));
  };
  const failures = [];
  const copying = start('gone', 'b:', { patience: 500, onProgress, onFailure: (error) => failures.push(error) });
  await expect(copying.done).rejects.toMatchObject({ name: 'Unreachable' });
  expect(failures).toEqual([]);
});
