import type { Layer, Placement } from '@septet/core';
import { datagramService } from '@septet/primitives/datagram';
import { networkService } from '@septet/primitives/network';
import { transportService } from '@septet/primitives/transport';
import { resolveOptions, type NetworkKind } from './config.ts';
import type { TransportTypes } from './events.ts';
import { transportMachine } from './machine.ts';
import { transportOptions, type TransportOptions } from './options.ts';
import { transportDissector } from './wire/dissect.ts';

function kindOf(below: Placement | undefined): NetworkKind {
  if (below?.layer === 'tcp') return 'tcp';
  return below?.offers?.mode === 'datagram' ? 'connectionless' : 'connection';
}

export const transportLayer: Layer<TransportOptions, TransportTypes> = {
  name: 'transport',
  summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126',
  offers: transportService,
  needs: [{ services: [datagramService, networkService] }],
  options: transportOptions,
  configure: (options, site) => ({
    ...resolveOptions(options, kindOf(site.self.below[0]), (message, option) => site.refuse(message, option)),
    ...(site.self.above.some(({ layer }) => layer === 'relay') && { relayed: true }),
  }),
  machine: transportMachine,
  dissector: transportDissector,
};
