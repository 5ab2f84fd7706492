import type { Layer } from '@septet/core';
import { relayingOf } from '@septet/osi/codecs/relaying';
import { networkService } from '@septet/primitives/network';
import { transportService } from '@septet/primitives/transport';
import * as z from 'zod';
import { t70Dissector } from '../wire/dissect.ts';
import type { TransportTypes } from './connection.ts';
import { transportMachine } from './machine.ts';

const extension = z.string().regex(/^\d{1,16}$/, 'expected 1 to 16 digits');
const establishmentTimer = z.number().min(15_000).max(75_000).default(45_000);

const options = z.strictObject({
  blockSize: z
    .literal([128, 256, 512, 1024, 2048])
    .default(2048)
    .describe('The largest data block that it proposes or accepts.'),
  recovery: z
    .boolean()
    .default(false)
    .describe('Reports resets and rejected blocks with T-EXCEPTION, and keeps the connection.'),
  extensions: z
    .array(extension)
    .default([])
    .describe('The terminals of a multi-terminal configuration. Each is a TSAP. By default it stands alone.'),
  mailbox: extension
    .optional()
    .describe('The extension that takes calls for no terminal in particular, and those that a terminal refuses.'),
  retries: z.int().min(0).max(10).default(0).describe('Further TCRs when the called terminal is occupied.'),
  otherExtension: z
    .enum(['accept', 'disconnect'])
    .default('accept')
    .describe('What a caller does when another extension answers, or none.'),
  maxTsdu: z
    .int()
    .min(128)
    .max(2 ** 25)
    .default(2 ** 20)
    .describe('Octets in a TSDU that it receives.'),
  t02: establishmentTimer.describe('T0.2: milliseconds that it waits for a TCR.'),
  t03: z.number().min(2000).max(10_000).default(6000).describe('T0.3: milliseconds that it waits after a TBR.'),
  t11: establishmentTimer.describe('T1.1: milliseconds that it waits for the answer to a TCR.'),
});

export type T70Options = z.output<typeof options>;

export const t70Layer: Layer<T70Options, TransportTypes> = {
  name: 't70',
  summary: 'The basic transport service of Teletex and Group 4 facsimile (T.70)',
  offers: transportService,
  needs: [{ services: [networkService] }],
  lacks: () => [
    { feature: 'expedited data', reason: 'T.70 has none.\nPut "transport", in class 1 or higher, in place of "t70".' },
  ],
  requires: ({ blockSize: amount }) => [
    {
      feature: 'long data units',
      amount,
      option: 'blockSize',
      otherwise: `its blocks of ${amount} octets will not pass`,
    },
  ],
  options,
  machine: transportMachine,
  dissector: t70Dissector,

  configure(given, site) {
    if (given.mailbox && given.extensions.length === 0)
      site.refuse('A mailbox stands in for terminals. List them in "extensions".', 'mailbox');
    const network = site.self.below[0];
    const link = network?.layer === 't70-network' ? (network.below[0]?.options as { blockSize?: number }) : {};
    // 3.3.3.3.1: on a circuit, a block is never cut up to fit a frame.
    return { ...given, blockSize: Math.min(given.blockSize, link.blockSize ?? Infinity), ...relayingOf(site) };
  },
};
