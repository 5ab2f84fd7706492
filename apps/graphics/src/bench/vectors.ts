import { alternate, timed, type Benchmark } from '@septet/bench';
import { Failure } from '@septet/command';
import { seededRandom, split } from '@septet/core';
import { interpret, pictureOf } from '@septet/graphics/codecs/display';
import { PROTOCOLS } from '../commands/pictures.ts';

/** Prepares one picture in each protocol. The result decodes them all `times` times, and gives the time for a vector. */
function decoder(vectors: number, times: number): () => Promise<number> {
  const random = seededRandom(1);
  const drawing = { polylines: [{ coordinates: Array.from({ length: 2 * (vectors + 1) }, random) }], labels: [] };
  const streams = Object.values(PROTOCOLS).map(({ dialect }) => ({
    dialect,
    pieces: split(dialect.encode(drawing), 32 * 1024),
  }));
  const decodeAll = async (): Promise<void> => {
    for (const { dialect, pieces } of streams) {
      const drawn = pictureOf(interpret(dialect, pieces).device).shapes.length;
      if (drawn !== vectors) throw new Failure(`${dialect.name} drew ${drawn} of ${vectors} vectors.`);
    }
  };
  return async () => {
    let seconds = 0;
    for (let done = 0; done < times; done++) seconds += await timed(decodeAll);
    return (1e9 * seconds) / (times * streams.length * vectors);
  };
}

export const vectors: Benchmark = {
  name: 'vectors',
  summary: 'the time for each of 1,000,000 vectors in the three graphics protocols, against that for each of 100,000',
  unit: 'ns',
  goal: { atMost: 1.5 },
  measure: (settings) =>
    alternate(settings, decoder(1_000_000 * settings.scale, 1), decoder(100_000 * settings.scale, 5)),
};
