import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { encodeHeader } from '@septet/codecs/wav';
import { expect, test } from 'vitest';
import { useWorkspace } from '../support/network.ts';

const workspace = useWorkspace();

function writeAudio(name, format, seconds = 1) {
  const samples = randomBytes(seconds * format.rate * format.channels * format.octets);
  return readFileSync(workspace.write(name, Buffer.concat([encodeHeader(format, samples.length), samples])));
}

test.each([
  { rate: 48_000, channels: 2, octets: 3 },
  { rate: 44_100, channels: 1, octets: 2 },
])('messages come back from the user bits of %j, and the audio is untouched', async (format) => {
  const audio = writeAudio('in.wav', format);
  const messages = [
    '--title',
    'Café concert',
    '--time-code',
    '10:00:00:05',
    '--reference',
    'Duration=00:45:00',
    '--message',
    '0x19.4=Hi',
  ];
  await workspace.septet('aes18', 'embed', 'in.wav', '--out', 'out.aes3', ...messages);
  expect((await workspace.septet('aes18', 'extract', 'out.aes3', '--audio', 'back.wav')).split('\n').sort()).toEqual([
    '',
    '19.04  text: Hi',
    'C2.04  EBU time code: 10:00:00:05 (recording index)',
    'DD.04  title: Café concert',
    'DD.2C  duration: 00:45:00',
  ]);
  expect(readFileSync(workspace.path('back.wav')).equals(audio)).toBe(true);

  workspace.write('cut.aes3', readFileSync(workspace.path('out.aes3')).subarray(0, -3));
  expect(await workspace.run(['aes18', 'extract', 'cut.aes3'])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('Café'),
    stderr: expect.stringContaining('truncated'),
  });
});

test.each([
  [{ channels: 2, octets: 2 }, ['--message', '0xFF=x'], 'reserved for system packets'],
  [{ channels: 2, octets: 2 }, ['--title', 'x'.repeat(500)], 'The audio ends before the messages do'],
  [{ channels: 2, octets: 4 }, ['--title', 'x'], 'AES3 carries integers of up to 24 bits'],
])('embedding in %j is refused (case %#), and leaves no file', async (format, parameters, message) => {
  writeAudio('in.wav', { rate: 48_000, ...format });
  expect((await workspace.run(['aes18', 'embed', 'in.wav', '--out', 'no.aes3', ...parameters])).stderr).toContain(
    message,
  );
  expect(existsSync(workspace.path('no.aes3'))).toBe(false);
});

test('a WAV file is not taken for subframes', async () => {
  expect((await workspace.run(['aes18', 'extract', 'in.wav'])).stderr).toContain('not AES3 subframes');
});
