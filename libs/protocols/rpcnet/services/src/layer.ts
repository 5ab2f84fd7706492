import type { Layer } from '@septet/core';
import { rnamService } from '@septet/primitives/rnam';
import { rpcnetPacketService, rpcnetSessionService } from '@septet/primitives/rpcnet';
import { directoryOf, LARGEST_WINDOW, nodeNamed, noSelectors } from '@septet/rpcnet/codecs/piu';
import * as z from 'zod';
import { servicesMachine } from './machine.ts';
import type { ServicesTypes } from './manager.ts';
import { servicesDissector } from './wire/dissect.ts';

const milliseconds = z.int().min(10).max(3_600_000);

const options = z.strictObject({
  maxUnits: z.int().min(1).max(255).default(255).describe('Logical units that may be open at once.'),
  maxPorts: z.int().min(1).max(255).default(200).describe('Logical units that one application may have.'),
  maxLength: z.int().min(1).max(65_535).default(32_768).describe('The longest request unit, in octets.'),
  window: z
    .int()
    .min(1)
    .max(LARGEST_WINDOW)
    .default(LARGEST_WINDOW)
    .describe("W: the widest window that this host's sessions agree to, in packets."),
  resendInterval: milliseconds
    .default(1000)
    .describe('Milliseconds before a message to another manager is sent again.'),
  requestTimeout: milliseconds
    .default(10_000)
    .describe('Milliseconds that a BIND, an inquiry or guaranteed mail waits for its answer.'),
});

export type ServicesOptions = z.output<typeof options>;

export const rpcnetServicesLayer: Layer<ServicesOptions, ServicesTypes> = {
  name: 'rpcnet-services',
  summary: "RPCNET's Network Services Manager: RNAM, session set-up, mail, inquiries and operator commands",
  offers: rnamService,
  needs: [{ services: [rpcnetSessionService] }, { services: [rpcnetPacketService] }],
  options,
  configure(given, site) {
    const directory = directoryOf(site);
    return { ...given, ...directory, hosts: site.peers.flatMap(({ host }) => nodeNamed(directory, host) ?? []) };
  },
  selectors: noSelectors,
  storage: 'state',
  machine: servicesMachine,
  dissector: servicesDissector,
};
