import type { StateTable } from '@septet/core';
import { DialogueError } from '@septet/osi/codecs/dialogue';
import type { Connection, Event, Out, Received, Row, State } from './connection.ts';
import * as data from './procedures/data.ts';
import * as establishment from './procedures/establishment.ts';
import * as marks from './procedures/marks.ts';
import { receiveTyped } from './procedures/receiving.ts';
import * as resync from './procedures/resynchronization.ts';
import { flush } from './procedures/sending.ts';
import * as termination from './procedures/termination.ts';
import * as tokens from './procedures/tokens.ts';

const MOST_STORED = 1024;

function store(connection: Connection, spdu: Received, out: Out): void {
  if (connection.stored.push({ cause: out.cause, ...spdu }) > MOST_STORED)
    throw new DialogueError('too many expedited messages are ahead');
}

function discard(): void {}

function purged(_connection: Connection, _event: Event, out: Out): void {
  out.drop('purged by resynchronization');
}

/** The cell's action, with another next state. */
function then<E>(cell: (connection: Connection, event: E, out: Out) => unknown, next: State) {
  return (connection: Connection, event: E, out: Out): State => (cell(connection, event, out), next);
}

const aborts: Row = { 'S-DISCONNECT.request': termination.requestAbort, AB: termination.receiveAbort };

/** What the peer may send until it has seen a mark or FINISH of ours, and while it owes us the answer. */
const peerTraffic: Row = {
  DT: data.receiveData,
  TD: receiveTyped,
  EX: data.receiveExpedited,
  CL: data.receiveCancel,
  MC: marks.confirmMinor,
  GT: tokens.receiveGive,
  PT: tokens.receivePlease,
};

/** The requests that need no answer, and so leave the state as it is. */
const userTraffic: Row = {
  'S-DATA.request': data.requestData,
  'S-TYPED-DATA.request': data.requestTyped,
  'S-EXPEDITED.request': data.requestExpedited,
  'S-QUARANTINE-DELIVER.request': data.requestDelivery,
  'S-QUARANTINE-CANCEL.request': data.requestCancel,
  'S-PUSH.request': (connection, _request, out) => flush(connection, out),
  'S-SYNC.response': marks.respondMinor,
  'S-TOKENS-GIVE.request': tokens.requestGive,
  'S-PLEASE.request': tokens.requestPlease,
};

/** What the peer sent before it knew of a resynchronization (3.2.5.2). */
const staleMessages: Row = {
  DT: purged,
  'mark B/C': discard,
  'mark D': discard,
  'PR(MC)': discard,
  MC: discard,
  GT: discard,
  PT: discard,
  FN: discard,
};

/** What the user issued before it knew of one. Only its own response or request ends this. */
const staleRequests: Row = {
  'S-DATA.request': purged,
  'S-PUSH.request': discard,
  'S-SYNC.request': discard,
  'S-SYNC.response': discard,
  'S-END-DU.request': discard,
  'S-END-DU.response': discard,
  'S-TOKENS-GIVE.request': discard,
  'S-PLEASE.request': discard,
  'S-RELEASE.request': discard,
};

/**
 * Tables D/6 to D/17 of ECMA-75, by state. What is stored is recalled at the next change of state.
 *
 * A PREPARE that overtakes the message being awaited is always stored, so that no confirm is lost. STA 6A and 15D are
 * therefore STA 6, with a PREPARE stored and after its recall.
 */
