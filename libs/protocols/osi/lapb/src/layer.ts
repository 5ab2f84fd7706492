import { FCS_LENGTH } from '@septet/codecs/hdlc';
import type { Layer, Placement, Site } from '@septet/core';
import { circuitService } from '@septet/primitives/circuit';
import { datalinkService } from '@septet/primitives/datalink';
import { physicalService } from '@septet/primitives/physical';
import * as z from 'zod';
import { lapbMachine, type LapbTypes } from './leased.ts';
import { x75Machine, type X75Types } from './switched.ts';
import { frameDissector, lapbDissector, x75Dissector } from './wire/dissect.ts';
import { headerLength, type Modulo } from './wire/frame.ts';

/** The first link type for private use. Wireshark must be told that it is LAPB. */
const LINKTYPE_USER0 = 147;
const STANDARD_PACKET_SIZE = 128;
const LARGEST_PACKET = 4096 + 4;
const FASTEST_STANDARD_RATE = 9600;

const modulo = z.literal([8, 128]).default(8);
const rate = z.int().min(50).max(2_048_000).optional();

const lapbOptions = z.strictObject({
  role: z
    .enum(['dte', 'dce'])
    .optional()
    .describe('Which address it takes. By default a switch is the DCE, or else the later host.'),
  modulo: modulo.describe('Sequence numbering; the same at both ends.'),
  k: z
    .int()
    .min(1)
    .max(127)
    .default(3)
    .describe('The most I frames that await acknowledgement; the same at both ends.'),
  n1: z
    .int()
    .min(1080)
    .max(65_536)
    .multipleOf(8)
    .optional()
    .describe('The most bits in a frame. By default, what the packet size needs.'),
  n2: z.int().min(1).max(1000).default(20).describe('Attempts before the link is given up.'),
  t1: z
    .number()
    .positive()
    .optional()
    .describe(
      'Milliseconds to wait for an answer. By default 3.5 times the longest frame, at the rate or at 9600 bit/s.',
    ),
  t3: z
    .number()
    .positive()
    .optional()
    .describe('Milliseconds of silence after which the link is given up. Off by default.'),
  rate: rate.describe('The line speed in bit/s, such as 2400, 4800 or 9600. By default frames take no time.'),
});

const x75Options = z.strictObject({
  modulo: modulo.describe('With 128 it offers the extended mode, and falls back to 8.'),
  k: z
    .int()
    .min(1)
    .max(127)
    .optional()
    .describe('The most I frames that await acknowledgement. By default 7, or 80 in the extended mode.'),
  blockSize: z
    .literal([128, 256, 512, 1024, 2048])
    .default(2048)
    .describe('The largest transport block that a frame must hold, which fixes N1.'),
  n2: z.int().min(1).max(1000).default(20).describe('Attempts before the link is given up. N2 × T1 is at least 60 s.'),
  t1: z.number().min(2500).max(7000).default(3000).describe('Milliseconds to wait for an answer.'),
  t3: z
    .number()
    .min(30_000)
    .max(60_000)
    .default(60_000)
    .describe('Milliseconds of silence after which the call is cleared.'),
  rate: rate.describe('The circuit speed in bit/s. By default frames take no time.'),
});

export type LapbOptions = z.output<typeof lapbOptions>;
export type X75Options = z.output<typeof x75Options>;

/** TR/16 Appendix I: N1 = (A + C + P + FCS) × 8. */
export function frameBits(packetLength: number, modulo: Modulo): number {
  return (headerLength(modulo) + packetLength + FCS_LENGTH) * 8;
}

function farEnd({ self, peers }: Site<LapbOptions>): Placement<LapbOptions> | undefined {
  const line = self.below[0]?.host;
  return peers.find((peer) => (peer.host !== self.host || peer.name !== self.name) && peer.below[0]?.host === line);
}

function roleOf(self: Placement<LapbOptions>, far: Placement<LapbOptions> | undefined): 'dte' | 'dce' {
  if (self.options.role) return self.options.role;
  if (far?.options.role) return far.options.role === 'dte' ? 'dce' : 'dte';
  const rank = (end: Placement): number => Number(end.above.some(({ layer }) => layer === 'x25-switch'));
  if (!far) return rank(self) ? 'dce' : 'dte';
  const order = rank(self) - rank(far) || self.hostIndex - far.hostIndex || self.name.localeCompare(far.name);
  return order > 0 ? 'dce' : 'dte';
}

