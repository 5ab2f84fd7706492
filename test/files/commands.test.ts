import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { copy, parsePlace, startCopy } from '@septet/copy';
import { bytes } from '@septet/core';
import { writeRecords } from '@septet/osi/codecs/data-syntax';
import { TEXT_FILE } from '@septet/osi/file';
import { installation } from '@septet/registry';
import { beforeAll, describe, expect, test } from 'vitest';
import { digestOf, MB, writeRandom } from '../support/files.ts';
import { judge } from '../support/judges.ts';
import { eventually, useNetwork } from '../support/network.ts';
import { described, leftovers, protocols } from './support.ts';

const stack = (file) =>
  `[{ layer: osiride, over: presentation, maxout: 2 }, { layer: file, ${file} }, presentation, session, { layer: transport, class: 4 }, clnp, { layer: link, over: lan }]`;
const network = useNetwork(`
hosts:
  alpha: { stack: ${stack('format: { byteOrder: little }')} }
  beta: { stack: ${stack('format: { characters: ebcdic, decimal: packed, floating: hexadecimal }')} }
media: { lan: {} }
`);

let reach;
beforeAll(async () => void (reach = { plan: network.plan, bus: await network.connect(), protocols }));

const at = (host, ...names) => join(network.filesOf(host), ...names);
const read = (path) => readFileSync(path, 'utf8');
const placeOf = (text) => (text.includes(':') ? parsePlace(text) : { name: network.path(text) });
const places = (source, destination) => ({ source: placeOf(source), destination: placeOf(destination) });
const cp = (source, destination, options = {}) =>
  copy(reach, { ...places(source, destination), ...described(options) });

test.each([0, 1, 200_000])('%i octets go to a host, between hosts, within one, and back', async (size) => {
  const original = writeRandom(network.path('a'), size);
  for (const [from, to] of [
    ['a', 'beta:b'],
    ['beta:b', 'alpha:c'],
    ['alpha:c', 'alpha:d'],
    ['alpha:d', 'e'],
  ]) {
    expect(await cp(from, to)).toMatchObject({ octets: size, restarts: 0 });
  }
  expect(await digestOf(network.path('e'))).toBe(await digestOf(original));
  expect(['alpha', 'beta'].flatMap((host) => leftovers(network.filesOf(host)))).toEqual([]);
});

test('a name is an ordinary one on disk, and a directory takes the name of the source', async () => {
  const name = `Été [1] @ 5% {x} ${'長'.repeat(20)}.txt`;
  network.write(name, 'x');
  expect(await network.septet('copy', name, 'beta:')).toMatch(/^Copied Été .* to beta:Été .*: 1 B in [\d.]+ s\.\n$/);
  for (const directory of ['beta:new/', 'beta:new'])
    expect((await cp(name, directory)).destination).toBe(`beta:new/${name}`);
  mkdirSync(network.path('here'));
  await cp(`beta:new/${name}`, 'here');
  expect([at('beta', name), at('beta', 'new', name), network.path('here', name)].map(read)).toEqual(['x', 'x', 'x']);
});

test('a terminal shows a progress bar', (context) => {
  writeRandom(network.path('shown'), 100_000);
  const line = `"${process.execPath}" "${installation.command}" copy shown beta:`;
  const { stdout } = spawnSync(judge(context, 'script'), ['-qec', line, '/dev/null'], {
    cwd: network.directory,
    env: network.environment,
  });
  expect(stdout.toString()).toMatch(/░+ 0%.*Copied/s);
});

