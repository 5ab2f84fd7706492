import { EMPTY, type Named } from '@septet/core';
import { TIMER, type Connection, type Event, type Out, type State } from '../connection.ts';
import { abortInWords, ENDING } from '../wire/codes.ts';
import { MOST_USER_DATA } from '../wire/spdu.ts';
import { send } from './segmenting.ts';

/** The most user data in an ABORT of version 1. */
const OLD_ABORT_DATA = 9;
/** The reason of a transport disconnect that the remote user asked for. */
const NORMAL_DISCONNECT = 128;

/** Transport connections are never kept for another session. */
export function releaseTransport(out: Out): State {
  out.down({ name: 'T-DISCONNECT.request', reason: 0, userData: EMPTY });
  out.finish();
  return 'idle';
}

/** Whoever sends the last SPDU leaves it to the peer to disconnect, so that the SPDU is not lost (X.225, 6.6). */
export function awaitTransportRelease(out: Out): State {
  out.close('upper');
  out.startTimer(TIMER, out.config.timeout);
  return 'ended';
}

/** Tells the user that it is all over: by a refusal if it is still calling, so that every failed call looks alike. */
export function tellUser({ state }: Connection, explanation: string, out: Out): void {
  if (state === 'idle' || state === 'awaitingTransport' || state === 'awaitingAccept') {
    out.up({ name: 'S-CONNECT.confirm', result: 'reject', explanation, userData: EMPTY });
  } else {
    out.up({ name: 'S-P-ABORT.indication', explanation });
  }
}

export function abortAsProvider(connection: Connection, ending: number, explanation: string, out: Out): State {
  out.warn(explanation);
  tellUser(connection, explanation, out);
  send(connection, { name: 'AB', ending: ENDING.release | ending, userData: EMPTY }, out);
  return awaitTransportRelease(out);
}

export function abortAsUser(connection: Connection, request: Named<Event, 'S-U-ABORT.request'>, out: Out): State {
  // An abort must not fail, so user data that does not fit is left out.
  const fits = request.userData.length <= (connection.version === 1 ? OLD_ABORT_DATA : MOST_USER_DATA[2]);
  const userData = fits ? request.userData : EMPTY;
  send(connection, { name: 'AB', ending: ENDING.release | ENDING.user, userData }, out);
  return awaitTransportRelease(out);
}

export function receiveAbort(connection: Connection, { ending, userData }: Named<Event, 'AB'>, out: Out): State {
  if (ending & ENDING.user) out.up({ name: 'S-U-ABORT.indication', userData });
  else tellUser(connection, `the session layer of ${connection.peer} aborted: ${abortInWords(ending)}`, out);
  return releaseTransport(out);
}

export function loseTransport(connection: Connection, event: Named<Event, 'T-DISCONNECT.indication'>, out: Out): State {
  const { state, peer } = connection;
  const usual = event.reason === NORMAL_DISCONNECT ? 'the peer closed it' : `reason ${event.reason}`;
  const cause = event.explanation ?? (out.neighbourLost ? 'the transport service of this host stopped' : usual);
  let explanation = `the transport connection to ${peer} ended: ${cause}`;
  if (state === 'awaitingTransport') explanation = `no transport connection to ${peer} could be made: ${cause}`;
  if (state === 'awaitingAccept' && !out.neighbourLost) {
    explanation =
      `${peer} did not answer the call, and the transport connection ended: ${cause.replace(/\.$/, '')}. ` +
      'Some devices refuse a wrong or missing password, selector or title in that way';
  }
  tellUser(connection, explanation, out);
  out.finish();
  return 'idle';
}
