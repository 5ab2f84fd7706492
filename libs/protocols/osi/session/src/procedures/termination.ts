import { printable } from '@septet/core';
import { DialogueError, LONGEST, requireLength, requireTokens, RIGHTS, type Side } from '@septet/osi/codecs/dialogue';
import type { Reason } from '@septet/primitives/session';
import { NO_DATA, type Connection, type On, type Out, type State } from '../connection.ts';
import type { Spdu } from '../wire/spdu.ts';
import { discardIncoming, reachDeliveryPoint } from './receiving.ts';
import { dropBlock, send } from './sending.ts';

export const TRANSPORT_TIMER = 'transport';
/** ECMA-72's reason for a disconnection that the session entity asks for. */
const NORMAL_DISCONNECT = 128;

export function requestRelease(connection: Connection, { userData }: On<'S-RELEASE.request'>, out: Out): State {
  requireLength(userData, LONGEST.release);
  requireRightToFinish(connection, 'here');
  connection.outgoing.quarantined = 0;
  send(connection, { name: 'FN', userData }, out);
  return 'awaitingDisconnect';
}

/** Without a terminate token both users may ask at once. This one has the indication to answer. */
export function requestCrossingRelease(connection: Connection): void {
  requireRightToFinish(connection, 'here');
}

export function receiveFinish(connection: Connection, { userData }: On<'FN'>, out: Out): State {
  requireRightToFinish(connection, 'there');
  reachDeliveryPoint(connection, out);
  out.up({ name: 'S-RELEASE.indication', userData });
  return 'awaitingReleaseResponse';
}

/** Of two FINISH messages, only that of the contention winner is answered. */
export function receiveCrossingFinish(connection: Connection, finish: On<'FN'>, out: Out): State | undefined {
  if (connection.dialogue.contentionWinner === 'there') return receiveFinish(connection, finish, out);
  requireRightToFinish(connection, 'there');
  return void reachDeliveryPoint(connection, out);
}

export function respondRelease(connection: Connection, response: On<'S-RELEASE.response'>, out: Out): State {
  const { result, userData } = response;
  requireLength(userData, LONGEST.release);
  if (result === 'accept') return end(connection, { name: 'DN', userData }, out);
  if (!connection.dialogue.holders.terminate) throw new DialogueError('without a terminate token it cannot be refused');
  send(connection, { name: 'NF', userData }, out);
  return 'idle';
}

export function receiveDisconnect(connection: Connection, { userData }: On<'DN'>, out: Out): State {
  reachDeliveryPoint(connection, out);
  out.up({ name: 'S-RELEASE.confirm', result: 'accept', userData });
  return releaseTransport(out);
}

export function receiveNotFinished({ dialogue }: Connection, { userData }: On<'NF'>, out: Out): State {
  out.up({ name: 'S-RELEASE.confirm', result: 'reject', nextSerialNumber: dialogue.nextSerialNumber, userData });
  return 'idle';
}

export function requestAbort(connection: Connection, { userData }: On<'S-DISCONNECT.request'>, out: Out): State {
  requireLength(userData, LONGEST.disconnect);
  dropBlock(connection, out);
  return end(connection, { name: 'AB', reason: out.neighbourLost ? 'notSpecified' : undefined, userData }, out);
}

export function receiveAbort(connection: Connection, { reason, userData }: On<'AB'>, out: Out): State {
  const cause = reason === 'protocolError' ? 'found a protocol error' : 'lost the service or program above it';
  if (reason) indicateAbort(reason, `the session layer on ${peerOf(connection)} ${cause}`, out);
  else out.up({ name: 'S-DISCONNECT.indication', userData });
  return releaseTransport(out);
}

/** The procedure for an invalid message (appendix D.3). */
export function abortForError(connection: Connection, fault: string, out: Out): State {
  const explanation = `session protocol error from ${peerOf(connection)}: ${fault}`;
  out.warn(explanation);
  indicateAbort('protocolError', explanation, out);
  dropBlock(connection, out);
  return end(connection, { name: 'AB', reason: 'protocolError', ...NO_DATA }, out);
}

export function indicateAbort(reason: Reason, explanation: string, out: Out): void {
  out.up({ name: 'S-ABORT.indication', reason, explanation });
}

/** Sends the last message. It is its receiver who releases the transport connection (3.3.6). */
export function end(connection: Connection, last: Spdu, out: Out): State {
  send(connection, last, out);
  discardIncoming(connection);
  connection.typedSegments = undefined;
  out.close('upper');
  out.startTimer(TRANSPORT_TIMER, out.config.transportTimeout);
  return 'ended';
}

export function releaseTransport(out: Out): State {
  out.down({ name: 'T-DISCONNECT.request', reason: NORMAL_DISCONNECT, ...NO_DATA });
  out.finish();
  return 'ended';
}

export function peerOf({ peer }: Connection): string {
  return printable(peer) || 'the other host';
}

/** Without a terminate token, the data token does not matter either (table D/9). */
function requireRightToFinish({ dialogue }: Connection, side: Side): void {
  if (dialogue.holders.terminate) requireTokens(dialogue, side, RIGHTS.release);
}
