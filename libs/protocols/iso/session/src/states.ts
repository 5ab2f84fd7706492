import { DecodeError, EMPTY, type Named, type Provenance, type StateRow, type StateTable } from '@septet/core';
import type { Connection, Event, Out, State } from './connection.ts';
import { abandon, acceptTransport, call, receiveAccept, receiveConnect } from './procedures/establishment.ts';
import { receiveRefuse, respond, sendConnect } from './procedures/establishment.ts';
import { send } from './procedures/segmenting.ts';
import { abortAsUser, awaitTransportRelease, loseTransport } from './procedures/termination.ts';
import { receiveAbort, releaseTransport } from './procedures/termination.ts';
import { DATA_TOKEN } from './wire/codes.ts';

type Row = StateRow<Connection, Event, Out>;

const ignore = (): void => undefined;
const disconnect = (_connection: Connection, _event: unknown, out: Out): State => releaseTransport(out);

/** What every state with a session connection, or the beginnings of one, permits. */
const aborts: Row = { 'S-U-ABORT.request': abortAsUser, AB: receiveAbort, 'T-DISCONNECT.indication': loseTransport };

function needPeerToHoldToken({ halfDuplex, holdsToken }: Connection, { name }: Event): void {
  if (halfDuplex && holdsToken) throw new DecodeError(`it sent ${name} without the data token`);
}

function sendData(connection: Connection, { userData }: Named<Event, 'S-DATA.request'>, out: Out): void {
  if (!connection.holdsToken) out.reject('S-DATA.request needs the data token.');
  else if (connection.collision) out.reject('S-DATA.request cannot follow S-RELEASE.request.');
  else if (userData.length > 0) send(connection, { name: 'DT', userData }, out);
}

function receiveData(connection: Connection, spdu: Named<Event, 'DT'> & Provenance, out: Out): void {
  needPeerToHoldToken(connection, spdu);
  if (spdu.userData.length > 0) out.up({ name: 'S-DATA.indication', userData: spdu.userData }, { links: spdu.links });
}

function sendFinish(connection: Connection, { userData }: Named<Event, 'S-RELEASE.request'>, out: Out): boolean {
  const allowed = connection.holdsToken && !connection.collision;
  if (allowed) send(connection, { name: 'FN', userData }, out);
  else out.reject('S-RELEASE.request needs the data token, and can be issued only once.');
  return allowed;
}

function receiveFinish(connection: Connection, spdu: Named<Event, 'FN'>, out: Out): State {
  needPeerToHoldToken(connection, spdu);
  connection.collision = connection.state === 'awaitingDisconnect';
  out.up({ name: 'S-RELEASE.indication', userData: spdu.userData });
  return 'awaitingReleaseResponse';
}

function confirmRelease(userData: Uint8Array, out: Out): State {
  out.up({ name: 'S-RELEASE.confirm', userData });
  return releaseTransport(out);
}

/** X.225, annex A, for the kernel with the duplex or the half-duplex unit. */
export const states: StateTable<Connection, Event, Out> = {
  idle: {
    'S-CONNECT.request': call,
    'T-CONNECT.indication': acceptTransport,
  },

  awaitingTransport: {
    'T-CONNECT.confirm': sendConnect,
    'S-U-ABORT.request': disconnect,
    'T-DISCONNECT.indication': loseTransport,
  },

  awaitingConnect: {
    CN: receiveConnect,
    AB: disconnect,
    'T-DISCONNECT.indication': loseTransport,
  },

  awaitingAccept: { ...aborts, AC: receiveAccept, RF: receiveRefuse },

  awaitingConnectResponse: { ...aborts, 'S-CONNECT.response': respond, 'S-U-ABORT.request': abandon },

  dataTransfer: {
    ...aborts,
    'S-DATA.request': sendData,
    DT: receiveData,
    'S-RELEASE.request': (connection, request, out) =>
      sendFinish(connection, request, out) ? 'awaitingDisconnect' : undefined,
    FN: receiveFinish,
    'S-TOKEN-GIVE.request'(connection, _request, out) {
      if (!connection.halfDuplex || !connection.holdsToken) return out.reject('This end has no token to give.');
      connection.holdsToken = false;
      send(connection, { name: 'GT', tokens: DATA_TOKEN, userData: EMPTY }, out);
    },
    GT(connection, { tokens }, out) {
      if (tokens === 0) return;
      if (tokens !== DATA_TOKEN || connection.holdsToken)
        throw new DecodeError('it gave a token that it does not hold');
      connection.holdsToken = true;
      out.up({ name: 'S-TOKEN-GIVE.indication' });
    },
    // A plea may cross the token that it asks for, and then has no effect.
    'S-TOKEN-PLEASE.request'(connection, { userData }, out) {
      if (!connection.halfDuplex) out.reject('A duplex connection has no token.');
      else if (!connection.holdsToken) send(connection, { name: 'PT', tokens: DATA_TOKEN, userData }, out);
    },
    PT({ halfDuplex, holdsToken }, { tokens, userData }, out) {
      if (halfDuplex && holdsToken && tokens & DATA_TOKEN) out.up({ name: 'S-TOKEN-PLEASE.indication', userData });
    },
  },

  awaitingDisconnect: {
    ...aborts,
    DT: receiveData,
    PT: ignore,
    FN: receiveFinish,
    DN: (_connection, { userData }, out) => confirmRelease(userData, out),
  },

  awaitingReleaseResponse: {
    ...aborts,
    'S-DATA.request': sendData,
    'S-TOKEN-PLEASE.request': ignore,
    // It has crossed our indication, which is the same as if the two FINISH SPDUs had crossed.
    'S-RELEASE.request'(connection, request, out) {
      if (sendFinish(connection, request, out)) connection.collision = true;
    },
    DN(connection, { userData }) {
      if (!connection.collision) throw new DecodeError('it sent DN, but no FN had asked for it');
      connection.earlyDisconnect = userData;
    },
    'S-RELEASE.response'(connection, { userData }, out) {
      send(connection, { name: 'DN', userData }, out);
      if (connection.earlyDisconnect) return confirmRelease(connection.earlyDisconnect, out);
      return connection.collision ? 'awaitingDisconnect' : awaitTransportRelease(out);
    },
  },

  ended: {
    AB: disconnect,
    'T-DISCONNECT.indication': (_connection, _indication, out) => out.finish(),
  },
};
