import type { Layer } from '@septet/core';
import { rpcnetPacketService, rpcnetSessionService } from '@septet/primitives/rpcnet';
import { noSelectors } from '@septet/rpcnet/codecs/piu';
import * as z from 'zod';
import { sessionMachine } from './machine.ts';
import type { SessionTypes } from './session.ts';
import { sessionDissector } from './wire/dissect.ts';

const options = z.strictObject({
  disorder: z
    .int()
    .min(0)
    .max(55)
    .default(55)
    .describe('M: how many packets may overtake one before it counts as lost. It is kept below half the window.'),
  buffer: z
    .int()
    .min(1)
    .max(65_536)
    .default(512)
    .describe('Packets held for an application that is not receiving; at least one window and one longest unit.'),
  statusTimeout: z
    .int()
    .min(10)
    .max(600_000)
    .default(3000)
    .describe('Milliseconds that packets may go unacknowledged before a status is requested.'),
});

export type SessionOptions = z.output<typeof options>;

export const rpcnetSessionLayer: Layer<SessionOptions, SessionTypes> = {
  name: 'rpcnet-session',
  summary: "RPCNET's Session Handler: half-duplex logical channels that report loss",
  offers: rpcnetSessionService,
  needs: [{ services: [rpcnetPacketService] }],
  options,
  configure: (given) => given,
  selectors: noSelectors,
  machine: sessionMachine,
  dissector: sessionDissector,
};
