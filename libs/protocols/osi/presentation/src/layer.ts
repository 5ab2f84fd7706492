import type { Layer } from '@septet/core';
import { DEFAULT_MAX_SSDU_SIZE } from '@septet/osi/codecs/dialogue';
import { presentationService } from '@septet/primitives/presentation';
import { sessionService } from '@septet/primitives/session';
import type { PresentationTypes } from './connection.ts';
import { presentationMachine } from './machine.ts';
import { presentationOptions, type PresentationOptions } from './options.ts';
import { presentationDissector } from './wire/dissect.ts';

export const presentationLayer: Layer<PresentationOptions, PresentationTypes> = {
  name: 'presentation',
  summary: 'ECMA-84 data presentation protocol: data syntaxes, their negotiation, and compression',
  offers: presentationService,
  needs: [{ services: [sessionService] }],
  requires: () => [{ feature: 'subset C', otherwise: 'file transfer, and any call that names no subset, will fail' }],
  options: presentationOptions,
  configure(options, { self }) {
    const session = self.below[0]?.options as { maxSsduSize?: number } | undefined;
    return { ...options, maxSsduSize: session?.maxSsduSize ?? DEFAULT_MAX_SSDU_SIZE };
  },
  machine: presentationMachine,
  dissector: presentationDissector,
};
