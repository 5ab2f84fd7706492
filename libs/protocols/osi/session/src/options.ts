import { DEFAULT_MAX_SSDU_SIZE, LARGEST_NUMBER } from '@septet/osi/codecs/dialogue';
import * as z from 'zod';
import { QUARANTINE_UNIT, SMALLEST_SPDU } from './wire/spdu.ts';

const MEBIBYTE = 1024 * 1024;
export const SUBSETS = ['A', 'B', 'C', 'D', 'E'] as const;
const spduSize = z.int().min(SMALLEST_SPDU).max(LARGEST_NUMBER).default(LARGEST_NUMBER);

export const sessionOptions = z.strictObject({
  tsap: z
    .string()
    .regex(/^[ -~]{1,32}$/, 'must be 1 to 32 ASCII characters')
    .default('session')
    .describe('The TSAP of the session layer, on this host and on those that it calls.'),
  subsets: z
    .array(z.enum(SUBSETS))
    .min(1)
    .default([...SUBSETS])
    .describe('The subsets that it supports.'),
  spduSize: spduSize.describe('The longest SPDU that it asks to send, in octets.'),
  maxSpduSize: spduSize.describe('The longest SPDU that it can receive, in octets.'),
  maxSsduSize: z
    .int()
    .min(128)
    .max(256 * MEBIBYTE)
    .default(DEFAULT_MAX_SSDU_SIZE)
    .describe('The longest SSDU that it sends or reassembles, in octets.'),
  maxQuarantineSize: z
    .int()
    .min(0)
    .max(LARGEST_NUMBER * QUARANTINE_UNIT)
    .multipleOf(QUARANTINE_UNIT)
    .default(MEBIBYTE)
    .describe('The largest quarantine unit that it holds in subset B, in octets: a multiple of 128.'),
  blocking: z.boolean().default(true).describe('Whether it blocks SSDUs in subset C, unless the user says.'),
  deblocking: z.boolean().default(true).describe('Whether it lets a peer block SSDUs.'),
  blockingDelay: z
    .int()
    .min(0)
    .max(60_000)
    .default(0)
    .describe('Milliseconds that a blocked SSDU waits for others. With 0, only those that arrive together share.'),
  transportTimeout: z
    .int()
    .min(1)
    .default(30_000)
    .describe('Milliseconds that it keeps a transport connection without a session: before CONNECT, or after the end.'),
});

export type SessionOptions = z.infer<typeof sessionOptions>;

export interface SessionConfig extends SessionOptions {
  readonly host: string;
}
