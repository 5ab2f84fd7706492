import { emptyQueue } from '@septet/core';
import type { Cause, Channel, Downward, MachineTypes, Outputs, Provenance, Queue, Upward } from '@septet/core';
import type { CircuitPrimitive } from '@septet/primitives/circuit';
import type { DatalinkPrimitive } from '@septet/primitives/datalink';
import type { Modulo } from './wire/frame.ts';

export interface LinkConfig {
  /** `lapb` keeps a leased line up. `x75` serves one call on a switched circuit, by the rules of T.70 3.3.2.3. */
  readonly profile: 'lapb' | 'x75';
  readonly modulo: Modulo;
  /** The most I frames that may await acknowledgement. */
  readonly k: number;
  /** What N1 leaves for the information field, in octets. */
  readonly maxInformation: number;
  readonly n2: number;
  readonly t1: number;
  readonly t3?: number;
  /** In bit/s. Without one, frames take no time. */
  readonly rate?: number;
}

export interface LinkTypes extends MachineTypes {
  config: LinkConfig;
  fromAbove: Downward<DatalinkPrimitive>;
  toAbove: Upward<DatalinkPrimitive>;
  /** A line's two primitives are among those of a circuit. */
  fromBelow: Upward<CircuitPrimitive>;
  toBelow: Downward<CircuitPrimitive>;
}

export type Out = Outputs<LinkTypes>;

interface Unit {
  readonly information: Uint8Array;
  readonly cause: Cause;
}

/** What starts afresh whenever the link is set up. */
interface Transfer {
  /** V(S). */
  sendState: number;
  /** V(R). */
  receiveState: number;
  /** The last N(R) received, which is the number of the first unit in `outgoing`. */
  acknowledged: number;
  /** How many units of `outgoing` have been sent at least once. */
  sentOnce: number;
  /** The timer recovery condition: a poll awaits its final bit. */
  polling: boolean;
  peerBusy: boolean;
  busy: boolean;
  /** An I frame was discarded while busy. */
  missed: boolean;
  rejectSent: boolean;
  acknowledgementOwed: boolean;
  /** The user answered the last I frames within T2, so its next answer may well carry the acknowledgement. */
  answering?: boolean;
  /** When the last I frame was taken. */
  takenAt?: number;
  /** No I frame has been received or acknowledged, so setting the link up again loses nothing. */
  unused: boolean;
}

export interface Link extends Transfer {
  state: 'disconnected' | 'offered' | 'connecting' | 'connected' | 'frameRejected' | 'disconnecting';
  readonly address: number;
  modulo: Modulo;
  user: Channel | undefined;
  /** The user knows that the link is up, so another set-up is a reset. */
  established: boolean;
  /** How often it has been lost without anybody wishing that. */
  failures?: number;
  unansweredResets: number;
  /** The user has asked for the release, which waits until its data is acknowledged. */
  closing: boolean;
  outgoing: Queue<Unit>;
  /** Transmissions of the frame that T1 watches. */
  attempts: number;
  /** Half of T3 has passed in silence. */
  quiet: boolean;
  /** The information field of the FRMR that is being repeated. */
  rejection: Uint8Array | undefined;
  /** Frames that a line with a rate has yet to finish, and when it will have. */
  readonly transmitting: Queue<{ readonly frame: Uint8Array; readonly end: number; readonly provenance: Provenance }>;
  lineFreeAt: number;
}

export const FRESH_TRANSFER: Readonly<Transfer> = {
  sendState: 0,
  receiveState: 0,
  acknowledged: 0,
  sentOnce: 0,
  polling: false,
  peerBusy: false,
  busy: false,
  missed: false,
  rejectSent: false,
  acknowledgementOwed: false,
  unused: true,
};

export function createLink(address: number, modulo: Modulo): Link {
  return {
    ...FRESH_TRANSFER,
    state: 'disconnected',
    address,
    modulo,
    user: undefined,
    established: false,
    unansweredResets: 0,
    closing: false,
    outgoing: emptyQueue(),
    attempts: 0,
    quiet: false,
    rejection: undefined,
    transmitting: emptyQueue(),
    lineFreeAt: 0,
  };
}

export function tellUser(link: Link, primitive: LinkTypes['toAbove'], out: Out): void {
  if (link.user) out.send(link.user, primitive);
}
