import type { Layer } from '@septet/core';
import { sessionService } from '@septet/primitives/session';
import { vtService } from '@septet/primitives/vt';
import * as z from 'zod';
import { ADDRESS_PREFIX, type VirtualTerminalTypes } from './connection.ts';
import { virtualTerminalMachine } from './machine.ts';
import { SMALLEST_MESSAGE, USER_NAME } from './procedures/establishment.ts';
import { virtualTerminalDissector } from './wire/dissect.ts';

export const applicationName = z.string().regex(USER_NAME, 'must be 1 to 13 ASCII characters, without a space');

const options = z.strictObject({
  applications: z
    .array(applicationName)
    .default(['terminal'])
    .describe('The names under which outside programs take calls. Those of the layers above it need no mention.'),
  maxDataSize: z
    .int()
    .min(SMALLEST_MESSAGE)
    .max(0xffff)
    .default(4096)
    .describe('The most octets in one PP-DATA message that it sends.'),
});

export type VirtualTerminalOptions = z.output<typeof options>;

export const virtualTerminalLayer: Layer<VirtualTerminalOptions, VirtualTerminalTypes> = {
  name: 'virtual-terminal',
  summary: 'ECMA-88 Basic Class virtual terminal: a shared character store, with profiles and negotiation',
  offers: vtService,
  needs: [{ services: [sessionService] }],
  requires: () => [{ feature: 'subset E', otherwise: 'its calls will fail' }],
  options,
  configure({ applications, maxDataSize }, { self }) {
    const above = self.above.flatMap((user) => (user.options as { application?: string }).application ?? []);
    return { host: self.host, applications: [...new Set([...applications, ...above])], maxDataSize };
  },
  machine: virtualTerminalMachine,
  dissector: virtualTerminalDissector,
  selectors: ({ applications }) => applications.map((name) => ADDRESS_PREFIX + name),
};
