import { CommandError, NO_FAULTS } from '@septet/core';
import type { Downward, Layer, Machine, MachineTypes, Random, Upward } from '@septet/core';
import { bitstreamService, type BitstreamPrimitive } from '@septet/primitives/bitstream';
import * as z from 'zod';

const rate = z.preprocess(
  (value) => (typeof value === 'string' && value.endsWith('%') ? Number(value.slice(0, -1)) / 100 : value),
  z.number('expected a probability from 0 to 1, such as 0.001 or 0.1%').min(0).max(1),
);
const faultOptions = {
  corruption: rate.describe('The chance that each bit is inverted, on its way to each receiver.'),
  loss: rate.describe('The chance that a receiver misses a whole stretch, as in a fade.'),
  cut: z.boolean().describe('Nothing crosses until it is restored.'),
};
const options = z.strictObject({
  corruption: faultOptions.corruption.default(0),
  loss: faultOptions.loss.default(0),
  cut: faultOptions.cut.default(false),
});
const none = z.literal(0, 'bits on a channel are never repeated, reordered or held back');
const change = z.strictObject({ ...faultOptions, duplication: none, reordering: none, delay: none }).partial();

export type BroadcastOptions = z.output<typeof options>;

export interface BroadcastTypes extends MachineTypes {
  config: BroadcastOptions;
  /** `offered` includes the bits that met a cut, and gives a position to those that come without one. */
  state: { faults: BroadcastOptions; bits: number; inverted: number; offered?: number };
  fromAbove: Downward<BitstreamPrimitive>;
  toAbove: Upward<BitstreamPrimitive>;
}

/** The places of the errors in `count` bits. The gaps between independent errors are geometric. */
function errorsIn(count: number, probability: number, random: Random): number[] {
  const places = [];
  const gap = (): number => Math.floor(Math.log(1 - random()) / Math.log(1 - probability));
  for (let at = probability > 0 ? gap() : count; at < count; at += 1 + gap()) places.push(at);
  return places;
}

const machine: Machine<BroadcastTypes> = {
  scope: 'entity',
  stateVersion: 1,
  create: ({ config }) => ({ faults: { ...config }, bits: 0, inverted: 0 }),

  fromAbove(state, bits, out, sender) {
    const { cut, loss, corruption } = state.faults;
    const count = Math.min(bits.count, 8 * bits.octets.length);
    const position = bits.position ?? (state.offered ?? 0) >>> 0;
    state.offered = (state.offered ?? 0) + count;
    if (cut) return out.drop('cut');
    state.bits += count;
    for (const { name } of out.ports.filter((port) => port.name !== sender)) {
      if (loss > 0 && out.random() < loss) {
        out.drop('loss');
        continue;
      }
      const errors = errorsIn(count, corruption, () => out.random());
      const octets = errors.length > 0 ? bits.octets.slice() : bits.octets;
      for (const at of errors) octets[at >> 3] = (octets[at >> 3] ?? 0) ^ (0x80 >> (at & 7));
      state.inverted += errors.length;
      out.send(name, { ...bits, name: 'BITS.indication', octets, count, position });
    }
  },

  onCommand(state, command) {
    if (command.name === 'statistics') return { bits: state.bits, inverted: state.inverted };
    if (command.name !== 'faults')
      throw new CommandError('A broadcast channel takes the commands faults and statistics.');
    const { data, error } = change.safeParse(command.arguments ?? {});
    if (error)
      throw new CommandError(error.issues.map(({ path, message }) => `${path.join('.')}: ${message}.`).join(' '));
    Object.assign(state.faults, data);
    return { ...NO_FAULTS, ...state.faults };
  },
};

export const broadcastLayer: Layer<BroadcastOptions, BroadcastTypes> = {
  name: 'broadcast',
  summary: 'A channel that carries a bit stream to every other station, with bit errors',
  medium: { kind: 'medium', maxStations: 256 },
  offers: bitstreamService,
  needs: [],
  options,
  configure: (given) => given,
  machine,
};
