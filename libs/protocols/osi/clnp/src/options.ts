import { EMPTY } from '@septet/core';
import { addressOption, LONGEST_LSDU } from '@septet/osi/codecs/ethernet';
import * as z from 'zod';
import { ALWAYS_CARRIED } from './sending.ts';
import { formatNsap, parseNsap } from './wire/address.ts';

const error = 'expected up to 20 octets in hexadecimal, in quotes, such as "49.0001.0000.0000.0001.21"';
const nsap = z
  .string({ error })
  .refine((text) => parseNsap(text) !== undefined, { error, abort: true })
  .overwrite((text) => formatNsap(parseNsap(text) ?? EMPTY));

const stationError = 'expected a station address such as "02:00:00:00:00:01", or over sndcf a number or a name';
const station = z
  .string({ error: stationError })
  .regex(/^[\w.:[\]-]{1,63}$/, { error: stationError })
  .overwrite((text) => addressOption.safeParse(text).data ?? text.toLowerCase());

const link = z.string().optional().describe("Which of this host's links the station is on. The default is the first.");

export const options = z.strictObject({
  address: nsap
    .optional()
    .describe("This host's NSAP address. By default the first host has 49.0001.0000.0000.0001.21, and so on."),
  peers: z
    .array(
      z.strictObject({
        name: z.string().min(1).max(63).toLowerCase().describe('What the layers above call it.'),
        address: nsap.describe('Its NSAP address.'),
        station: station.optional().describe('Its station address, unless a route leads to it.'),
        link,
      }),
    )
    .default([])
    .describe('Hosts outside the topology. Those inside it are known already.'),
  routes: z
    .array(
      z.strictObject({
        prefix: nsap.optional().describe('How the addresses begin. Without it, this is the default route.'),
        station: station.describe('The station address of the next system: its MAC address, or over sndcf its number.'),
        link,
      }),
    )
    .default([])
    .describe('Routes to addresses outside the topology. The longest prefix wins.'),
  forward: z.boolean().optional().describe('Relays PDUs for other hosts. By default a host with several links does.'),
  subset: z
    .enum(['full', 'non-segmenting', 'inactive'])
    .default('full')
    .describe('The form of the PDUs that it sends. It receives all three.'),
  lifetime: z.number().min(0.5).max(127.5).multipleOf(0.5).default(15).describe('Seconds. Each relay takes off 0.5.'),
  checksum: z.boolean().default(true).describe('Puts a checksum on the headers that it sends.'),
  errorReports: z.boolean().default(true).describe('Asks for a report when a PDU that it sent is discarded.'),
  maxPduSize: z
    .int()
    .min(ALWAYS_CARRIED)
    .max(LONGEST_LSDU)
    .default(LONGEST_LSDU)
    .describe('Longer PDUs are segmented.'),
});

export type ClnpOptions = z.output<typeof options>;
