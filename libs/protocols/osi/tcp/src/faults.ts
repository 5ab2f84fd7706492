import { millisecondsIn } from '@septet/core';
import * as z from 'zod';

export type Range = readonly [least: number, most: number];

const MOST = 1e9;

/** `3`, `2-10`, or with no end, `3-`. */
function rangeIn(text: string): Range | undefined {
  const [, first, dash, last] = /^(\d{1,9}) *(?:(-) *(\d{1,9})?)?$/.exec(text.trim()) ?? [];
  const range: Range = [Number(first), Number(last ?? (dash ? MOST : first))];
  return range[0] <= range[1] ? range : undefined;
}

function parsed<T>(read: (text: string) => T | undefined, expected: string): z.ZodType<T, string | number> {
  return z.union([z.string(), z.number()], { error: expected }).transform((given, context) => {
    const value = read(String(given));
    if (value === undefined) context.issues.push({ code: 'custom', message: expected, input: given });
    return value ?? z.NEVER;
  });
}

const tsdus = parsed(
  (text) => (text.trim().endsWith('-') ? undefined : rangeIn(text)),
  'expected a number of TSDUs, such as 3, or a range for the seed to choose from, such as 2-10',
);

const calls = parsed((text) => {
  const ranges = text.split(',').map(rangeIn);
  return ranges.every((range): range is Range => range !== undefined && range[0] > 0) ? ranges : undefined;
}, 'expected calls, counted from 1, such as 1 or 2-4 or 3- or 1,3');

const time = parsed((text) => {
  const milliseconds = millisecondsIn(text);
  return milliseconds > 0 && milliseconds <= 3_600_000 ? milliseconds : undefined;
}, 'expected a time with its unit, such as 500ms or 5s, of at most 1h');

const split = parsed<number | 'random'>(
  (text) => (/^(true|random)$/i.test(text) ? 'random' : /^[1-9]\d{0,4}$/.test(text) ? Number(text) : undefined),
  'expected octets in each segment, such as 1, or "random"',
);

/** What is done to those who call a `tcp` service. */
export const callFaults = z
  .strictObject({
    refuse: z.boolean().optional().describe('Answers the CR with a DR.'),
    resetAfter: tsdus.optional().describe('Resets the TCP connection in place of the TSDU after this many.'),
    stallAfter: tsdus.optional().describe('Lets nothing pass either way, from the TSDU after this many.'),
    stallFor: time.optional().describe('How long a stall lasts. By default, until the caller gives up.'),
    truncateAfter: tsdus.optional().describe('After this many TSDUs, sends the caller part of a TPKT, and closes.'),
    split: split.optional().describe('Sends each TPKT in segments of this many octets; or in three, if "random".'),
    count: z
      .enum(['sent', 'received'])
      .optional()
      .describe('Counts the TSDUs that the caller has sent, the default, or received.'),
    calls: calls.optional().describe('Which calls are affected, such as 1 or 2-4. By default, all.'),
    seed: z
      .int()
      .min(0)
      .max(0xffffffff)
      .optional()
      .describe('Chooses from ranges, and where to split or cut. The default is 1.'),
  })
  .superRefine((faults, context) => {
    const refuse = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
    const counted = faults.resetAfter ?? faults.stallAfter ?? faults.truncateAfter;
    if (faults.stallFor && !faults.stallAfter)
      refuse('stallFor', 'there is no stall; say after how many TSDUs it begins');
    if (faults.count && !counted) refuse('count', 'there is no reset, stall or truncation to count TSDUs for');
    if (faults.refuse && counted) refuse('refuse', 'a refused call carries no TSDUs to count');
    if (faults.calls && !(counted ?? faults.split) && !faults.refuse)
      refuse('calls', 'there is no fault for those calls');
  });

export type CallFaults = z.output<typeof callFaults>;
