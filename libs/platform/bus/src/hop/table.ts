// One end of a connection between two layers. docs/bus.md has the same table in words.
import { DecodeError, step, type Cause, type StateRow, type StateTable } from '@septet/core';
import { envelopes } from '../envelope.ts';
import { ANSWER_LIMIT, LAST_CHANCE, OPEN_LIMIT } from '../limits.ts';
import { grant } from './credit.ts';
import { fail, leave, terminate } from './ending.ts';
import type { HopEvent, HopOutputs } from './events.ts';
import { demandAnswer, offerAgain, poll } from './polling.ts';
import { takeAnswer, takeMessage } from './receiving.ts';
import { collect, notify, retainCollected, sendCollected } from './sending.ts';
import type { HopEnd } from './state.ts';
import { say, sayLater } from './transmission.ts';
import { insist } from './watchdog.ts';

type Row = StateRow<HopEnd, HopEvent, HopOutputs>;

/** In every state but `closed`. The procedures of ending.ts enter that state themselves. */
const living: Row = {
  withhold(end) {
    end.withheld = true;
  },
  grant(end, _event, out) {
    end.withheld = false;
    grant(end, out);
  },
  reset: (end, { failure }, out) => terminate(end, failure, out),
  displaced: (end, _event, out) => terminate(end, 'Another replica took the connection.', out),
  fail: (end, { failure }, out) => fail(end, failure, out),
  detach: (end, _event, out) => leave(end, out),
};

/** Until the owner lets go. */
const owned: Row = {
  send: collect,
  reject: (end, { reason }, out) => notify(end, { rejections: [...(end.notices?.rejections ?? []), reason] }, out),
  bequeath: (end, { will }, out) => notify(end, { will }, out),
};

/** Until a replica on the other side has accepted the connection. */
const unanswered: Row = {
  flush: retainCollected,
  timeout(end, _event, out) {
    end.timerRunning = false;
    offerAgain(end, out);
  },
  resynchronize(end, _event, out) {
    insist(end, OPEN_LIMIT, out);
    offerAgain(end, out);
  },
};

const answered: Row = {
  flush: sendCollected,
  timeout(end, _event, out) {
    end.timerRunning = false;
    poll(end, out);
  },
  resynchronize(end, _event, out) {
    sayLater(end, 'gapDue', out);
    demandAnswer(end, ANSWER_LIMIT, out);
  },
  // Only the broker knows whether a silent replica is dead: a busy one still subscribes.
  silent(end, { subject }, out) {
    end.suspected = subject;
    demandAnswer(end, ANSWER_LIMIT, out);
  },
  // No broker knows, but a living replica would have come away by now.
  stranded: (end, _event, out) => demandAnswer(end, 2 * LAST_CHANCE, out),
  // The connection is dead, unless it is just moving.
  deserted(end, _event, out) {
    if (!end.suspected) return;
    end.suspected = undefined;
    demandAnswer(end, LAST_CHANCE, out);
  },
};

export const table: StateTable<HopEnd, HopEvent, HopOutputs> = {
  opening: {
    ...living,
    ...owned,
    ...unanswered,
    close(end, { failure }, out) {
      notify(end, { closed: true, failure }, out);
      return 'withdrawing';
    },
    answer(end, answer, out) {
      takeAnswer(end, answer, out);
      return 'open';
    },
  },
  withdrawing: {
    ...living,
    ...unanswered,
    answer(end, answer, out) {
      takeAnswer(end, answer, out);
      return 'closing';
    },
  },
  open: {
    ...living,
    ...owned,
    ...answered,
    close(end, { failure }, out) {
      notify(end, { closed: true, failure }, out);
      return 'closing';
    },
    message: takeMessage,
  },
  closing: {
    ...living,
    ...answered,
    message(end, message, out) {
      takeMessage(end, message, out);
      if (end.state === 'closed' || end.notices || end.ledger.unacknowledged.length > 0) return;
      if (end.acknowledgementDue || end.gapDue || end.pollDue) say(end, undefined, out);
      leave(end, out);
    },
  },
  closed: {},
};

/**
 * An event that a state does not list is dropped, and is nobody's error: the broker may deliver late, and an owner may
 * go on sending until it has learnt of the end.
 */
export function handle(end: HopEnd, event: HopEvent, out: HopOutputs): void {
  step(table, end, event, out);
}

/** Raises the events that a message on the connection's subject stands for. */
export function receive(end: HopEnd, message: Uint8Array, fallback: Cause, out: HopOutputs): void {
  const { ledger } = end;
  try {
    const envelope = envelopes.decode(message);
    const { token, peerToken, sequence, failure } = envelope;
    // An opening that was repeated may have been accepted twice. The first end to answer keeps the connection.
    if (token === 0 || (ledger.peerToken !== 0 && token !== ledger.peerToken)) return;
    if (peerToken !== 0 && peerToken !== ledger.token) return handle(end, { name: 'displaced' }, out);
    out.heardFrom((ledger.peer = envelope.sender));
    if (sequence === 0 && failure !== undefined) return handle(end, { name: 'reset', failure }, out);
    if (ledger.peerToken === 0) handle(end, { name: 'answer', envelope, fallback }, out);
    handle(end, { name: 'message', envelope, fallback }, out);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    handle(end, { name: 'fail', failure: `${out.neighbour} sent a bad message: ${error.message}.` }, out);
  }
}
