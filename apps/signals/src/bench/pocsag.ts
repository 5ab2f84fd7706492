import { execFile, spawnSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { alternate, inScratchDirectory, timed, type Benchmark } from '@septet/bench';
import { Failure } from '@septet/command';
import { installation } from '@septet/registry';
import { BAUD_RATES, impairedPages } from '@septet/signals/pocsag';

const RATE = 22_050;

/** Pages at the three speeds in turn, with noise. Returns how many. */
function writeAudio(path: string, seconds: number): number {
  const sources = BAUD_RATES.map((baud) =>
    impairedPages({ baud, rate: RATE, seed: baud, decibels: 15, drift: 0.001, offset: 0.1 }),
  );
  let pages = 0;
  for (let written = 0; written < seconds * RATE;) {
    for (const { samples } of sources.map((source) => source.next().value)) {
      appendFileSync(path, new Uint8Array(samples.buffer));
      written += samples.length;
      pages++;
    }
  }
  return pages;
}

export const pocsagDecoding: Benchmark = {
  name: 'pocsag',
  summary:
    '"septet pocsag decode" on ten minutes of audio, start-up included, against multimon-ng at the same three speeds',
  unit: 's',
  goal: { atMost: 2 },
  lacks: () => (spawnSync('multimon-ng', ['-h']).error ? 'Install multimon-ng, which is its baseline.' : undefined),
  measure: (settings) =>
    inScratchDirectory(async (directory) => {
      const audio = join(directory, 'pages.raw');
      const pages = writeAudio(audio, 600 * settings.scale);
      const run = promisify(execFile);
      const ours = async (): Promise<void> => {
        const heard =
          (await run(process.execPath, [installation.command, 'pocsag', 'decode', audio])).stdout.split('\n').length -
          1;
        if (heard !== pages) throw new Failure(`${heard} of ${pages} pages were decoded.`);
      };
      const theirs = (): Promise<unknown> =>
        run('multimon-ng', ['-q', '-c', ...BAUD_RATES.flatMap((baud) => ['-a', `POCSAG${baud}`]), '-t', 'raw', audio]);
      return alternate(
        settings,
        () => timed(ours),
        () => timed(theirs),
      );
    }),
};
