import type { Cause } from '@septet/core';
import type { Envelope, Will } from '@septet/primitives/bus';
import type { Item } from '../envelope.ts';
import { FIRST_POLL, WINDOW } from '../limits.ts';
import type { Usage } from './usage.ts';

/** All that a hand-off carries of one end. Replicas of other releases read and write it, so its fields are fixed. */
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
  /** Release 0.1.0 passes it on as it came. */
  usage?: Usage | undefined;
}

/** One end of a connection between two layers. All but `ledger` starts afresh after a hand-off. */
export interface HopEnd {
  /** In `withdrawing` and `closing` the owner has let go, and the end lingers until its last message is acknowledged. */
  state: 'opening' | 'withdrawing' | 'open' | 'closing' | 'closed';
  readonly ledger: HopState;

  /** What the owner has sent in this turn. */
  outbox: Item[];
  outboxCost: number;
  /** What follows the last primitive of this turn. */
  notices: Partial<Envelope> | undefined;
  /** What the other end is told at the end of this turn, even if there is no content for it. */
  acknowledgementDue: boolean;
  gapDue: boolean;
  pollDue: boolean;

  announcedCredit: number;
  /** The value of `received` when a gap was last reported. */
  gapReportedAt: number;
  withheld: boolean;
  /** Congestion, as last reported. */
  stalled: boolean;

  timerRunning: boolean;
  pollInterval: number;
  /** When the unanswered polls are given up. */
  deadline: number;
  /** The subject of a silent replica at the other end, until it answers or the broker says that it has left. */
  suspected: string | undefined;
}

/** `random` is uniform in [0, 1). The end that accepts a connection knows the opener's token from the start. */
export function newHopState(id: string, random: number, peerToken = 0): HopState {
  return {
    id,
    token: 1 + Math.floor(random * (2 ** 30 - 1)),
    peerToken,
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

/** An end that is new, or has been handed over. Only an end that has an owner is handed over. */
export function createEnd(ledger: HopState): HopEnd {
  return {
    state: ledger.peerToken === 0 ? 'opening' : 'open',
    ledger,
    outbox: [],
    outboxCost: 0,
    notices: undefined,
    acknowledgementDue: false,
    gapDue: false,
    pollDue: false,
    announcedCredit: 0,
    gapReportedAt: -1,
    withheld: false,
    stalled: ledger.spent - ledger.credit >= WINDOW,
    timerRunning: false,
    pollInterval: FIRST_POLL,
    deadline: Infinity,
    suspected: undefined,
  };
}

export function isCongested({ ledger, outboxCost }: HopEnd): boolean {
  return ledger.spent + outboxCost - ledger.credit >= WINDOW;
}
