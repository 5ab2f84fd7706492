import { selectorOption } from '@septet/iso/codecs/names';
import * as z from 'zod';

const MEBIBYTE = 1024 * 1024;
export const LONGEST_TSAP = 32;
/** Any SPDU's parameters fit a TSDU of this size, with room for data. */
export const SMALLEST_TSDU = 80;

export const isoSessionOptions = z.strictObject({
  tsap: selectorOption('0001', LONGEST_TSAP).describe('Its TSAP, and the one that it calls, in hexadecimal.'),
  selector: selectorOption('0001').describe('Its session selector, and the one that it calls, in hexadecimal.'),
  strict: z.boolean().default(false).describe('Whether it refuses calls to any other TSAP or session selector.'),
  tsduSize: z
    .int()
    .min(0)
    .max(65_535)
    .refine((size) => size === 0 || size >= SMALLEST_TSDU, `must be 0, or at least ${SMALLEST_TSDU}`)
    .default(0)
    .describe('It asks for segmenting into TSDUs of this many octets. With 0 it segments only if a caller asks.'),
  maxSsduSize: z
    .int()
    .min(10_240)
    .max(15 * MEBIBYTE)
    .default(4 * MEBIBYTE)
    .describe('The longest SSDU that it sends or receives, in octets.'),
  timeout: z
    .int()
    .min(1)
    .default(30_000)
    .describe('Milliseconds that it waits for a CONNECT, for the answer to one, or for the peer to close at the end.'),
});

export type IsoSessionOptions = z.infer<typeof isoSessionOptions>;
