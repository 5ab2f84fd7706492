import { startsLikeWav } from '@septet/codecs/wav';
import { about, Failure, octetsOf } from '@septet/command';
import { concat, printable } from '@septet/core';
import {
  decodeText,
  formatOf,
  remarksOn,
  type CharacterSet,
  type HeardPage,
  type Reading,
} from '@septet/signals/pocsag';
import { pagesIn } from './pocsag-audio.ts';

interface Options {
  readonly rate: number;
  readonly format?: Reading;
  readonly charset?: CharacterSet;
  readonly damaged?: boolean;
  readonly json?: boolean;
}

const USUAL_RATES = [48_000, 44_100, 22_050, 24_000, 16_000, 11_025, 8000, 32_000, 12_000, 96_000, 192_000];
/** Octets of the start of the audio that are kept, to be tried at those rates. */
const KEPT = 8 * 2 ** 20;

function lineOf(page: HeardPage, options: Options): string {
  const { address, function: fn, baud, words, damaged, corrected, unterminated } = page;
  const text = decodeText(words, options.format ?? formatOf(fn, words), options.charset);
  const time = page.time.toFixed(3);
  const marks = { damaged: damaged || undefined, corrected, unterminated };
  if (options.json) return JSON.stringify({ address, function: fn, baud, text, time: Number(time), ...marks });
  const remarks = remarksOn(page);
  const heading = `${time.padStart(8)} s  ${String(baud).padStart(4)} bit/s  address ${String(address).padStart(7)}`;
  return `${heading}  function ${fn}  ${printable(text)}${remarks && `  (${remarks})`}`.trimEnd();
}

async function holdsPage(samples: Uint8Array, rate: number): Promise<boolean> {
  for await (const { damaged } of pagesIn('-', [samples], rate)) if (!damaged) return true;
  return false;
}

/** Silence is a result. Pages that were missed for a wrong rate are a failure. */
async function explainSilence(start: Uint8Array, rate: number): Promise<void> {
  if (startsLikeWav(start))
    return console.error('No page was found. The audio must be the baseband of an FM receiver.');
  const nothing = `No page was found at ${rate} Hz`;
  for (const other of USUAL_RATES) {
    if (await holdsPage(start.subarray(0, start.length & ~1), other)) {
      throw new Failure(
        `${nothing}, but there are some at ${other} Hz.\nGive the recording's rate, as in --rate ${other}.`,
      );
    }
  }
  console.error(`${nothing}. Samples without a header must be 16-bit, mono and little-endian, at the rate of --rate.`);
}

export async function decode(path: string, options: Options): Promise<void> {
  const kept: Uint8Array[] = [];
  let [length, found, withheld] = [0, 0, 0];
  async function* keeping(): AsyncGenerator<Uint8Array> {
    for await (const piece of octetsOf(path)) {
      if (length < KEPT) kept.push(piece);
      length += piece.length;
      yield piece;
    }
  }
  try {
    for await (const page of pagesIn(path, keeping(), options.rate)) {
      found++;
      if (page.damaged && !options.damaged) withheld++;
      else console.log(lineOf(page, options));
    }
  } catch (error) {
    throw about('read', path, error);
  } finally {
    if (withheld > 0) {
      console.error(
        `${withheld} damaged ${withheld === 1 ? 'page was' : 'pages were'} left out. --damaged shows them.`,
      );
    }
  }
  if (found === 0) await explainSilence(concat(kept), options.rate);
}
