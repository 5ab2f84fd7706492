import type { Layer } from '@septet/core';
import { datagramService } from '@septet/primitives/datagram';
import { networkService } from '@septet/primitives/network';
import { transportService } from '@septet/primitives/transport';
import type { TransportTypes } from './events.ts';
import { transportMachine } from './machine.ts';
import { transportOptions, type TransportOptions } from './options.ts';
import { configure, lacks, requires } from './placement.ts';
import { transportDissector } from './wire/dissect.ts';

export const transportLayer: Layer<TransportOptions, TransportTypes> = {
  name: 'transport',
  summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126',
  offers: transportService,
  needs: [{ services: [datagramService, networkService] }],
  options: transportOptions,
  configure,
  lacks,
  requires,
  machine: transportMachine,
  dissector: transportDissector,
};
