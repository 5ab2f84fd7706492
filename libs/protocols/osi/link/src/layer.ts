import type { Layer, Placement } from '@septet/core';
import { addressOfStation, addressOption, ETHERNET, isMulticast, NETWORK_LSAP } from '@septet/osi/codecs/ethernet';
import { linkService } from '@septet/primitives/link';
import { physicalService } from '@septet/primitives/physical';
import * as z from 'zod';
import { linkMachine, type LinkTypes } from './machine.ts';
import { frameDissector } from './wire/dissect.ts';
import { isGroupLsap } from './wire/frame.ts';

const lsap = z.int().min(0).max(254);
const individualLsap = lsap.refine((value) => !isGroupLsap(value), 'an individual LSAP is even');

const options = z.strictObject({
  address: addressOption
    .refine((address) => !isMulticast(address), "a station's own address has an even first octet")
    .optional()
    .describe("The station's address. By default the first host has 02:00:00:00:00:01, and so on."),
  multicast: z
    .array(addressOption.refine(isMulticast, 'a multicast address has an odd first octet'))
    .default([])
    .describe('The multicast addresses that it receives, besides broadcast.'),
  lsaps: z.array(individualLsap).default([NETWORK_LSAP]).describe('The LSAPs that a frame for LSAP 255 reaches.'),
  groupLsaps: z
    .array(z.strictObject({ group: lsap.refine(isGroupLsap, 'a group LSAP is odd'), members: z.array(individualLsap) }))
    .default([])
    .describe('Each group LSAP, with the LSAPs that it reaches.'),
});

export type LinkOptions = z.output<typeof options>;

/** Its addresses, and its user's, follow from its position, and so are the same in every network. */
const isUnaddressed = (link: Placement): boolean =>
  [link, ...link.above].every(({ options }) => (options as { address?: string }).address === undefined);

function unaddressedNeighbours(self: Placement, all: readonly Placement[]): string[] {
  const [medium] = self.below;
  if (!isUnaddressed(self) || !(medium?.options as { udp?: unknown } | undefined)?.udp) return [];
  const others = medium?.above.filter((station) => station !== self && isUnaddressed(station)) ?? [];
  return others.map((station) => addressOfStation(station, all));
}

export const linkLayer: Layer<LinkOptions, LinkTypes> = {
  name: 'link',
  summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control',
  offers: linkService,
  needs: [{ services: [physicalService] }],
  speaks: 'link',
  options,
  configure(given, { self, peers, all, refuse }) {
    const address = addressOfStation(self, all);
    const isNamesake = (peer: Placement): boolean =>
      (peer.host !== self.host || peer.name !== self.name) &&
      peer.below[0]?.host === self.below[0]?.host &&
      addressOfStation(peer, all) === address;
    const other = given.address && peers.find(isNamesake);
    if (other) refuse(`host "${other.host}" on the same medium also has ${address}. Choose another.`, 'address');
    const neighbours = unaddressedNeighbours(self, all);
    return { ...given, address, ...(neighbours.length > 0 && { neighbours }) };
  },
  machine: linkMachine,
  dissector: frameDissector,
  linkType: ETHERNET,
};
