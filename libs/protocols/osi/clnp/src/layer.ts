import type { Layer } from '@septet/core';
import { datagramService } from '@septet/primitives/datagram';
import { linkService } from '@septet/primitives/link';
import { configure, forwards, lacks } from './configure.ts';
import { clnpMachine } from './machine.ts';
import { options, type ClnpOptions } from './options.ts';
import type { ClnpTypes } from './types.ts';
import { clnpDissector } from './wire/dissect.ts';

export const clnpLayer: Layer<ClnpOptions, ClnpTypes> = {
  name: 'clnp',
  summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports',
  offers: datagramService,
  needs: [{ services: [linkService], many: true }],
  forwards,
  lacks,
  options,
  configure,
  machine: clnpMachine,
  dissector: clnpDissector,
  reaches: ({ peers }) => peers.map(({ name }) => name),
};
