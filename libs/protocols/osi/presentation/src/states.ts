import type { StateTable } from '@septet/core';
import type { Connection, Event, Out, Row } from './connection.ts';
import * as data from './procedures/data.ts';
import * as dialogue from './procedures/dialogue.ts';
import * as establishment from './procedures/establishment.ts';
import * as negotiation from './procedures/negotiation.ts';
import * as resync from './procedures/resynchronization.ts';
import * as termination from './procedures/termination.ts';

function discard(): void {}

function purged(_connection: Connection, _event: Event, out: Out): void {
  out.drop('purged by resynchronization');
}

const always: Row = {
  'P-DATA-IMAGE.request': data.setImage,
  'P-DISCONNECT.request': termination.requestDisconnect,
  'S-DISCONNECT.indication': termination.receiveDisconnect,
  'S-ABORT.indication': termination.receiveAbort,
};

/** What the peer may send until it has seen a request of ours. */
const peerTraffic: Row = {
  DTQ: data.receiveData,
  'S-SYNC.confirm': dialogue.confirmSync,
  'S-TOKENS-GIVE.indication': dialogue.indicateGive,
  'S-PLEASE.indication': dialogue.indicatePlease,
  'S-RESYNC.indication': resync.indicateResync,
};

/** What the user may issue until it has seen an indication, and which therefore stays valid while it owes a response. */
const userTraffic: Row = {
  'P-DATA.request': data.requestData,
  'P-SYNC.response': dialogue.respondSync,
  'P-TOKENS-GIVE.request': dialogue.requestGive,
  'P-PLEASE.request': dialogue.requestPlease,
  'P-RESYNC.request': resync.requestResync,
};

/** Tables D.5 to D.8 of ECMA-84, by state, with the cells for primitives that cross between the layers. */
export const states: StateTable<Connection, Event, Out> = {
  unconnected: {
    'P-CONNECT.request': establishment.requestConnect,
    'S-CONNECT.indication': establishment.receiveConnect,
  },
  connecting: {
    ...always,
    'S-CONNECT.confirm': establishment.confirmConnect,
  },
  awaitingConnectResponse: {
    ...always,
    'P-CONNECT.response': establishment.respondConnect,
    'P-DISCONNECT.request': establishment.abortIncoming,
  },

  data: {
    ...always,
    ...userTraffic,
    ...peerTraffic,
    'P-SYNC.request': dialogue.requestSync,
    'P-END-DU.request': dialogue.requestEndUnit,
    'P-PERFORM-NEGOTIATION.request': negotiation.requestNegotiation,
    'P-RELEASE.request': termination.requestRelease,
    'S-SYNC.indication': dialogue.indicateSync,
    'S-END-DU.indication': dialogue.indicateEndUnit,
    'S-RELEASE.indication': termination.receiveRelease,
    PNQ: negotiation.receiveRequest,
    'faulty PNQ': negotiation.receiveRequest,
  },

  // Release beats a negotiation or an end of dialogue unit that crosses it.
  releasing: {
    ...always,
    ...peerTraffic,
    'S-SYNC.indication': dialogue.indicateSync,
    'S-END-DU.indication': discard,
    'S-RELEASE.confirm': termination.confirmRelease,
    PNQ: (connection) => negotiation.requireRightToNegotiate(connection, 'there'),
    'faulty PNQ': (connection) => negotiation.requireRightToNegotiate(connection, 'there'),
  },
  awaitingReleaseResponse: {
    ...always,
    ...userTraffic,
    'P-SYNC.request': dialogue.requestSync,
    'P-END-DU.request': (connection, request, out) => void dialogue.requestEndUnit(connection, request, out),
    'P-PERFORM-NEGOTIATION.request': (connection) => negotiation.requireRightToNegotiate(connection, 'here'),
    'P-RELEASE.response': termination.respondRelease,
  },

  negotiating: {
    ...always,
    ...peerTraffic,
    'S-RESYNC.indication': resync.interruptNegotiation,
    'S-RELEASE.indication': termination.receiveRelease,
    PNR: negotiation.receiveAnswer,
  },
  awaitingTokenReturn: {
    ...always,
    'S-TOKENS-GIVE.indication': negotiation.receiveLoanedToken,
    'S-RESYNC.indication': resync.interruptTokenReturn,
  },
  awaitingTokenLoan: {
    ...always,
    ...userTraffic,
    'S-TOKENS-GIVE.indication': negotiation.receiveLoanedToken,
  },
  awaitingNegotiationResponse: {
    ...always,
    ...userTraffic,
    'P-PERFORM-NEGOTIATION.response': negotiation.respondNegotiation,
    'P-RELEASE.request': termination.requestRelease,
  },

  endingUnit: {
    ...always,
    ...peerTraffic,
    'P-RESYNC.request': resync.requestAbandon,
    'S-END-DU.confirm': dialogue.confirmEndUnit,
    'S-RELEASE.indication': termination.receiveRelease,
  },
  awaitingEndUnitResponse: {
    ...always,
    ...userTraffic,
    'P-END-DU.response': dialogue.respondEndUnit,
    'P-RELEASE.request': termination.requestRelease,
    'S-RESYNC.indication': resync.indicateResync,
  },

  resynchronizing: {
    ...always,
    'S-RESYNC.indication': resync.indicateResync,
    'S-RESYNC.confirm': resync.confirmResync,
    DTQ: purged,
    PNQ: discard,
    'faulty PNQ': discard,
    'S-SYNC.indication': discard,
    'S-SYNC.confirm': discard,
    'S-END-DU.indication': discard,
    'S-END-DU.confirm': discard,
    'S-TOKENS-GIVE.indication': discard,
    'S-PLEASE.indication': discard,
    'S-RELEASE.indication': discard,
  },
  awaitingResyncResponse: {
    ...always,
    'P-RESYNC.request': resync.requestResync,
    'P-RESYNC.response': resync.respondResync,
    'P-DATA.request': purged,
    'P-PERFORM-NEGOTIATION.request': discard,
    'P-SYNC.request': discard,
    'P-SYNC.response': discard,
    'P-END-DU.request': discard,
    'P-END-DU.response': discard,
    'P-TOKENS-GIVE.request': discard,
    'P-PLEASE.request': discard,
    'P-RELEASE.request': discard,
  },
};
