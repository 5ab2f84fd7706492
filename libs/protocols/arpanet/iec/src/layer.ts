import type { Layer } from '@septet/core';
import { iecService } from '@septet/primitives/iec';
import { ncpService } from '@septet/primitives/ncp';
import * as z from 'zod';
import { iecMachine } from './machine.ts';
import type { IecTypes } from './site.ts';
import { USER_NAME } from './user-program.ts';

const account = z.string().toUpperCase().regex(USER_NAME, 'expected a name of up to 39 letters and digits');

const options = z.strictObject({
  accounts: z.array(account).default([]).describe('The users who may log in here.'),
  terminals: z.int().min(1).max(256).default(64).describe('How many terminals, and how many jobs, the site has.'),
  guests: z.boolean().default(true).describe('The user program may be used without login.'),
  status: z.boolean().default(true).describe('The server answers SSTAT. Otherwise it refuses.'),
  links: z.boolean().default(true).describe('The server makes links. Otherwise it refuses them all.'),
  sixbitOffset: z
    .literal([0o40, 0o60])
    .default(0o40)
    .describe("What is added to SIXBIT to give ASCII: 32 as on DEC's machines, or 48 as RFC 441 prints it."),
  timeout: z.int().min(100).max(600_000).default(20_000).describe('Milliseconds that another site has to answer.'),
});

export type IecOptions = z.output<typeof options>;

export const iecLayer: Layer<IecOptions, IecTypes> = {
  name: 'iec',
  summary: 'RFC 441 inter-entity communication: find users at other sites, and link to their terminals',
  offers: iecService,
  needs: [{ services: [ncpService] }],
  options,
  configure: (chosen, { self, peers }) => ({
    ...chosen,
    host: self.host,
    sites: [...new Set(peers.map(({ host }) => host))],
  }),
  machine: iecMachine,
};
