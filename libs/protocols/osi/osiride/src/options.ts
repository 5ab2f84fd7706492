import { commonOptions } from '@septet/osi/file';
import * as z from 'zod';

const MOST_CONNECTIONS = 254;

const connections = z.int().min(1).max(MOST_CONNECTIONS).default(1);

/** The two limits are those of ISIDE's OPEN (4.1), with the meanings that it gives them. */
export const osirideOptions = z.strictObject({
  maxin: connections.describe('Connections that this facility requests at once. Further transfers wait their turn.'),
  maxout: connections.describe('Connections that it accepts at once. Further ones are refused.'),
  convention: z
    .boolean()
    .optional()
    .describe("Offer and agree to Septet's special convention, for digests, unless this is false."),
  ...commonOptions,
});

export type OsirideConfig = z.infer<typeof osirideOptions>;

/** The default stays out of a plan, so that the same plan suits the first release. */
export function hasConvention({ convention = true }: OsirideConfig): boolean {
  return convention;
}

export function faultOfLimits({ maxin, maxout }: OsirideConfig): string | undefined {
  return maxin + maxout > MOST_CONNECTIONS
    ? `maxin and maxout may add up to ${MOST_CONNECTIONS}. Lower one of them.`
    : undefined;
}
