import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { callOf, modulate, transmissionOf } from '@septet/signals/pocsag';
import { expect, test } from 'vitest';
import { compare } from '../../apps/signals/tools/pocsag-noise/compare.ts';
import { judge, recording } from '../support/judges.ts';
import { useWorkspace } from '../support/network.ts';

const workspace = useWorkspace();
const lines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const decode = async (file) => lines(await workspace.septet('pocsag', 'decode', file, '--json'));
const HELLO = { address: 1234567, function: 3, baud: 1200, text: 'Hello, world', time: expect.any(Number) };
const encodeHello = (...more) => workspace.septet('pocsag', 'encode', '--address', HELLO.address, ...more, HELLO.text);

test.for([512, 1200, 2400])(
  'multimon-ng reads our pages at %d bit/s, numeric and text, in all eight frames',
  (baud, context) => {
    const pages = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((frame) => [
      { address: 1000 + frame, text: `Frame ${frame}` },
      { address: 2000 + frame, text: `0${frame}-55 U1234`, numeric: true },
    ]);
    const audio = pages.flatMap((page) => [
      modulate(transmissionOf([callOf(page)]), { baud, rate: 22_050 }),
      new Int16Array(2205),
    ]);
    const file = workspace.write('pages.raw', Buffer.concat(audio.map(({ buffer }) => new Uint8Array(buffer))));
    const output = String(
      execFileSync(judge(context, 'multimon-ng'), ['-q', '-c', '-a', `POCSAG${baud}`, '-t', 'raw', file]),
    );
    const heard = Array.from(output.matchAll(/Address: +(\d+) +Function: \d +\w+: +(.*?)(?:<NUL>| )*$/gm), (match) =>
      match.slice(1),
    );
    expect(heard).toEqual(pages.map(({ address, text }) => [String(address), text]));
  },
);

test.for([
  ['POCSAG_sample_-_512_bps.flac', 273040, 512, '512 B SIDE ZZZZZZ'],
  ['POCSAG_sample_-_1200_bps.flac', 273040, 1200, '+++TIME=0008300324+++TIME=0008300324'],
  ['pocsag_clean.raw', 111111, 1200, 'POCSAG_REF_CLEAN'],
  ['pocsag_1bit.raw', 222222, 1200, 'POCSAG_REF_1BIT'],
  ['pocsag_inv_clean.raw', 444444, 1200, 'POCSAG_INV_CLEAN'],
  ['pocsag_inv_2bit.raw', 666666, 1200, 'POCSAG_INV_2BIT'],
])('the recording %s holds one page, and no other', async ([name, address, baud, text], context) => {
  let file = recording(context, name);
  if (name.endsWith('.flac')) execFileSync(judge(context, 'sox'), [file, (file = workspace.path('recording.wav'))]);
  const corrected = /[12]bit/.test(name) ? expect.any(Number) : undefined;
  expect(await decode(file)).toEqual([{ address, function: 3, baud, text, corrected, time: expect.any(Number) }]);
});

test.for([
  '-r 8000 -b 8 -e unsigned OUT',
  '-r 44100 -b 24 -c 2 OUT remix 1 1i',
  '-r 48000 -e float -b 32 -c 6 OUT remix 0 0 0 1 0 0',
  '-r 11025 -e mu-law OUT speed 1.02',
  '-r 96000 -e a-law OUT vol -0.3 dcshift 0.4',
  '-b 32 -e signed OUT highpass -1 40 lowpass 1500',
])('a WAV file saved as "%s" reads like the original', async (conversion, context) => {
  const sox = judge(context, 'sox');
  if (!existsSync(workspace.path('hello.wav'))) await encodeHello('--out', 'hello.wav');
  execFileSync(sox, ['-V1', '-R', 'hello.wav', ...conversion.replace('OUT', 'Saved.WAV').split(' ')], {
    cwd: workspace.directory,
  });
  expect(await decode('Saved.WAV')).toEqual([HELLO]);
});

