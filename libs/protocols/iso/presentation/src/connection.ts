import { EMPTY, type Downward, type MachineTypes, type Outputs, type Upward } from '@septet/core';
import type { Dialogue, IsoPresentationPrimitive, TokenPosition } from '@septet/primitives/isopresentation';
import type { IsoSessionPrimitive } from '@septet/primitives/isosession';
import type { IsoPresentationOptions } from './options.ts';

/**
 * With their names in X.226, annex A. The standard leaves the states of a release to the session service. They are
 * here so that a user's mistake is refused by the layer to which it is made.
 */
export const STATE_NAMES = {
  idle: 'STAI0 idle',
  awaitingAccept: 'STAI1 await CPA',
  awaitingResponse: 'STAI2 await P-CONNECT response',
  connected: 'STAt0 connected',
  releaseRequested: 'STAt0 await S-RELEASE confirm',
  releaseIndicated: 'STAt0 await P-RELEASE response',
  releaseCollision: 'STAt0 release collision',
} as const;

export type State = keyof typeof STATE_NAMES;

export interface Context {
  readonly id: number;
  readonly abstractSyntax: string;
  /** Nothing, if none of those proposed can be used. */
  readonly transferSyntax: string | undefined;
}

export interface Connection {
  state: State;
  peer: string;
  /** Those that are proposed, in their order, and then the defined context set. */
  contexts: readonly Context[];
  /** What a caller proposed, until the user has responded. */
  calledSelector: Uint8Array;
  dialogue: Dialogue;
  dataToken: TokenPosition;
  /** In duplex, both ends count as holding it. */
  holdsToken: boolean;
}

export interface IsoPresentationTypes extends MachineTypes {
  config: IsoPresentationOptions;
  state: Connection;
  fromAbove: Downward<IsoPresentationPrimitive>;
  toAbove: Upward<IsoPresentationPrimitive>;
  fromBelow: Upward<IsoSessionPrimitive>;
  toBelow: Downward<IsoSessionPrimitive>;
}

export type Out = Outputs<IsoPresentationTypes>;
export type Event = IsoPresentationTypes['fromAbove'] | IsoPresentationTypes['fromBelow'];

export const createConnection = (): Connection => ({
  state: 'idle',
  peer: '',
  contexts: [],
  calledSelector: EMPTY,
  dialogue: 'duplex',
  dataToken: 'initiator',
  holdsToken: true,
});

export function finish(out: Out): State {
  out.finish();
  return 'idle';
}
