import type { Layer } from '@septet/core';
import { ncpService } from '@septet/primitives/ncp';
import { transportService } from '@septet/primitives/transport';
import * as z from 'zod';
import { ncpMachine } from './machine.ts';
import type { NcpTypes } from './state.ts';
import { ncpDissector } from './wire/dissect.ts';

const milliseconds = z.int().min(1).max(600_000);

const options = z.strictObject({
  tsap: z
    .string()
    .regex(/^[ -~]{1,32}$/, 'expected 1 to 32 ASCII characters')
    .default('ncp')
    .describe('Its transport selector, the same on every host.'),
  sockets: z.int().min(1).max(4096).default(1024).describe('How many sockets may be in use at once.'),
  queueTime: milliseconds.default(10_000).describe('Milliseconds that a call waits for a socket to take it.'),
  connectTime: milliseconds.default(30_000).describe('Milliseconds that a request waits for the foreign host.'),
});

export type NcpOptions = z.output<typeof options>;

export const ncpLayer: Layer<NcpOptions, NcpTypes> = {
  name: 'ncp',
  summary: 'ARPANET-style sockets: simplex connections with byte sizes of 8, 32 and 36 bits',
  offers: ncpService,
  needs: [{ services: [transportService] }],
  mustMatch: ['tsap'],
  options,
  configure: (chosen, { self }) => ({ ...chosen, host: self.host }),
  selectors: ({ tsap }) => [tsap],
  machine: ncpMachine,
  dissector: ncpDissector,
};
