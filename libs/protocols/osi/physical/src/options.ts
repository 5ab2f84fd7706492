import { CommandError, type Faults } from '@septet/core';
import * as z from 'zod';

/** A number, or text made of a number and one of the units, each of which is given with its worth. */
function quantity(
  units: Readonly<Record<string, number>>,
  least: number,
  most: number,
  error: string,
): z.ZodType<number> {
  const read = (value: unknown): unknown => {
    const [, digits, unit = ''] = (typeof value === 'string' && /^(\d+\.?\d*|\.\d+) ?(\S*)$/.exec(value.trim())) || [];
    const worth = unit === '' ? 1 : units[unit.toLowerCase()];
    if (digits === undefined || typeof worth !== 'number') return value;
    return worth < 1 ? Number(digits) / (1 / worth) : Number(digits) * worth;
  };
  return z.preprocess(read, z.number({ error }).min(least, { error }).max(most, { error }));
}

export const probability = quantity({ '%': 0.01 }, 0, 1, 'expected a probability from 0 to 1, such as 0.05 or 5%');

export const bitRate = quantity(
  { 'bit/s': 1, k: 1e3, 'kbit/s': 1e3, m: 1e6, 'mbit/s': 1e6 },
  1,
  1e10,
  'expected bits per second, such as 9600, 64k or 10M',
);

const delay = quantity({ ms: 1, s: 1000 }, 0, 60_000, 'expected milliseconds up to 60000, such as 20, 20ms or 1.5s');

/** The options that every medium and line has. */
export const transitOptions = {
  loss: probability.default(0).describe('The chance that a frame is lost, such as 0.05 or 5%.'),
  duplication: probability.default(0).describe('The chance that a frame arrives twice.'),
  reordering: probability
    .default(0)
    .describe('The chance that a frame is held back for 1 to 5 ms. Others overtake it only on a LAN.'),
  corruption: probability.default(0).describe('The chance that one bit of a frame is inverted.'),
  delay: delay.default(0).describe('Milliseconds that every frame takes to cross.'),
  cut: z.boolean().default(false).describe('Nothing crosses until it is restored.'),
  seed: z.int().min(0).max(0xffffffff).optional().describe('Makes the faults repeatable. By default it is random.'),
  buffer: z
    .int()
    .min(2048)
    .max(2 ** 30)
    .default(16 * 2 ** 20)
    .describe('Octets that may be waiting or on their way. Further frames are dropped.'),
};

export interface TransitConfig extends Faults {
  readonly seed?: number | undefined;
  readonly buffer: number;
}

const faultChange = z
  .strictObject({
    loss: probability,
    duplication: probability,
    reordering: probability,
    corruption: probability,
    delay,
    cut: z.boolean({ error: 'expected true or false' }),
  })
  .partial();

/** The faults that result from an operator's unchecked change. */
export function changeFaults(faults: Faults, change: unknown): Faults {
  const parsed = faultChange.safeParse(change ?? {});
  if (parsed.success) {
    return { ...faults, ...Object.fromEntries(Object.entries(parsed.data).filter(([, value]) => value !== undefined)) };
  }
  const [issue] = parsed.error.issues;
  if (issue?.path[0]) throw new CommandError(`${String(issue.path[0])}: ${issue.message}.`);
  throw new CommandError(`${issue?.message}. The faults are ${Object.keys(faultChange.shape).join(', ')}.`);
}
