import type { Downward, MachineTypes, Outputs, Upward } from '@septet/core';
import { OIDS } from '@septet/iso/codecs/names';
import type { AcsePrimitive } from '@septet/primitives/acse';
import type { IsoPresentationPrimitive, PresentationContext } from '@septet/primitives/isopresentation';
import type { AcseConfig } from './options.ts';
import type { Entity } from './wire/apdu.ts';

/** With their names in X.227, annex A. Its two states for a collision are one here: the session layer orders them. */
export const STATE_NAMES = {
  idle: 'STA0 idle',
  awaitingAare: 'STA1 await AARE',
  awaitingAssociateResponse: 'STA2 await A-ASSOCIATE response',
  awaitingRlre: 'STA3 await RLRE',
  awaitingReleaseResponse: 'STA4 await A-RELEASE response',
  associated: 'STA5 associated',
  releaseCollision: 'STA6 await A-RELEASE response and RLRE',
} as const;

export type State = keyof typeof STATE_NAMES;

export interface Association {
  state: State;
  peer: string;
  applicationContext: string;
  /** The presentation context of ACSE's own APDUs. */
  own: number;
  /** Those of its user. */
  contexts: readonly PresentationContext[];
  /** Whom the caller asked for. */
  called: Entity;
}

export interface AcseTypes extends MachineTypes {
  config: AcseConfig;
  state: Association;
  fromAbove: Downward<AcsePrimitive>;
  toAbove: Upward<AcsePrimitive>;
  fromBelow: Upward<IsoPresentationPrimitive>;
  toBelow: Downward<IsoPresentationPrimitive>;
}

export type Out = Outputs<AcseTypes>;
export type Event = AcseTypes['fromAbove'] | AcseTypes['fromBelow'];

export const createAssociation = (): Association => ({
  state: 'idle',
  peer: '',
  applicationContext: OIDS.plainContext,
  own: 1,
  contexts: [],
  called: {},
});

export function finish(out: Out): State {
  out.finish();
  return 'idle';
}
