import { EncodeError, type Named, type StateRow, type StateTable } from '@septet/core';
import { finish, type Connection, type Event, type Out, type State } from './connection.ts';
import { call, confirm, receiveConnect, refuse, respond } from './procedures/establishment.ts';
import { dataFrom, decodeData, encodeData, onlyValue, valuesFrom } from './procedures/values.ts';
import { decodePpdu } from './wire/decode.ts';
import { encodePpdu } from './wire/encode.ts';
import { ABORTS, inWords, REFUSAL } from './wire/ppdu.ts';

const ignore = (): void => undefined;

function needToken({ holdsToken }: Connection): void {
  if (!holdsToken) throw new EncodeError('it needs the data token');
}

function needHalfDuplex({ dialogue }: Connection): void {
  if (dialogue === 'duplex') throw new EncodeError('a duplex connection has no token');
}

function abort({ state, contexts }: Connection, request: Named<Event, 'P-U-ABORT.request'>, out: Out): State {
  const values = valuesFrom(contexts, request);
  // Until the contexts are agreed, the peer must be told how the value is encoded (X.226, 6.4.2.1).
  const unsettled = state === 'awaitingAccept' || state === 'awaitingResponse';
  const used = contexts.filter(({ id }) => unsettled && id === values[0]?.context);
  const encodings = used.map(({ id, transferSyntax = '' }) => [id, transferSyntax] as const);
  out.down({ name: 'S-U-ABORT.request', userData: encodePpdu({ name: 'ARU', encodings, values }) });
  return finish(out);
}

const aborts: StateRow<Connection, Event, Out> = {
  'P-U-ABORT.request': abort,
  'S-U-ABORT.indication'({ peer, contexts }, { userData }, out) {
    const ppdu = userData.length > 0 ? decodePpdu(userData, 'abort') : undefined;
    if (ppdu?.name === 'ARP') {
      const explanation = `the presentation layer of ${peer} aborted: ${inWords(ABORTS, ppdu.reason)}`;
      out.up({ name: 'P-P-ABORT.indication', explanation });
    } else {
      out.up({ name: 'P-U-ABORT.indication', ...onlyValue(contexts, ppdu?.values ?? []) });
    }
    return finish(out);
  },
  'S-P-ABORT.indication'(_connection, { explanation = 'the session service of this host stopped' }, out) {
    out.up({ name: 'P-P-ABORT.indication', explanation });
    return finish(out);
  },
};

function sendData(connection: Connection, request: Named<Event, 'P-DATA.request'>, out: Out): void {
  needToken(connection);
  out.down({ name: 'S-DATA.request', userData: encodeData(connection.contexts, request) });
}

function receiveData({ contexts }: Connection, { userData }: Named<Event, 'S-DATA.indication'>, out: Out): void {
  for (const value of decodeData(contexts, userData))
    out.up({ name: 'P-DATA.indication', ...dataFrom(contexts, value) });
}

const requestRelease =
  (next: State) =>
  (connection: Connection, request: Named<Event, 'P-RELEASE.request'>, out: Out): State => {
    needToken(connection);
    out.down({ name: 'S-RELEASE.request', userData: encodeData(connection.contexts, request) });
    return next;
  };

const indicateRelease =
  (next: State) =>
  ({ contexts }: Connection, { userData }: Named<Event, 'S-RELEASE.indication'>, out: Out): State => {
    out.up({ name: 'P-RELEASE.indication', ...onlyValue(contexts, decodeData(contexts, userData)) });
    return next;
  };

/** X.226, annex A, for the kernel. */
export const states: StateTable<Connection, Event, Out> = {
  idle: {
    'P-CONNECT.request': call,
    'S-CONNECT.indication': receiveConnect,
  },

  awaitingAccept: { ...aborts, 'S-CONNECT.confirm': confirm },

  awaitingResponse: {
    ...aborts,
    'P-CONNECT.response': respond,
    // A user that is not there at all is a reason for refusal, and not an abort.
    'P-U-ABORT.request': (connection, request, out) =>
      out.neighbourLost ? refuse(connection, REFUSAL.address, out) : abort(connection, request, out),
  },

  connected: {
    ...aborts,
    'P-DATA.request': sendData,
    'S-DATA.indication': receiveData,
    'P-RELEASE.request': requestRelease('releaseRequested'),
    'S-RELEASE.indication': indicateRelease('releaseIndicated'),
    'P-TOKEN-GIVE.request'(connection, _request, out) {
      needHalfDuplex(connection);
      needToken(connection);
      connection.holdsToken = false;
      out.down({ name: 'S-TOKEN-GIVE.request' });
    },
    'S-TOKEN-GIVE.indication'(connection, _indication, out) {
      connection.holdsToken = true;
      out.up({ name: 'P-TOKEN-GIVE.indication' });
    },
    'P-TOKEN-PLEASE.request'(connection, request, out) {
      needHalfDuplex(connection);
      out.down({ name: 'S-TOKEN-PLEASE.request', userData: encodeData(connection.contexts, request) });
    },
    'S-TOKEN-PLEASE.indication'({ contexts }, { userData }, out) {
      out.up({ name: 'P-TOKEN-PLEASE.indication', ...onlyValue(contexts, decodeData(contexts, userData)) });
    },
  },

  releaseRequested: {
    ...aborts,
    'S-DATA.indication': receiveData,
    'S-TOKEN-PLEASE.indication': ignore,
    'S-RELEASE.indication': indicateRelease('releaseCollision'),
    'S-RELEASE.confirm'({ contexts }, { userData }, out) {
      out.up({ name: 'P-RELEASE.confirm', ...onlyValue(contexts, decodeData(contexts, userData)) });
      return finish(out);
    },
  },

  releaseIndicated: {
    ...aborts,
    'P-DATA.request': sendData,
    'P-TOKEN-PLEASE.request': ignore,
    'P-RELEASE.request': requestRelease('releaseCollision'),
    'P-RELEASE.response'({ contexts }, response, out) {
      out.down({ name: 'S-RELEASE.response', userData: encodeData(contexts, response) });
      return finish(out);
    },
  },

  releaseCollision: {
    ...aborts,
    'P-RELEASE.response'({ contexts }, response, out) {
      out.down({ name: 'S-RELEASE.response', userData: encodeData(contexts, response) });
      return 'releaseRequested';
    },
  },
};
