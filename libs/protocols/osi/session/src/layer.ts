import type { Layer } from '@septet/core';
import { sessionService } from '@septet/primitives/session';
import { transportService } from '@septet/primitives/transport';
import type { SessionTypes } from './connection.ts';
import { sessionMachine } from './machine.ts';
import { sessionOptions, SUBSETS, type SessionOptions } from './options.ts';
import { sessionDissector } from './wire/dissect.ts';

export const sessionLayer: Layer<SessionOptions, SessionTypes> = {
  name: 'session',
  summary: 'ECMA-75 session protocol: tokens, synchronization and orderly release, in subsets A to D and extension E',
  offers: sessionService,
  needs: [{ services: [transportService] }],
  requires: () => [{ feature: 'expedited data', otherwise: 'its calls will fail' }],
  lacks: ({ subsets }) =>
    SUBSETS.filter((subset) => !subsets.includes(subset)).map((subset) => ({
      feature: `subset ${subset}`,
      reason: `"subsets" leaves it out.\nAdd ${subset} there.`,
    })),
  mustMatch: ['tsap'],
  options: sessionOptions,
  configure: (options, { self }) => ({ ...options, host: self.host }),
  selectors: ({ tsap }) => [tsap],
  machine: sessionMachine,
  dissector: sessionDissector,
};
