import type { AdaptorConfig, Path } from './call.ts';
import { isFormat, RATES, type Parameters } from './wire/block.ts';

const RESTRICTED = 56;
const UNRESTRICTED = 64;

/** Figure 2: the asynchronous IPE rate of each intermediate-rate channel, which is also the most that it carries. */
export const IPE_RATES: ReadonlyMap<number, number> = new Map([
  [8, 4800],
  [16, 9600],
  [32, 19_200],
]);

const speedOf = (rate: string): number => Math.max(...rate.split('/').map(Number));

export function initialPath(channel: number): Path {
  return { channel, framed: IPE_RATES.has(channel) };
}

export function pathFor(rate: string): Path {
  const speed = speedOf(rate);
  const [channel = UNRESTRICTED] = [...IPE_RATES].find(([, most]) => speed <= most) ?? [];
  return { channel, framed: speed < RESTRICTED * 1000 };
}

/** The peer's parameters as they are at this end: what it sends, we receive. */
export function mirrored({ rate, format }: Parameters): Parameters {
  return { rate: rate.split('/').toReversed().join('/'), format };
}

export function same(a: Parameters, b: Parameters): boolean {
  return a.rate === b.rate && a.format === b.format;
}

export function inWords({ rate, format }: Parameters): string {
  return `${rate} bit/s ${format}`;
}

export function possibleRates({ rate, rates, channel }: AdaptorConfig): string[] {
  return (rates ? [rate, ...rates] : RATES).filter(
    (each) => channel !== RESTRICTED || speedOf(each) <= RESTRICTED * 1000,
  );
}

export function possibleFormat({ format, formats }: AdaptorConfig, wanted: string): boolean {
  return formats ? wanted === format || formats.includes(wanted) : isFormat(wanted);
}

/** The parameters nearest to the peer's that this adaptor can have (8.3.2). */
export function towards(theirs: Parameters, own: Parameters, config: AdaptorConfig): Parameters {
  const distance = (rate: string): number =>
    rate === theirs.rate ? -1 : Math.abs(speedOf(rate) - speedOf(theirs.rate));
  const rate = possibleRates(config).reduce((best, each) => (distance(each) < distance(best) ? each : best), own.rate);
  return { rate, format: possibleFormat(config, theirs.format) ? theirs.format : own.format };
}
