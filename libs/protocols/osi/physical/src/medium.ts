import type { Layer } from '@septet/core';
import { ETHERNET } from '@septet/osi/codecs/ethernet';
import { physicalService } from '@septet/primitives/physical';
import * as z from 'zod';
import { LONGEST_CABLE } from './csma/parameters.ts';
import { lanMachine, type MediumTypes } from './lan.ts';
import { bitRate, probability, transitOptions } from './options.ts';
import { parseEndpoint, udpOption } from './udp-link.ts';

const options = z.strictObject({
  bitRate: bitRate
    .optional()
    .describe('Ties the bit clock to real time; ECMA-82 has 10M. By default it runs as fast as it can.'),
  length: z.number().min(0).max(LONGEST_CABLE).default(500).describe('Metres of cable, with stations evenly spaced.'),
  ...transitOptions,
  dribble: probability.default(0).describe('The chance that 1 to 7 stray bits follow a frame.'),
  udp: udpOption.optional().describe('Also carries the frames as UDP datagrams, one each, as QEMU and GNS3 do.'),
});

export type MediumOptions = z.output<typeof options>;

export const mediumLayer: Layer<MediumOptions, MediumTypes> = {
  name: 'medium',
  summary: 'A LAN with ECMA-82 carrier sense, collisions and backoff, and with faults',
  medium: { kind: 'medium', maxStations: 1024 },
  offers: physicalService,
  needs: [],
  lacks: () => [
    {
      feature: 'short frames',
      reason: 'a LAN discards every frame of less than 64 octets.\nDeclare it under "lines".',
    },
  ],
  options,
  configure({ udp, ...given }, site) {
    if (!udp) return given;
    const [listen, peer] = [parseEndpoint(udp.listen), parseEndpoint(udp.peer)];
    if (listen.host === peer.host && listen.port === peer.port) {
      site.refuse('the UDP link would send its frames to itself. Give "peer" the port of the other end.', 'udp');
    }
    if (listen.host.includes(':') !== peer.host.includes(':') && /^[\d.]+$|:/.test(peer.host)) {
      site.refuse('one end of the UDP link is IPv4 and the other IPv6. Use the same for both.', 'udp');
    }
    return { ...given, udp: { listen, peer } };
  },
  machine: lanMachine,
  listeners: ({ udp }) => (udp ? [{ name: 'frames', protocol: 'UDP', port: udp.listen.port }] : []),
  linkType: ETHERNET,
};
