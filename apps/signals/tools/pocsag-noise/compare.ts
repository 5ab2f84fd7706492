import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decodeText, Demodulator, formatOf, impairedPages } from '@septet/signals/pocsag';

export interface Score {
  readonly recovered: number;
  /** Pages whose address and text were never sent. */
  readonly spurious: number;
}

const RATE = 22_050;

function hearWithSeptet(audio: Int16Array): string[] {
  const demodulator = new Demodulator(RATE);
  const pages = [...demodulator.push(audio), ...demodulator.finish()].filter(({ damaged }) => !damaged);
  return pages.map(({ address, function: fn, words }) => `${address} ${decodeText(words, formatOf(fn, words))}`);
}

/** multimon-ng is told the speed, which Septet finds for itself. */
function hearWithMultimon(audio: Int16Array, baud: number): string[] {
  const directory = mkdtempSync(join(tmpdir(), 'septet-noise-'));
  try {
    writeFileSync(join(directory, 'audio.raw'), audio);
    const output = execFileSync('multimon-ng', ['-q', '-c', '-a', `POCSAG${baud}`, '-t', 'raw', 'audio.raw'], {
      cwd: directory,
    });
    const pages = String(output).matchAll(/Address: +(\d+) +Function: \d *(?:Alpha: {3}(.*))?/g);
    return Array.from(pages, ([, address, text = '']) => `${address} ${text.replace(/(<NUL>)+$/, '')}`);
  } finally {
    rmSync(directory, { recursive: true });
  }
}

/** Gives both decoders the same seeded audio, with clocks off by up to 0.5% and offsets of up to 25%. */
export function compare(baud: number, decibels: number, count: number): { septet: Score; multimon: Score } {
  const source = impairedPages({ baud, rate: RATE, decibels, seed: baud + decibels, drift: 0.005, offset: 0.25 });
  const pages = Array.from({ length: count }, () => source.next().value);
  const audio = new Int16Array(
    new Uint8Array(Buffer.concat(pages.map(({ samples }) => new Uint8Array(samples.buffer)))).buffer,
  );
  const sent = new Set(pages.map(({ address, text }) => `${address} ${text}`));
  const score = (heard: string[]): Score => ({
    recovered: new Set(heard.filter((page) => sent.has(page))).size,
    spurious: heard.filter((page) => !sent.has(page)).length,
  });
  return { septet: score(hearWithSeptet(audio)), multimon: score(hearWithMultimon(audio, baud)) };
}
