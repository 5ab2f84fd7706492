import type { Cause, Channel, Downward, MachineTypes, Outputs, Queue, Upward } from '@septet/core';
import type { DisplayPrimitive, Watch } from '@septet/primitives/graphics';
import type { TransportPrimitive } from '@septet/primitives/transport';
import type { Device } from '../device.ts';
import type { Pause } from '../dialect.ts';

/** A host that draws here. */
export interface Source {
  readonly dialect: string;
  readonly interpreter: unknown;
  /** TSDUs that wait while the interpreter is paused. An empty one ends the stream. */
  readonly waiting: Queue<Uint8Array>;
  awaits: Pause['awaits'];
  ended: boolean;
}

/** A picture of ours on its way to another host. */
export interface Delivery {
  readonly user: Channel;
  readonly pieces: Queue<Uint8Array>;
  readonly replies: Uint8Array[];
  readonly cause: Cause;
  connected: boolean;
}

export interface Watcher extends Watch {
  /** What the device was like when it was last shown. */
  shown: string;
}

export interface Display {
  readonly device: Device;
  /** Sources and deliveries are kept by their transport connection, and watchers by their own. */
  readonly sources: Map<Channel, Source>;
  readonly deliveries: Map<Channel, Delivery>;
  readonly watchers: Map<Channel, Watcher>;
}

export interface DisplayTypes extends MachineTypes {
  config: { readonly deviceCode: number };
  state: Display;
  fromAbove: Downward<DisplayPrimitive>;
  toAbove: Upward<DisplayPrimitive>;
  fromBelow: Upward<TransportPrimitive>;
  toBelow: Downward<TransportPrimitive>;
}

export type Out = Outputs<DisplayTypes>;
