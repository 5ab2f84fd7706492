import type { Layer } from '@septet/core';
import { acseService } from '@septet/primitives/acse';
import { isoPresentationService } from '@septet/primitives/isopresentation';
import type { AcseTypes } from './association.ts';
import { acseMachine } from './machine.ts';
import { acseOptions, type AcseOptions } from './options.ts';
import { verifierOf } from './password.ts';
import { acseDissector } from './wire/dissect.ts';

export const acseLayer: Layer<AcseOptions, AcseTypes> = {
  name: 'acse',
  summary: 'ISO 8650 association control, with authentication by password',
  offers: acseService,
  needs: [{ services: [isoPresentationService] }],
  options: acseOptions,
  // The salt is not random, because the same topology must always give the same plan.
  configure: ({ password, ...options }, { self }) =>
    password === undefined ? options : { ...options, verifier: verifierOf(password, `${self.host}/${self.name}`) },
  machine: acseMachine,
  dissector: acseDissector,
};
