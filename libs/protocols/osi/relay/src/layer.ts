import { bytes, type Layer } from '@septet/core';
import { transportService } from '@septet/primitives/transport';
import { z } from 'zod';
import { relayMachine, type RelayTypes } from './machine.ts';

const options = z.strictObject({
  to: z.string().min(1).describe('The host or address that it calls for each call that it takes.'),
  via: z
    .string()
    .optional()
    .describe('The layer below through which it calls; it takes calls from the others. By default the last in "over".'),
  tsaps: z
    .array(z.string().regex(/^(?!0x(?!([0-9a-f]{2})+$)).+$/i, 'must be text, or 0x and octets in hexadecimal'))
    .default([])
    .describe('The called TSAPs that it takes, as text or 0x…. By default all that no other layer has named.'),
  verbatim: z
    .boolean()
    .optional()
    .describe(
      "Passes on an RFC 1006 client's own CR, and its half-close. By default it does so over TCP, and to a host with a relay.",
    ),
});

export type RelayOptions = z.output<typeof options>;

const selector = (tsap: string): string => (/^0x/i.test(tsap) ? String.fromCharCode(...bytes(tsap.slice(2))) : tsap);

export const relayLayer: Layer<RelayOptions, RelayTypes> = {
  name: 'relay',
  summary: 'A transport relay: carries the calls of one transport service on through another',
  needs: [{ services: [transportService], many: true }],
  options,
  configure({ to, via, tsaps, verbatim }, site) {
    const below = site.self.below.map(({ name }) => name);
    const chosen = via?.toLowerCase() ?? below.at(-1) ?? '';
    if (below.length < 2) site.refuse('relay joins two transport layers. Name both in "over".');
    if (!below.includes(chosen)) site.refuse(`"via" must be one of the layers below: ${below.join(', ')}.`, 'via');
    // Elsewhere the CR would bring a parameter of Septet's own to equipment that may not ignore it.
    const overTcp = site.self.below.some((each) => each.name === chosen && each.below[0]?.layer === 'tcp');
    const understood = verbatim ?? (overTcp || site.peers.some(({ host }) => host === to));
    return { via: chosen, to, tsaps: tsaps.map(selector), ...(!understood && { verbatim: false }) };
  },
  machine: relayMachine,
  selectors: ({ tsaps }) => (tsaps.length > 0 ? tsaps : undefined),
};
