import * as z from 'zod';
import type { Channels, Range } from './level/profile.ts';
import { HIGHEST_CHANNEL } from './wire/packet.ts';

/** TR/16 7.6 wants a DTE to cope with channels up to this one. */
const HIGHEST_DEFAULT_CHANNEL = 2047;

const address = z.string().regex(/^\d{1,15}$/, 'expected 1 to 15 digits');
const channel = z.int().min(1).max(HIGHEST_CHANNEL);
const range = z.tuple([channel, channel]).optional();
const milliseconds = z.number().min(1).max(86_400_000);

/** A key of `routes`. */
export const prefix = z.string().regex(/^(\d{1,15}|default)$/, 'expected the first digits of an address, or "default"');

export const modulo = z.literal([8, 128]).default(8);

export const timerOptions = {
  t10: milliseconds.default(60_000).describe('Milliseconds in which a restart indication must be answered.'),
  t11: milliseconds.default(180_000).describe('Milliseconds in which an incoming call must be answered.'),
  t12: milliseconds.default(60_000).describe('Milliseconds in which a reset indication must be answered.'),
  t13: milliseconds.default(60_000).describe('Milliseconds in which a clear indication must be answered.'),
  t20: milliseconds.default(180_000).describe('Milliseconds that a DTE waits after a restart request.'),
  t21: milliseconds.default(200_000).describe('Milliseconds that a DTE waits after a call request.'),
  t22: milliseconds.default(180_000).describe('Milliseconds that a DTE waits after a reset request.'),
  t23: milliseconds.default(180_000).describe('Milliseconds that a DTE waits after a clear request.'),
  lineWait: milliseconds.default(5000).describe('Milliseconds that a call waits for a line that is down.'),
  delivery: milliseconds
    .optional()
    .describe('Resets a circuit whose data is unacknowledged for this many milliseconds. Off by default.'),
  idle: milliseconds
    .optional()
    .describe('Clears a call on which nothing arrives for this many milliseconds. Off by default.'),
};

export const terminalOptions = z.strictObject({
  address: address.optional().describe('Its X.121 address. By default 1001 for the first host, 1002 for the second.'),
  answers: z
    .array(prefix)
    .default([])
    .describe('Further address prefixes whose calls it takes. "default" is any address that no other host has.'),
  directory: z.record(z.string(), address).default({}).describe('Names for addresses outside the topology.'),
  modulo: modulo.describe('Packet numbering.'),
  packetSize: z
    .literal([16, 32, 64, 128, 256, 512, 1024, 2048, 4096])
    .default(128)
    .describe('Octets of data in a packet. Calls negotiate any value but 128.'),
  window: z
    .int()
    .min(1)
    .max(127)
    .default(2)
    .describe('Packets that may await acknowledgement. Calls negotiate any value but 2.'),
  channels: z
    .strictObject({ incoming: range, twoWay: range, outgoing: range })
    .optional()
    .describe('Ranges of logical channels, each as [lowest, highest]. By default all up to 2047 are two-way.'),
  permanent: z
    .record(z.string().regex(/^[1-9]\d{0,3}$/, 'expected a channel number'), z.string())
    .default({})
    .describe('Permanent circuits: the host at the other end of each channel.'),
  maxNsdu: z
    .int()
    .min(128)
    .max(16 * 2 ** 20)
    .default(65_536)
    .describe('Octets in a complete packet sequence.'),
  diagnostics: z
    .record(z.string().regex(/^\d{1,3}$/, 'expected a code'), z.string())
    .default({})
    .describe('What this network means by its diagnostic codes.'),
  ...timerOptions,
});

export type TerminalOptions = z.output<typeof terminalOptions>;

export function channelsOf({ permanent: circuits, channels }: TerminalOptions): Channels {
  const permanent = Object.keys(circuits).map(Number);
  const lowest = Math.max(0, ...permanent) + 1;
  const rest: Range | undefined = lowest <= HIGHEST_DEFAULT_CHANNEL ? [lowest, HIGHEST_DEFAULT_CHANNEL] : undefined;
  return { permanent, ...(channels ?? { twoWay: rest }) };
}

export function ascending({ permanent, incoming, twoWay, outgoing }: Channels): boolean {
  const ranges = [...permanent.map((each): Range => [each, each]), incoming, twoWay, outgoing].filter((each) => !!each);
  return ranges.every(
    ([lowest, highest], index) =>
      lowest <= highest && highest <= HIGHEST_CHANNEL && lowest > (ranges[index - 1]?.[1] ?? 0),
  );
}

export function routesOf<Target>(routes: Readonly<Record<string, Target>>): [string, Target][] {
  return Object.entries(routes).map(([digits, target]) => [digits === 'default' ? '' : digits, target]);
}
