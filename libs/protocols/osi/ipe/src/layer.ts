import type { Layer } from '@septet/core';
import { adaptorService } from '@septet/primitives/adaptor';
import { circuitService } from '@septet/primitives/circuit';
import * as z from 'zod';
import type { AdaptorTypes } from './call.ts';
import { adaptorMachine } from './machine.ts';
import { possibleRates } from './negotiation.ts';
import { isFormat, RATES, SYNCHRONOUS } from './wire/block.ts';
import { ipeDissector } from './wire/dissect.ts';

/** A format as users write it, in any letter case. */
export function normalFormat(text: string): string {
  return text.toLowerCase() === SYNCHRONOUS ? SYNCHRONOUS : text.toUpperCase();
}

const rate = z.string().refine((text) => RATES.includes(text), `expected one of ${RATES.join(', ')}`);
const format = z
  .string()
  .overwrite(normalFormat)
  .refine(isFormat, 'expected data bits, parity and stop bits, such as 8N1 or 7E2; or sync');
const capability = (meaning: string, present = false): z.ZodDefault<z.ZodBoolean> =>
  z.boolean().default(present).describe(meaning);

const options = z.strictObject({
  exchange: capability('It has the parameter exchange. Without, it always uses its defaults.', true),
  channel: z
    .literal([64, 56, 32, 16, 8])
    .default(64)
    .describe('The connection type in kbit/s, which fixes the rate of the exchange.'),
  hunt: capability("It can move to the other adaptor's channel.", true),
  rate: rate.default('9600').describe('The rate in bit/s that it proposes.'),
  format: format.default('8N1').describe('The character format that it proposes.'),
  rates: z.array(rate).optional().describe('The other rates that it can adapt to. By default, all.'),
  formats: z.array(format).optional().describe('The other formats that it can adapt to. By default, all.'),
  defaultRate: rate.default('9600').describe('The rate of a call without an exchange.'),
  defaultFormat: format.default('8N1').describe('The format of a call without an exchange.'),
  maintenance: capability('It sets loops when a caller asks.', true),
  flowControl: capability('It announces end-to-end flow control.'),
  checksParity: capability('It announces that its equipment checks parity.', true),
  sendsClock: capability('It needs to send a network independent clock.'),
  acceptsClock: capability('It can accept a network independent clock.'),
  x30Alignment: capability('It announces that it needs X.30 octet alignment.'),
  modem: capability('It announces that it is connected to a modem.'),
  t1: z.number().min(8000).max(600_000).default(8000).describe('Milliseconds for the whole negotiation.'),
  t2: z.number().min(100).max(600_000).default(3000).describe('Milliseconds for the first parameter block to arrive.'),
  t3: z.number().min(100).max(86_400_000).default(60_000).describe('Milliseconds that a timed loop lasts.'),
});

export type AdaptorOptions = z.output<typeof options>;

export const adaptorLayer: Layer<AdaptorOptions, AdaptorTypes> = {
  name: 'adaptor',
  summary: 'A terminal adaptor that agrees on rate and format in band (ECMA-123)',
  offers: adaptorService,
  needs: [{ services: [circuitService] }],
  options,
  machine: adaptorMachine,
  dissector: ipeDissector,

  configure({ defaultRate, defaultFormat, ...rest }, site) {
    const config = { ...rest, defaults: { rate: defaultRate, format: defaultFormat } };
    if (!possibleRates(config).includes(config.rate))
      site.refuse('A restricted channel carries at most 56000 bit/s.', 'rate');
    return config;
  },
};
