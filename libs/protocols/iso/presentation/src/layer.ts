import type { Layer } from '@septet/core';
import { isoPresentationService } from '@septet/primitives/isopresentation';
import { isoSessionService } from '@septet/primitives/isosession';
import type { IsoPresentationTypes } from './connection.ts';
import { isoPresentationMachine } from './machine.ts';
import { isoPresentationOptions, type IsoPresentationOptions } from './options.ts';
import { isoPresentationDissector } from './wire/dissect.ts';

export const isoPresentationLayer: Layer<IsoPresentationOptions, IsoPresentationTypes> = {
  name: 'iso-presentation',
  summary: 'ISO 8823 presentation protocol: the kernel in normal mode, with negotiation of contexts',
  offers: isoPresentationService,
  needs: [{ services: [isoSessionService] }],
  options: isoPresentationOptions,
  configure: (options) => options,
  machine: isoPresentationMachine,
  dissector: isoPresentationDissector,
};