test('1 is sent as the negative level unless inverted, and pages on standard input are printed as they come', async () => {
  await Promise.all([encodeHello('--out', 'plain.raw'), encodeHello('--invert', '--out', 'inverted.raw')]);
  const [plain, inverted] = ['plain.raw', 'inverted.raw'].map((name) => readFileSync(workspace.path(name)));
  expect([plain, inverted].map((audio) => Math.sign(audio.readInt16LE()))).toEqual([-1, 1]);
  const decoder = workspace.start(['pocsag', 'decode', '--json']);
  decoder.child.stdin.write(inverted);
  await decoder.waitFor(/Hello/);
  decoder.child.stdin.end(plain);
  expect(lines((await decoder.done).stdout)).toEqual([HELLO, HELLO]);
});

test.for([-4, 2, 6, 12])(
  'at %d dB we recover no fewer pages than multimon-ng, and invent no more',
  (decibels, context) => {
    judge(context, 'multimon-ng');
    const { septet, multimon } = compare(1200, decibels, 20);
    expect(septet.recovered).toBeGreaterThanOrEqual(Math.max(multimon.recovered, 15));
    expect(septet.spurious).toBeLessThanOrEqual(multimon.spurious);
  },
);

test.each([
  [['--address', '2097152', 'x'], 'The address 2097152 is out of range'],
  [['--address', '2007664', 'x'], 'The address 2007664 is reserved'],
  [['--address', '8', '--numeric', '12ab'], 'Character 3, "a", cannot be sent'],
])('encode %j is refused, and writes nothing', async (parameters, message) => {
  expect(await workspace.run(['pocsag', 'encode', '--out', 'refused.wav', ...parameters])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(workspace.path('refused.wav'))).toBe(false);
});

test('a truncated file gives its pages and then an error, and other files say what they are', async () => {
  await encodeHello('--out', 'whole.wav');
  workspace.write('cut.wav', readFileSync(workspace.path('whole.wav')).subarray(0, -1000));
  workspace.write('song.wav', 'fLaC and so on');
  const [cut, song, missing] = await Promise.all(
    ['cut', 'song', 'missing'].map((name) => workspace.run(['pocsag', 'decode', `${name}.wav`])),
  );
  expect(cut).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('Hello, world'),
    stderr: expect.stringContaining('the last 1000 bytes of audio are missing'),
  });
  expect(song).toMatchObject({ code: 1, stderr: expect.stringContaining('It is FLAC') });
  expect(missing).toMatchObject({ code: 1, stderr: 'Cannot read missing.wav: no such file or directory.\n' });
});

test('samples at another rate are not passed over in silence', async () => {
  await encodeHello('--rate', 48_000, '--out', 'fast.raw');
  workspace.write('silence.raw', Buffer.alloc(50_000));
  const outcomes = await Promise.all(
    ['fast.raw', 'silence.raw'].map((file) => workspace.run(['pocsag', 'decode', file])),
  );
  expect(outcomes).toMatchObject([
    { code: 1, stdout: '', stderr: expect.stringMatching(/No page was found at 22050 Hz.*--rate 48000/s) },
    { code: 0, stdout: '', stderr: expect.stringMatching(/No page was found at 22050 Hz.*--rate/) },
  ]);
});

test('each page has its time in the recording, and Skyper news can be read', async () => {
  const page = modulate(transmissionOf([callOf({ address: 4520, text: '!"Uftu' })]), { baud: 1200, rate: 22_050 });
  const samples = new Int16Array(12 * 22_050);
  for (const second of [2, 9]) samples.set(page, second * 22_050);
  const file = workspace.write('news.raw', samples);
  // The preamble, then the synchronization codeword, the address, three of the message, and the idle one that ends it.
  const took = (576 + 6 * 32) / 1200;
  expect(lines(await workspace.septet('pocsag', 'decode', file, '--json', '--format', 'skyper'))).toMatchObject(
    [2, 9].map((second) => ({ address: 4520, text: ' !Test', time: expect.closeTo(second + took, 2) })),
  );
});
