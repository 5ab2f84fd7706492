import { DecodeError, seededRandom, toHex, type Random } from '@septet/core';

export interface FuzzOptions {
  readonly cases: number;
  readonly seed?: number;
}

export interface FuzzReport {
  readonly accepted: number;
  readonly refused: number;
}

const BOUNDARIES = [0x00, 0x01, 0x7f, 0x80, 0xfe, 0xff];

/** Valid input with one to four small changes: the kind that gets past a decoder's first check. */
export function mutate(samples: readonly Uint8Array[], random: Random): Uint8Array {
  const below = (limit: number): number => Math.floor(random() * limit);
  const sample = (): number[] => Array.from(samples[below(samples.length)] ?? []);
  let octets = sample();
  for (let changes = 1 + below(4); changes > 0; changes--) {
    const at = below(octets.length);
    const mutations = [
      () => (octets[at] = (octets[at] ?? 0) ^ (1 << below(8))),
      () => (octets[at] = below(256)),
      () => (octets[at] = BOUNDARIES[below(BOUNDARIES.length)] ?? 0),
      () => (octets[at] = ((octets[at] ?? 0) + (random() < 0.5 ? 1 : 255)) & 0xff),
      () => octets.splice(at, 1 + below(4)),
      () => octets.splice(at, 0, below(256)),
      () => octets.splice(at, 0, ...octets.slice(at, at + 1 + below(16))),
      () => (octets = octets.slice(0, at)),
      () => (octets = octets.slice(0, at).concat(sample().slice(below(at + 1)))),
    ];
    mutations[below(mutations.length)]?.();
  }
  return Uint8Array.from(octets);
}

/** Gives a decoder mutated samples. It must return or throw `DecodeError`; any other error is thrown with its input. */
export function fuzz(
  decode: (octets: Uint8Array) => unknown,
  samples: readonly Uint8Array[],
  { cases, seed = 1 }: FuzzOptions,
): FuzzReport {
  const random = seededRandom(seed);
  let refused = 0;
  for (let done = 0; done < cases; done++) {
    const input = mutate(samples, random);
    try {
      decode(input);
    } catch (error) {
      if (!(error instanceof DecodeError))
        throw new Error(`The decoder failed on ${toHex(input, ' ')}`, { cause: error });
      refused++;
    }
  }
  return { accepted: cases - refused, refused };
}
