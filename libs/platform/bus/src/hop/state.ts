import { randomInt } from 'node:crypto';
import type { Cause } from '@septet/core';
import type { Will } from '@septet/primitives/bus';

/** One end of a connection between two layers. It is plain data, and is all that a hand-off carries of it. */
export interface HopState {
  readonly id: string;
  readonly token: number;
  /** 0 until the other end has answered. */
  peerToken: number;
  /** The replica that holds the other end. */
  peer: string;
  origin: Cause;

  sent: number;
  /** The last messages sent, encoded, up to and including number `sent`. */
  unacknowledged: Uint8Array[];
  spent: number;
  credit: number;

  received: number;
  /** The pieces so far of an envelope that was too large for the broker. */
  fragments: Uint8Array[];
  consumed: number;
  /** The credit that the other end may be told of. It follows `consumed`, except while credit is withheld. */
  granted: number;
  /** The other end's. */
  will: Will | undefined;
}

export function newHopState(id: string): HopState {
  return {
    id,
    token: randomInt(1, 2 ** 30),
    peerToken: 0,
    peer: '',
    origin: null,
    sent: 0,
    unacknowledged: [],
    spent: 0,
    credit: 0,
    received: 0,
    fragments: [],
    consumed: 0,
    granted: 0,
    will: undefined,
  };
}
