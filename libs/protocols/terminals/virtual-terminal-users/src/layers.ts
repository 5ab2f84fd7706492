import type { Layer } from '@septet/core';
import { vtService } from '@septet/primitives/vt';
import { applicationName } from '@septet/terminals/virtual-terminal';
import * as z from 'zod';
import { formMachine, type FormTypes } from './form/machine.ts';

const application = (name: string): z.ZodDefault<typeof applicationName> =>
  applicationName.default(name).describe('The name by which terminals call it.');

const formOptions = z.strictObject({ application: application('form') });

export const formLayer: Layer<z.output<typeof formOptions>, FormTypes> = {
  name: 'terminal-form',
  summary: 'A form that users of the ECMA-88 virtual terminal fill in',
  needs: [{ services: [vtService] }],
  options: formOptions,
  configure: (options) => options,
  machine: formMachine,
  selectors: ({ application }) => [application],
};

const programOptions = z.strictObject({
  application: application('program'),
  command: z
    .tuple([z.string().min(1)], z.string(), 'must be a list of the program and its arguments, such as [bc, -l]')
    .describe(
      'The program and its arguments, such as [bc, -l]. No shell reads them. Whoever can call this host can use it.',
    ),
  maxConnections: z
    .int()
    .min(1)
    .max(1024)
    .default(16)
    .describe('How many copies of the program one replica runs at once.'),
});

export type ProgramConfig = z.output<typeof programOptions>;

export const programLayer: Layer<ProgramConfig> = {
  name: 'terminal-program',
  summary: 'Runs one line-oriented program for each user of the ECMA-88 virtual terminal',
  needs: [{ services: [vtService] }],
  options: programOptions,
  configure: (options) => options,
  selectors: (config) => [(config as ProgramConfig).application],
};
