import type { Layer } from '@septet/core';
import { rnamService } from '@septet/primitives/rnam';
import { spoolService } from '@septet/primitives/spool';
import { noSelectors } from '@septet/rpcnet/codecs/piu';
import * as z from 'zod';
import { spoolMachine } from './machine.ts';
import type { SpoolTypes } from './spool.ts';
import { SHORTEST_BLOCK } from './wire/block.ts';
import { spoolDissector } from './wire/dissect.ts';

export const LARGEST_SPOOL_FILE = 8 * 2 ** 20;

const milliseconds = z.int().min(10).max(86_400_000);

const options = z.strictObject({
  blockLength: z.int().min(SHORTEST_BLOCK).max(32_768).default(4096).describe('The longest block, in octets.'),
  formats: z
    .array(z.enum(['net', 'native']))
    .min(1)
    .default(['net', 'native'])
    .describe('The formats that it sends and takes, best first.'),
  receivers: z.int().min(0).max(32).default(2).describe('How many hosts may send to it at once.'),
  timeout: milliseconds.default(10_000).describe('Milliseconds that a receiver waits for a block, twice over.'),
  retryInterval: milliseconds.default(2000).describe('Milliseconds between tries to reach a receiver.'),
  retryTimeout: milliseconds
    .default(60_000)
    .describe('Milliseconds after which a file that cannot be sent is given up, if its user still waits.'),
  maxFileSize: z
    .int()
    .min(1)
    .max(LARGEST_SPOOL_FILE)
    .default(LARGEST_SPOOL_FILE)
    .describe('The largest file, in octets.'),
  maxFiles: z.int().min(1).max(1024).default(32).describe('Files that may wait to be sent.'),
});

export type SpoolOptions = z.output<typeof options>;

export const rpcnetSpoolLayer: Layer<SpoolOptions, SpoolTypes> = {
  name: 'rpcnet-spool',
  summary: "RPCNET's Spool-to-Spool Protocol: sends and receives print, punch and input files",
  offers: spoolService,
  needs: [{ services: [rnamService] }],
  options,
  configure: (given) => given,
  selectors: noSelectors,
  storage: 'files',
  machine: spoolMachine,
  dissector: spoolDissector,
};
