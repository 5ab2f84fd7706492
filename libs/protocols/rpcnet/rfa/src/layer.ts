import type { Layer } from '@septet/core';
import { rfaService } from '@septet/primitives/rfa';
import { rnamService } from '@septet/primitives/rnam';
import { directoryOf, noSelectors } from '@septet/rpcnet/codecs/piu';
import * as z from 'zod';
import type { ClientTypes } from './client/client.ts';
import { clientMachine } from './client/machine.ts';
import { serverMachine } from './server/machine.ts';
import type { ServerTypes } from './server/server.ts';
import { rfaDissector } from './wire/dissect.ts';

const milliseconds = z.int().min(10).max(86_400_000);

const common = {
  maxMessage: z.int().min(64).max(65_535).default(65_535).describe('The most octets in one request or reply.'),
  statusTimeout: milliseconds.default(2000).describe('Milliseconds that a sender waits for a status before it asks.'),
  retryInterval: milliseconds.default(1000).describe('Milliseconds between tries to restart a transfer.'),
  restartTimeout: milliseconds
    .default(60_000)
    .describe('Milliseconds after which an interrupted transfer is given up.'),
};

const clientOptions = z.strictObject({
  ...common,
  connectTimeout: milliseconds
    .default(3000)
    .describe('Milliseconds for which a server that is not there is tried again.'),
});

const serverOptions = z.strictObject({
  ...common,
  password: z
    .string()
    .regex(/^[A-Za-z0-9]{0,8}$/, 'expected at most 8 letters and digits')
    .default('')
    .describe(
      'What users must give. Two servers exchange files only if the sender has the same, or the receiver none.',
    ),
  superUsers: z.array(z.string()).default([]).describe("Users, as host/name, who may cancel others' reservations."),
  maxUsers: z.int().min(1).max(256).default(256).describe('Users on one connection.'),
  maxReservations: z.int().min(1).max(100_000).default(4096).describe('Reservations and open files, in all.'),
  maxTransfers: z.int().min(1).max(200).default(64).describe('Transfers under way at once.'),
});

export type RfaClientOptions = z.output<typeof clientOptions>;
export type RfaServerOptions = z.output<typeof serverOptions>;

const application = { needs: [{ services: [rnamService] }], selectors: noSelectors, dissector: rfaDissector };

export const rfaClientLayer: Layer<RfaClientOptions, ClientTypes> = {
  ...application,
  name: 'rfa-client',
  summary: "Remote File Access over RPCNET, the RFAP: this host's users reach other hosts' files",
  offers: rfaService,
  options: clientOptions,
  configure: (given, site) => ({ ...given, ...directoryOf(site) }),
  machine: clientMachine,
};

export const rfaServerLayer: Layer<RfaServerOptions, ServerTypes> = {
  ...application,
  name: 'rfa-server',
  summary: "Remote File Access over RPCNET, the RFAC: serves this host's file store",
  options: serverOptions,
  configure: (given, site) => ({ ...given, ...directoryOf(site) }),
  storage: 'files',
  machine: serverMachine,
};
