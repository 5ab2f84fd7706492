import { EncodeError, type Layer } from '@septet/core';
import { bitstreamService } from '@septet/primitives/bitstream';
import { pagerService, pagingService } from '@septet/primitives/paging';
import * as z from 'zod';
import { BAUD_RATES, checkAddress } from './call.ts';
import { pager, type PagerTypes } from './pager.ts';
import { transmitter, type TransmitterTypes } from './transmitter.ts';
import { pocsagDissector } from './wire/dissect.ts';
import { CHARACTER_SETS, type CharacterSet } from './wire/text.ts';

const characterSet = z
  .enum(Object.keys(CHARACTER_SETS) as [CharacterSet])
  .default('international')
  .describe('What the national positions of alphabet No. 5 hold.');

const transmitterOptions = z.strictObject({
  baud: z.literal(BAUD_RATES).default(1200).describe('Bits per second.'),
  characterSet,
  queue: z.int().min(1).max(100_000).default(1000).describe('How many calls may wait.'),
});

const pagerOptions = z.strictObject({
  addresses: z
    .array(z.int())
    .max(1000)
    .default([])
    .describe('The identities that it answers to. With none, it shows every page.'),
  baud: z.literal(BAUD_RATES).optional().describe('The only speed that it hears. By default it hears all.'),
  characterSet,
});

const common = { needs: [{ services: [bitstreamService] }], dissector: pocsagDissector };

export const pocsagTransmitterLayer: Layer<z.output<typeof transmitterOptions>, TransmitterTypes> = {
  ...common,
  name: 'pocsag-transmitter',
  summary: 'A paging transmitter that queues calls and packs them into batches (CCIR 584)',
  offers: pagingService,
  partner: 'pocsag-pager',
  options: transmitterOptions,
  configure: (options) => options,
  machine: transmitter,
};

export const pocsagPagerLayer: Layer<z.output<typeof pagerOptions>, PagerTypes> = {
  ...common,
  name: 'pocsag-pager',
  summary: 'A pager, or a monitor of all pages (CCIR 584)',
  offers: pagerService,
  partner: 'pocsag-transmitter',
  options: pagerOptions,
  configure(options, site) {
    try {
      options.addresses.forEach(checkAddress);
    } catch (error) {
      if (error instanceof EncodeError) site.refuse(error.message, 'addresses');
    }
    const senders = site.self.below[0]?.above.filter(({ layer }) => layer === pocsagTransmitterLayer.name) ?? [];
    const speeds = senders.map((sender) => (sender.options as z.output<typeof transmitterOptions>).baud);
    if (options.baud && speeds.length > 0 && !speeds.includes(options.baud)) {
      site.warn(`it hears no page, because they are sent at ${speeds[0]} bit/s.\nChange or remove "baud".`, 'baud');
    }
    return options;
  },
  machine: pager,
};
