import type { Cause, Channel, Downward, Upward } from '@septet/core';
import type { NetworkPrimitive } from '@septet/primitives/network';
import type { Circuit, Level, LevelTypes } from '../level/level.ts';
import type { Profile, Timers } from '../level/profile.ts';
import type { Addressing } from './addressing.ts';

export interface TerminalConfig extends Addressing {
  readonly host: string;
  /** Each known host's name, with its address. */
  readonly directory: readonly (readonly [name: string, address: string])[];
  /** The host at the other end of each permanent circuit. */
  readonly permanent: Readonly<Record<number, string>>;
  readonly profile: Profile;
  readonly timers: Timers;
  readonly maxNsdu: number;
  readonly diagnostics: Readonly<Record<string, string>>;
}

/** A network connection: a circuit as its user sees it. */
export interface Connection {
  state: 'connecting' | 'offered' | 'open' | 'resetRequested' | 'resetIndicated';
  readonly user: Channel;
  readonly circuit: Circuit;
  /** The packet sequence that is coming in. */
  parts: Uint8Array[];
  causes: Cause[];
  length: number;
}

/** One end of a call that a terminal makes to itself. */
export interface LoopEnd {
  state: Connection['state'];
  readonly user: Channel;
  readonly other: Channel;
}

export interface TerminalState {
  readonly level: Level;
  readonly ofUser: Map<Channel, Connection>;
  readonly ofCircuit: Map<number, Connection>;
  /** Both ends of each call that never left this terminal, by their users. */
  loops?: Map<Channel, LoopEnd>;
}

export interface TerminalTypes extends LevelTypes {
  config: TerminalConfig;
  state: TerminalState;
  fromAbove: Downward<NetworkPrimitive>;
  toAbove: Upward<NetworkPrimitive>;
}
