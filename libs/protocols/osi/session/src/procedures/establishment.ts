import { EMPTY } from '@septet/core';
import { DialogueError, LONGEST, requireLength } from '@septet/osi/codecs/dialogue';
import type { Reason, SAccept } from '@septet/primitives/session';
import { NO_DATA, type Connection, type On, type Out, type State } from '../connection.ts';
import type { ConnectParameters } from '../wire/spdu.ts';
import { answer, establish, propose, requireAcceptable, requireConsistent, supports } from './negotiation.ts';
import { send } from './sending.ts';
import { end, peerOf, releaseTransport, requestAbort, TRANSPORT_TIMER } from './termination.ts';

const REFUSALS: Partial<Record<Reason, string>> = {
  versionUnknown: 'it does not know this version of the protocol',
  subsetNotSupported: 'it does not support the subset',
  unacceptableParameters: 'it cannot meet the SPDU size, quarantine size or blocking that was asked for',
  addressInvalid: 'nothing listens at the called address',
  rejectedByUser: 'the called user rejected it',
};

export function requestConnect(connection: Connection, request: On<'S-CONNECT.request'>, out: Out): State {
  const { calledHost, subset, userData } = request;
  if (calledHost === '') throw new DialogueError('it names no called host');
  requireLength(userData, LONGEST.connect);
  if (!supports(out.config, subset)) {
    const explanation = `the session layer of this host does not support subset ${subset.toUpperCase()}`;
    out.up({ name: 'S-CONNECT.confirm', result: 'reject', reason: 'subsetNotSupported', explanation, ...NO_DATA });
    out.finish();
    return 'ended';
  }
  connection.connect = propose(request, out.config);
  connection.waiting = { userData, cause: out.cause };
  connection.peer = calledHost;
  connection.subset = subset;
  const tsap = Uint8Array.from(out.config.tsap, (character) => character.charCodeAt(0));
  out.down({
    name: 'T-CONNECT.request',
    calledAddress: calledHost,
    callingAddress: '',
    calledTsap: tsap,
    callingTsap: tsap,
    expedited: true,
    ...NO_DATA,
  });
  return 'awaitingTransport';
}

export function sendConnect(connection: Connection, out: Out): State {
  const { userData = EMPTY, cause } = connection.waiting ?? {};
  connection.waiting = undefined;
  send(connection, { name: 'CN', ...(connection.connect as ConnectParameters), userData }, out, { cause });
  return 'awaitingAccept';
}

export function receiveConnect(connection: Connection, { name: _, userData, ...connect }: On<'CN'>, out: Out): State {
  const { subset } = connect;
  connection.subset = subset;
  if (!supports(out.config, subset)) {
    return refuse(connection, 'subsetNotSupported', `subset ${subset.toUpperCase()} is not supported`, out);
  }
  try {
    requireAcceptable(connect, out.config);
  } catch (error) {
    if (error instanceof DialogueError) return refuse(connection, 'unacceptableParameters', error.message, out);
    throw error;
  }
  out.stopTimer(TRANSPORT_TIMER);
  connection.connect = connect;
  out.up({
    name: 'S-CONNECT.indication',
    calledHost: out.config.host,
    callingHost: connection.peer,
    calledAddress: connect.acceptorAddress,
    callingAddress: connect.initiatorAddress,
    subset,
    ...parametersShown(connect),
    quarantineSize: connect.quarantineSize.toInitiator,
    userData,
  });
  return 'awaitingConnectResponse';
}

export function respondConnect(connection: Connection, response: On<'S-CONNECT.response'>, out: Out): State {
  const { subset } = connection;
  const { result, userData } = response;
  requireLength(userData, LONGEST.connect);
  if (result === 'reject') return end(connection, { name: 'RF', subset, reason: 'rejectedByUser', userData }, out);
  const accept = answer(connection.connect as ConnectParameters, response, out.config);
  establish(connection, accept, 'there', out.config.maxSsduSize);
  send(connection, { name: 'AC', ...accept, userData }, out);
  return 'idle';
}

/** A user that is lost before it has answered was, as far as anyone can tell, never there. */
export function abortIncoming(connection: Connection, request: On<'S-DISCONNECT.request'>, out: Out): State {
  if (!out.neighbourLost) return requestAbort(connection, request, out);
  return refuse(connection, 'addressInvalid', 'nothing listens at the called address', out);
}

export function receiveAccept(connection: Connection, accept: On<'AC'>, out: Out): State {
  requireConsistent(connection.connect as ConnectParameters, accept);
  establish(connection, accept, 'here', out.config.maxSsduSize);
  out.up({
    name: 'S-CONNECT.confirm',
    result: 'accept',
    respondingAddress: accept.acceptorAddress,
    ...parametersShown(accept),
    quarantineSize: accept.quarantineSize.toAcceptor,
    userData: accept.userData,
  });
  return 'idle';
}

export function receiveRefuse(connection: Connection, { reason, userData }: On<'RF'>, out: Out): State {
  const explanation = `${peerOf(connection)} refused the session connection: ${REFUSALS[reason] ?? 'it gave no reason'}`;
  out.up({ name: 'S-CONNECT.confirm', result: 'reject', reason, explanation, userData });
  return releaseTransport(out);
}

export function refuse(connection: Connection, reason: Reason, cause: string, out: Out): State {
  out.warn(`refused a session connection from ${peerOf(connection)}: ${cause}`);
  return end(connection, { name: 'RF', subset: connection.subset, reason, ...NO_DATA }, out);
}

function parametersShown({ identifier, tokens, serialNumber, ssduSize }: ConnectParameters): Partial<SAccept> {
  return {
    connectionIdentifier: identifier,
    tokens,
    initialSerialNumber: serialNumber,
    maxSsduToAcceptor: ssduSize.toAcceptor,
    maxSsduToInitiator: ssduSize.toInitiator,
  };
}
