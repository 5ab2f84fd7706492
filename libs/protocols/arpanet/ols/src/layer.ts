import type { Layer } from '@septet/core';
import { ncpService } from '@septet/primitives/ncp';
import { olsService } from '@septet/primitives/ols';
import * as z from 'zod';
import type { ServerTypes } from './server/interface.ts';
import { serverMachine } from './server/machine.ts';
import { userMachine, type UserTypes } from './user/machine.ts';

const SITES_OF_1970 = ['UCLA', 'SRI', 'UTAH', 'BBN', 'MIT', 'SDC', 'RAND'];

const options = z.strictObject({
  sites: z
    .array(z.string().toUpperCase())
    .optional()
    .describe("The user names that may log in. By default, RFC 74's seven sites and the topology's hosts."),
  users: z.int().min(1).max(256).default(16).describe("The pairs of sockets in the Interface's pool."),
  loadTime: z.int().min(0).max(5000).default(100).describe('Milliseconds that the Logger takes to load the Interface.'),
  timeout: z
    .int()
    .min(100)
    .max(600_000)
    .default(30_000)
    .describe('Milliseconds that a caller has to complete its connections.'),
});

export type OlsOptions = z.output<typeof options>;

export const olsLayer: Layer<OlsOptions, ServerTypes> = {
  name: 'ols',
  summary: "RFC 74's Logger and Interface, with a stand-in for the UCSB On-Line System that plots functions",
  needs: [{ services: [ncpService] }],
  options,
  configure: ({ sites, ...rest }, { all }) => ({
    ...rest,
    sites: sites ?? [...new Set([...SITES_OF_1970, ...all.map(({ host }) => host.toUpperCase())])],
  }),
  machine: serverMachine,
};

export const olsUserLayer: Layer<Record<string, never>, UserTypes> = {
  name: 'ols-user',
  summary: "RFC 74's user side: it logs into the Interface, sends keys and receives records",
  offers: olsService,
  needs: [{ services: [ncpService] }],
  partner: olsLayer.name,
  options: z.strictObject({}),
  configure: (_options, { all, self }) => ({ server: (all.find(({ layer }) => layer === olsLayer.name) ?? self).host }),
  machine: userMachine,
};
