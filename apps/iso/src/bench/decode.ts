import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, createReadStream, openSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { alternate, inScratchDirectory, timed, type Benchmark } from '@septet/bench';
import { Failure } from '@septet/command';
import { installation } from '@septet/registry';
import { writeMmsCapture } from './capture.ts';

const SIZE = 100e6;

async function runInto(path: string, [program = '', ...parameters]: string[], signal: AbortSignal): Promise<void> {
  const output = openSync(path, 'w');
  try {
    const [status] = await once(spawn(program, parameters, { stdio: ['ignore', output, 'ignore'], signal }), 'close');
    if (status !== 0) throw new Failure(`${[program, ...parameters].join(' ')} ended with status ${status}.`);
  } finally {
    closeSync(output);
  }
}

/** A decoder that stopped short of MMS, or stumbled there, would be quick for no good reason. */
async function countMms(path: string): Promise<number> {
  let count = 0;
  for await (const line of createInterface({ input: createReadStream(path) })) {
    if (/ mms /i.test(line) && !/malformed/i.test(line)) count++;
  }
  return count;
}

export const mmsDecoding: Benchmark = {
  name: 'decode',
  summary: '"septet decode" on a 100 MB capture of MMS, start-up included, against "tshark -n -r"',
  unit: 's',
  goal: { atMost: 1 },
  lacks: () => (spawnSync('tshark', ['-v']).error ? 'Install tshark, which is its baseline.' : undefined),
  measure: (settings) =>
    inScratchDirectory(async (directory) => {
      const [capture, listing] = [join(directory, 'mms.pcapng'), join(directory, 'listing')];
      const frames = writeMmsCapture(capture, SIZE * settings.scale);
      const time = async (name: string, command: string[]): Promise<number> => {
        const seconds = await timed(() => runInto(listing, [...command, capture], settings.signal));
        const found = await countMms(listing);
        if (found !== frames) throw new Failure(`${name} decoded ${found} of ${frames} MMS PDUs.`);
        return seconds;
      };
      return alternate(
        settings,
        () => time('Septet', [process.execPath, installation.command, 'decode']),
        () => time('tshark', ['tshark', '-n', '-r']),
      );
    }),
};