export const states: StateTable<Connection, Event, Out> = {
  unconnected: {
    'S-CONNECT.request': establishment.requestConnect,
    'S-DISCONNECT.request': (_connection, _request, out) => termination.releaseTransport(out),
    CN: establishment.receiveConnect,
    AB: (_connection, _abort, out) => termination.releaseTransport(out),
  },
  awaitingTransport: {
    'S-DISCONNECT.request': (_connection, _request, out) => termination.releaseTransport(out),
  },
  awaitingAccept: {
    ...aborts,
    AC: establishment.receiveAccept,
    RF: establishment.receiveRefuse,
    EX: store,
    'PR(RS)': store,
  },
  awaitingConnectResponse: {
    ...aborts,
    'S-CONNECT.response': establishment.respondConnect,
    'S-DISCONNECT.request': establishment.abortIncoming,
  },

  idle: {
    ...aborts,
    ...userTraffic,
    ...peerTraffic,
    'S-SYNC.request': marks.requestMinor,
    'S-END-DU.request': marks.requestMajor,
    'S-RESYNC.request': resync.requestResync,
    'S-RELEASE.request': termination.requestRelease,
    'mark B/C': marks.receiveMinor,
    'mark D': marks.receiveMajor,
    'PR(RS)': resync.prepareForResync,
    FN: termination.receiveFinish,
  },

  awaitingUrgentConfirmation: {
    ...aborts,
    ...peerTraffic,
    'S-TYPED-DATA.request': data.requestTyped,
    'S-RESYNC.request': resync.requestResync,
    MC: marks.confirmUrgent,
    'PR(RS)': resync.prepareForResync,
    FN: termination.receiveFinish,
  },
  awaitingMajorConfirmation: {
    ...aborts,
    ...peerTraffic,
    'S-RESYNC.request': resync.requestAbandon,
    'PR(MC)': () => 'preparedForConfirmation',
    'PR(RS)': resync.prepareForResync,
    FN: termination.receiveFinish,
  },
  preparedForConfirmation: {
    ...aborts,
    ...peerTraffic,
    'S-RESYNC.request': resync.requestAbandon,
    MC: marks.confirmMajor,
    'PR(RS)': store,
  },
  awaitingMajorResponse: {
    ...aborts,
    ...userTraffic,
    'S-END-DU.response': marks.respondMajor,
    'S-RESYNC.request': resync.requestResync,
    'S-RELEASE.request': termination.requestRelease,
    GT: tokens.receiveGive,
    'PR(RS)': resync.prepareForResync,
  },

  awaitingResyncAck: {
    ...aborts,
    ...staleMessages,
    'PR(RS)': () => 'resyncCollision',
    'PR(RA)': () => 'preparedForResyncAck',
  },
  preparedForResyncAck: {
    ...aborts,
    ...staleMessages,
    RA: resync.confirmResync,
    'PR(RS)': store,
  },
  preparedForResync: {
    ...aborts,
    ...staleMessages,
    ...staleRequests,
    'S-SYNC.request': marks.countPurgedMark,
    'S-END-DU.request': marks.countPurgedMark,
    'S-RESYNC.request': then(resync.requestResync, 'resyncCollision'),
    RS: resync.receiveResync,
    NF: then(termination.receiveNotFinished, 'preparedForResync'),
  },
  resyncCollision: {
    ...aborts,
    ...staleMessages,
    RS: resync.receiveResync,
    'PR(RS)': store,
    'PR(RA)': store,
  },
  awaitingResyncResponse: {
    ...aborts,
    ...staleRequests,
    'S-RESYNC.request': resync.requestResync,
    'S-RESYNC.response': resync.respondResync,
  },

  awaitingDisconnect: {
    ...aborts,
    ...peerTraffic,
    'mark B/C': marks.receiveMinor,
    'mark D': marks.countVoidMajor,
    'PR(RS)': resync.prepareForResync,
    FN: termination.receiveCrossingFinish,
    DN: termination.receiveDisconnect,
    NF: termination.receiveNotFinished,
  },
  // Release loses nothing, so a request that crossed the indication goes out as if it had crossed FINISH.
  awaitingReleaseResponse: {
    ...aborts,
    ...userTraffic,
    'S-SYNC.request': then(marks.requestMinor, 'awaitingReleaseResponse'),
    'S-END-DU.request': then(marks.requestMajor, 'awaitingReleaseResponse'),
    'S-RESYNC.request': resync.requestResync,
    'S-RELEASE.request': termination.requestCrossingRelease,
    'S-RELEASE.response': termination.respondRelease,
  },
  ended: {
    AB: (_connection, _abort, out) => termination.releaseTransport(out),
  },
};
