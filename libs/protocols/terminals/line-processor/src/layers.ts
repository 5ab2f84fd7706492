import type { Layer } from '@septet/core';
import { physicalService } from '@septet/primitives/physical';
import * as z from 'zod';
import { deviceMachine, type DeviceTypes } from './device/machine.ts';
import { deviceOptions, type DeviceOptions } from './device/options.ts';
import { hostMachine, type HostTypes } from './host/machine.ts';
import { lineProcessorDissector } from './wire/dissect.ts';

const hostOptions = z.strictObject({
  text: z
    .array(z.string().regex(/^[ -~]{0,95}$/, 'A line is at most 95 printing ASCII characters'))
    .min(1)
    .max(93)
    .default([''])
    .describe('The lines that the editor starts with.'),
});

const common = {
  needs: [{ services: [physicalService] }],
  requires: () => [{ feature: 'short frames', otherwise: 'characters will not arrive' }],
  dissector: lineProcessorDissector,
};

export const lineProcessorLayer: Layer<DeviceOptions, DeviceTypes> = {
  ...common,
  name: 'line-processor',
  summary: 'A Line Processor with display, keyboard, mouse, keyset, and a printer or storage tube (SRI-ARC)',
  partner: 'line-processor-host',
  options: deviceOptions,
  configure: (options) => options,
  machine: deviceMachine,
};

export const lineProcessorHostLayer: Layer<z.output<typeof hostOptions>, HostTypes> = {
  ...common,
  name: 'line-processor-host',
  summary: 'The main computer of a Line Processor, with a point-and-type editor (SRI-ARC)',
  partner: 'line-processor',
  options: hostOptions,
  configure: (options) => options,
  machine: hostMachine,
};