/** The longest packet of the packet levels at the ends of a line. A switch follows the terminal that it serves. */
function longestPacket(ends: readonly Placement[]): number {
  const terminals = ends.flatMap(({ above }) => above).filter(({ layer }) => layer === 'x25');
  const lengths = terminals.map(({ options }) => {
    const { packetSize, modulo } = options as { packetSize: number; modulo: Modulo };
    return Math.max(packetSize, STANDARD_PACKET_SIZE) + (modulo === 8 ? 3 : 4);
  });
  return lengths.length > 0 ? Math.max(...lengths) : LARGEST_PACKET;
}

function checkWindow(k: number, modulo: Modulo, site: Pick<Site<unknown>, 'refuse'>): void {
  if (k >= modulo) site.refuse(`k is at most 7 with modulo 8. Lower it, or set "modulo: 128".`, 'k');
}

export const lapbLayer: Layer<LapbOptions, LapbTypes> = {
  name: 'lapb',
  summary: 'The link level of X.25 on a leased line (ECMA TR/16)',
  offers: datalinkService,
  needs: [{ services: [physicalService] }],
  requires: () => [{ feature: 'short frames', otherwise: 'the link will never come up' }],
  speaks: 'lapb',
  options: lapbOptions,
  machine: lapbMachine,
  dissector: lapbDissector,
  dissectorFor: ({ modulo }) => frameDissector('lapb', { fcs: true, modulo }, 'x25'),
  linkType: LINKTYPE_USER0,

  configure(options, site) {
    const { modulo, k, n2, t3, rate } = options;
    const far = farEnd(site);
    checkWindow(k, modulo, site);
    for (const shared of ['modulo', 'k'] as const) {
      if (!far || far.options[shared] === options[shared]) continue;
      site.refuse(`Both ends of a line need the same ${shared}, but "${far.host}" has ${far.options[shared]}.`, shared);
    }
    if (options.role && options.role === far?.options.role) {
      site.refuse(`Both ends of the line are the ${options.role.toUpperCase()}. Leave out one "role".`, 'role');
    }
    const needed = frameBits(longestPacket(far ? [site.self, far] : [site.self]), modulo);
    const n1 = options.n1 ?? needed;
    if (n1 < needed) site.refuse(`The packets on this line need an n1 of ${needed}. Raise it or leave it out.`, 'n1');
    const t1 = options.t1 ?? (3.5 * n1 * 1000) / (rate ?? FASTEST_STANDARD_RATE);
    const maxInformation = (n1 - frameBits(0, modulo)) / 8;
    return { profile: 'lapb', role: roleOf(site.self, far), modulo, k, maxInformation, n2, t1, t3, rate };
  },
};

export const x75Layer: Layer<X75Options, X75Types> = {
  name: 'x75',
  summary: 'The X.75 single link procedure on a switched circuit (T.70 3.3.2)',
  offers: datalinkService,
  needs: [{ services: [circuitService] }],
  options: x75Options,
  machine: x75Machine,
  dissector: x75Dissector,
  dissectorFor: ({ modulo }) => frameDissector('x75', { fcs: true, modulo }),
  linkType: LINKTYPE_USER0,

  configure({ modulo, k = modulo === 8 ? 7 : 80, blockSize, n2, t1, t3, rate }, site) {
    checkWindow(k, modulo, site);
    if (n2 * t1 < 60_000)
      site.refuse(`T.70 wants N2 × T1 to be at least 60 s. Raise n2 to ${Math.ceil(60_000 / t1)}.`, 'n2');
    // T.70 3.3.2.3.2 s): N1 is 1080 + n × 1024 bits, and 16 more in the extended mode.
    const n1 = (modulo === 8 ? 1080 : 1096) + (blockSize - 128) * 8;
    return { profile: 'x75', modulo, k, maxInformation: (n1 - frameBits(0, modulo)) / 8, n2, t1, t3, rate };
  },
};
