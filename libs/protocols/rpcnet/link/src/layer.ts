import type { Layer } from '@septet/core';
import { physicalService } from '@septet/primitives/physical';
import { rpcnetLinkService } from '@septet/primitives/rpcnet';
import { directoryOf, LINK_LAYER } from '@septet/rpcnet/codecs/piu';
import * as z from 'zod';
import type { LinkTypes } from './link.ts';
import { linkMachine } from './machine.ts';
import { blockDissector } from './wire/dissect.ts';

const options = z.strictObject({
  helloInterval: z.int().min(10).max(60_000).default(1000).describe('Milliseconds between Hellos on an idle link.'),
  linkTimeout: z
    .int()
    .min(30)
    .max(600_000)
    .default(5000)
    .describe('Milliseconds of silence after which a link is down.'),
  probeInterval: z
    .int()
    .min(1)
    .max(60_000)
    .default(40)
    .describe('Milliseconds to wait for an acknowledgement before asking for one. It doubles with each try.'),
  queueLimit: z.int().min(8).max(1_000_000).default(32_768).describe('Packets that may wait for one line.'),
  softwareLevel: z.int().min(0).max(255).default(1).describe('SOFLV. A neighbour with another level is refused.'),
});

export type LinkOptions = z.output<typeof options>;

export const rpcnetLinkLayer: Layer<LinkOptions, LinkTypes> = {
  name: LINK_LAYER,
  summary: "RPCNET's Network Connection Handler: full-duplex BSC on each of a node's lines",
  offers: rpcnetLinkService,
  needs: [{ services: [physicalService], many: true }],
  requires: () => [{ feature: 'short frames', otherwise: 'the link will never come up' }],
  mustMatch: ['softwareLevel'],
  options,
  configure(given, site) {
    if (given.linkTimeout < 3 * given.helloInterval) {
      site.refuse('linkTimeout must be at least three times helloInterval, or an idle link would fail.', 'linkTimeout');
    }
    return { ...given, ...directoryOf(site) };
  },
  machine: linkMachine,
  dissector: blockDissector,
};