test.each([
  [['missing', 'beta:'], 1, /^missing: there is no such file\.\nCheck the path/],
  [['beta:missing', '.'], 1, /^beta:missing: file does not exist \(reason 18\)\.\nCheck the name/],
  [['lab.yaml', 'bta:x'], 1, /no host "bta"\.\n.*beta/],
  [['lab.yaml', 'beta:../x'], 1, /the name leaves the file store\.\nUse a name inside/],
  [['beta:link/lab.yaml', 'stolen'], 1, /the name leaves the file store/],
  [['lab.yaml', 'other'], 2, /Both files are local/],
  [['lab.yaml', 'beta:', '--fields', 'text:3'], 2, /"text:3" is not a field/],
])('copy %j fails with status %i', async (words, code, message) => {
  if (!existsSync(at('beta', 'link'))) symlinkSync(network.directory, at('beta', 'link'));
  const before = readdirSync(network.directory);
  expect(await network.run(['copy', ...words])).toMatchObject({
    code,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
  expect([readdirSync(network.directory), existsSync(at('beta', '../x'))]).toEqual([before, false]);
});

describe('VFP-34', () => {
  test.each([
    ['make', 'new', 'old'],
    ['replace', undefined, 'new'],
    ['append', undefined, 'oldnew'],
    ['make-or-replace', 'new', 'new'],
    ['make-or-append', 'new', 'oldnew'],
  ])('COPY in the mode %s leaves %j where there was no file, and %j where there was one', async (mode, ...expected) => {
    writeFileSync(at('alpha', 'source'), 'new');
    for (const [prefix, pathOf] of [
      ['beta:', (name) => at('beta', name)],
      ['', network.path],
    ]) {
      writeFileSync(pathOf(`${mode}-old`), 'old');
      const outcomes = [];
      for (const name of [`${mode}-none`, `${mode}-old`]) {
        const failed = await cp('alpha:source', prefix + name, { mode }).then(
          () => false,
          () => true,
        );
        outcomes.push(existsSync(pathOf(name)) ? read(pathOf(name)) : undefined);
        expect(failed).toBe(!outcomes.at(-1)?.endsWith('new'));
      }
      expect(outcomes).toEqual(expected);
    }
  });

  test('COPY deletes its source if asked, but never the only copy', async () => {
    network.write('moved', 'x');
    await cp('moved', 'beta:', { deleteSource: true });
    await expect(cp('beta:moved', 'beta:moved', { deleteSource: true })).rejects.toThrow('the same file');
    await cp('beta:moved', 'alpha:', { deleteSource: true });
    expect([network.path('moved'), at('beta', 'moved'), at('alpha', 'moved')].map(existsSync)).toEqual([
      false,
      false,
      true,
    ]);
  });

  test('SUSPEND frees the file, RESTART goes on from where it was, and CANCEL leaves the old content', async () => {
    const original = writeRandom(network.path('long'), 6 * MB);
    const suspended = async (options) => {
      let begun;
      const halfway = new Promise((resolve) => (begun = resolve));
      const onProgress = ({ octets, restarts }) => octets > 5 * MB && restarts === 0 && begun(running.suspend());
      const running = startCopy(reach, { ...places('long', 'beta:long'), onProgress, ...options });
      await halfway;
      await eventually(() => expect(leftovers(network.filesOf('beta'), ['locks'])).toEqual([]));
      return running;
    };
    writeFileSync(at('beta', 'long'), 'old');
    const cancel = new AbortController();
    const cancelled = await suspended({ signal: cancel.signal });
    cancel.abort(new Error('Cancelled'));
    await expect(cancelled.done).rejects.toThrow('Cancelled');
    await eventually(() => expect([read(at('beta', 'long')), leftovers(network.filesOf('beta'))]).toEqual(['old', []]));

    const restarted = await suspended({});
    restarted.restart();
    const { restarts, resent } = await restarted.done;
    expect([restarts, resent < 5 * MB, await digestOf(at('beta', 'long'))]).toEqual([
      1,
      true,
      await digestOf(original),
    ]);
  });
});

test('a second copy finds the file busy, and Ctrl-C leaves nothing', async () => {
  writeRandom(at('alpha', 'huge'), 80 * MB);
  const unfinished = () => [
    ...leftovers(network.filesOf('beta'), ['partial']),
    ...readdirSync(network.directory).filter((name) => name.endsWith('.part')),
  ];
  for (const destination of ['beta:huge', 'huge']) {
    const { child, done } = network.start(['copy', 'alpha:huge', destination]);
    await eventually(() =>
      expect([unfinished().length, leftovers(network.filesOf('alpha'), ['locks']).length]).toEqual([1, 1]),
    );
    await expect(cp('lab.yaml', 'alpha:huge')).rejects.toThrow('file busy (reason 22)');
    child.kill('SIGINT');
    expect((await done).code).toBe(130);
    await eventually(() => expect([...unfinished(), ...leftovers(network.filesOf('alpha'), ['locks'])]).toEqual([]));
    expect([at('beta', 'huge'), network.path('huge')].map(existsSync)).toEqual([false, false]);
  }
});

test('a small copy into a directory finds a file there busy at once, as any other copy does', async () => {
  mkdirSync(at('alpha', 'held'));
  writeRandom(at('alpha', 'held', 'lab.yaml'), 80 * MB);
  const locks = () => leftovers(network.filesOf('alpha'), ['locks']);
  const { child, done } = network.start(['copy', 'alpha:held/lab.yaml', 'beta:held']);
  await eventually(() => expect(locks()).toHaveLength(1));
  await expect(cp('lab.yaml', 'alpha:held')).rejects.toThrow('file busy (reason 22)');
  child.kill('SIGINT');
  await done;
  await eventually(() => expect([...locks(), ...leftovers(network.filesOf('beta'), ['partial'])]).toEqual([]));
});

test.each([
  [1, 2],
  [2 * MB, 0],
])('a file of %i octets is sent with %i groups of requests', async (size, groups) => {
  const bus = await network.connect();
  const original = writeRandom(network.path('grouped'), size);
  await copy({ ...reach, bus }, places('grouped', 'beta:grouped'));
  expect(bus.telemetry.statistics.primitives['F-END-GROUP.request'] ?? 0).toBe(groups);
  expect(await digestOf(at('beta', 'grouped'))).toBe(await digestOf(original));
});

describe('text', () => {
  const text = 'café\n\nend\n';
  test.each([
    ['LF', text],
    ['a byte-order mark and CRLF', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['no final newline', text.trimEnd()],
    ['CR', text.replaceAll('\n', '\r')],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['a named code page', Buffer.from(text, 'latin1'), 'windows-1252'],
  ])('with %s arrives in the code of each host', async (_, content, encoding = undefined) => {
    network.write('text', content);
    await cp('text', 'beta:text', { attributes: TEXT_FILE, encoding });
    await cp('beta:text', 'alpha:text');
    expect(Uint8Array.from(readFileSync(at('beta', 'text')))).toEqual(bytes('83 81 86 51 25 25 85 95 84 25'));
    expect(read(at('alpha', 'text'))).toBe(text);
  });

  test('with a character outside the agreed set is refused, with its line', async () => {
    network.write('price', 'one\r\ntwo\r\n5 €\r\n');
    const { code, stderr } = await network.run(['copy', '--text', 'price', 'beta:']);
    expect([code, stderr, existsSync(at('beta', 'price'))]).toEqual([
      1,
      expect.stringMatching(/^price:3: "€" \(U\+20AC\) is not in the agreed/),
      false,
    ]);
    network.write('price', Buffer.from('one\ncafé', 'latin1'));
    await expect(cp('price', 'beta:', { attributes: TEXT_FILE })).rejects.toThrow(/price:2: .*\n.*--encoding/);
  });
});

test('a record file crosses between hosts with different local formats, and keeps its values', async () => {
  const fields = Object.entries({ character: 3, signedBinary: 31, signedDecimal: 5, floating: 14 }).map(
    ([type, size]) => ({ type, size }),
  );
  const values = [
    ['Zoë', -2n, -12345n, -118.625],
    ['Bob', 2n ** 31n - 1n, 7n, Math.PI],
  ];
  const inFormat = (format) =>
    writeRecords(
      {
        fields,
        localFormat: { characters: 'latin1', byteOrder: 'big', decimal: 'text', floating: 'double', ...format },
      },
      values,
    );
  network.write('staff', inFormat({ decimal: 'zoned' }));
  await network.septet(
    'copy',
    'staff',
    'alpha:',
    '--fields',
    'char:3,int:31,dec:5,float:14:7',
    '--key',
    1,
    '--local-format',
    'decimal=zoned',
  );
  await cp('alpha:staff', 'beta:');
  await cp('beta:staff', 'staff-again');
  expect(
    [at('alpha', 'staff'), at('beta', 'staff'), network.path('staff-again')].map((path) =>
      Uint8Array.from(readFileSync(path)),
    ),
  ).toEqual([
    inFormat({ byteOrder: 'little' }),
    inFormat({ characters: 'ebcdic', decimal: 'packed', floating: 'hexadecimal' }),
    inFormat({}),
  ]);
  expect(await network.septet('attributes', 'beta:staff')).toMatch(
    /current size +2\n.*direct access +by key\n.*fields +char:3,int:31,dec:5,float:14:7\n/s,
  );
});

test('a password guards attributes and delete', async () => {
  await cp('lab.yaml', 'beta:guarded', { credentials: { password: 'sés@me' } });
  const { code, stderr } = await network.run(['delete', 'beta:guarded', '--password', 'guess']);
  expect([code, stderr]).toEqual([1, expect.stringContaining('insufficient permission (reason 19): wrong password')]);
  const label = await network.run(['attributes', 'beta:guarded', '--label', '--json'], {
    env: { SEPTET_FILE_PASSWORD: 'sés@me' },
  });
  expect(JSON.parse(label.stdout)).toMatchObject({ fileIdentifier: 'guarded', recordFormat: 'U' });
  await network.septet('delete', 'beta:guarded', '--password', 'sés@me');
  expect(existsSync(at('beta', 'guarded'))).toBe(false);
});

test('OSR-17 septet ftf sends a file within one host, and gives return codes', async () => {
  writeFileSync(at('alpha', 'memo'), 'x');
  expect(await network.septet('ftf', 'send', 'memo', 'alpha', 'memo 2', '--wait')).toBe(
    'TID 1: code 0, transfer successfully terminated.\n',
  );
  expect(read(at('alpha', 'memo 2'))).toBe('x');
  expect(await network.septet('ftf', 'list')).toMatch(/1 +SEND +memo +alpha:memo 2 +1 +0 transfer/);
  expect(await network.run(['ftf', 'stop', 1])).toMatchObject({ code: 1, stderr: expect.stringContaining('Code 27') });
  expect(await network.run(['ftf', 'send', 'memo'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Code 26'),
  });
  expect(await network.septet('ftf', 'secondary')).toBe('The Secondary is active.\n');
});
