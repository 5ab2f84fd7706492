import { bytes, type Layer } from '@septet/core';
import { isoSessionService } from '@septet/primitives/isosession';
import { transportService } from '@septet/primitives/transport';
import type { IsoSessionTypes } from './connection.ts';
import { isoSessionMachine } from './machine.ts';
import { isoSessionOptions, type IsoSessionOptions } from './options.ts';
import { isoSessionDissector } from './wire/dissect.ts';

export const isoSessionLayer: Layer<IsoSessionOptions, IsoSessionTypes> = {
  name: 'iso-session',
  summary: 'ISO 8327 session protocol: the kernel, duplex or half-duplex, with segmenting',
  offers: isoSessionService,
  needs: [{ services: [transportService] }],
  options: isoSessionOptions,
  configure: (options) => options,
  selectors: ({ strict, tsap }) => (strict ? [String.fromCharCode(...bytes(tsap))] : undefined),
  machine: isoSessionMachine,
  dissector: isoSessionDissector,
};
