import type { Layer } from '@septet/core';
import { rnamService } from '@septet/primitives/rnam';
import { noSelectors } from '@septet/rpcnet/codecs/piu';
import * as z from 'zod';
import { hostMachine, type TerminalHostTypes } from './host/machine.ts';
import { terminalDissector } from './wire/dissect.ts';

export const HOST_APPLICATION = 'HOST';

const name = (least: number): z.ZodString =>
  z.string().regex(new RegExp(`^[A-Za-z0-9]{${least},8}$`), 'expected at most 8 letters and digits');

const options = z.strictObject({
  application: name(1).default(HOST_APPLICATION).describe('The name that terminals bind to.'),
  password: name(0).default('').describe('What terminals must give.'),
  hostType: z.enum(['vm', 's7', 'tso']).default('vm').describe('The type of host that a bind message must name.'),
  ports: z.int().min(1).max(128).default(4).describe('How many terminals it serves at once.'),
});

export type TerminalHostOptions = z.output<typeof options>;

export const rpcnetTerminalLayer: Layer<TerminalHostOptions, TerminalHostTypes> = {
  name: 'rpcnet-terminal',
  summary: "The Host Application of RPCNET's Virtual Terminal Protocol, with a small command processor",
  needs: [{ services: [rnamService] }],
  options,
  configure: (given, site) => ({ ...given, host: site.self.host }),
  selectors: noSelectors,
  machine: hostMachine,
  dissector: terminalDissector,
};
