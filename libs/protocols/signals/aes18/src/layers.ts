import type { Layer, Placement } from '@septet/core';
import { framingService, messagingService } from '@septet/primitives/aes18';
import { bitstreamService } from '@septet/primitives/bitstream';
import * as z from 'zod';
import { CLASSES, PROFILES } from './address-plan.ts';
import { multiplexerMachine, type MultiplexerTypes } from './channel/machine.ts';
import { messageLevel, type MessageTypes } from './message/machine.ts';
import { aes18Dissector } from './wire/dissect.ts';

const profile = z.enum(PROFILES).default('aes18').describe('AES18-1996, or ITU-R BS.776.');

const messageOptions = z.strictObject({
  profile,
  describeEvery: z
    .int()
    .min(1000)
    .optional()
    .describe('Milliseconds between descriptions of the applications in use. By default none is sent.'),
});

const multiplexerOptions = z.strictObject({
  profile,
  input: z
    .string()
    .toLowerCase()
    .optional()
    .describe('The channel in `over` that it reads. Without one it is a source.'),
  output: z
    .string()
    .toLowerCase()
    .optional()
    .describe('The channel in `over` that it writes. Without one it only receives.'),
  sampleRate: z
    .int()
    .min(22_050)
    .max(192_000)
    .optional()
    .describe("Of the output, in Hz. The default is the input's, or 48000."),
  blockRate: z
    .union([z.number().min(1).max(100), z.literal('external')])
    .default(25)
    .describe('A source\'s blocks per second, or "external" for a block at each synchronize command.'),
  systemPacket: z.boolean().default(true).describe('A source starts each block with a system packet.'),
  priorities: z
    .array(z.int().min(0).max(3))
    .default([0, 1, 2, 3])
    .describe('The priorities that its system packets enable.'),
  systemInformation: z
    .string()
    .regex(/^( *[0-9a-f]{2}){0,15}$/i, 'expected up to 15 octets in hexadecimal')
    .default('')
    .describe('Their information field, in hexadecimal.'),
  remove: z
    .array(z.union([z.int().min(0).max(254), z.enum(CLASSES)]))
    .default([])
    .describe('Addresses and classes whose packets it takes out.'),
  overwrite: z.boolean().default(false).describe('When a block is full, packets of a lower priority are overwritten.'),
});

export const aes18MessageLayer: Layer<z.output<typeof messageOptions>, MessageTypes> = {
  name: 'aes18-message',
  summary: 'The message and packet levels of the user data channel (AES18, BS.776)',
  offers: messagingService,
  needs: [{ services: [framingService] }],
  options: messageOptions,
  configure(options, site) {
    if (options.describeEvery && options.profile === 'bs776')
      site.refuse('BS.776 has no address plan, and so no descriptions.', 'describeEvery');
    return options;
  },
  machine: messageLevel,
  dissector: aes18Dissector,
};

export const aes18MultiplexerLayer: Layer<z.output<typeof multiplexerOptions>, MultiplexerTypes> = {
  name: 'aes18-multiplexer',
  summary:
    'The frame and channel levels of the user data channel: a source, a multiplexer or a receiver (AES18, BS.776)',
  offers: framingService,
  needs: [{ services: [bitstreamService], many: true }],
  forwards: ({ options }) => options.input !== undefined && options.output !== undefined,
  options: multiplexerOptions,
  configure(options, site) {
    const channels = site.self.below.map(({ host }) => host);
    const named = [options.input, options.output].filter((name) => name !== undefined);
    if (named.toSorted().join() !== channels.toSorted().join()) {
      site.refuse(`Name each channel in "over" (${channels.join(', ')}) as either its "input" or its "output".`);
    }
    const input = site.self.below.find(({ host }) => host === options.input);
    const writes = (station: Placement): boolean =>
      station.layer !== site.self.layer || (station.options as typeof options).output === input?.host;
    if (input && !input.above.some(writes)) {
      site.warn(
        `nothing writes to its input "${input.host}".\nMake that the "output" of another multiplexer.`,
        'input',
      );
    }
    return options;
  },
  machine: multiplexerMachine,
};
