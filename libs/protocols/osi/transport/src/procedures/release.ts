import { DISCONNECTION, EMPTY, emptyQueue, isNormalDisconnection, queueLength } from '@septet/core';
import type { Channel, Provenance } from '@septet/core';
import type { NDisconnect } from '@septet/primitives/network';
import type { TDisconnect } from '@septet/primitives/transport';
import { startTimer, stopTimers, type Out } from '../events.ts';
import type { Connection, Entity, Origin, Release } from '../state.ts';
import { encodeTpdu } from '../wire/encode.ts';
import { REASON, reasonInWords, type DisconnectRequest } from '../wire/tpdu.ts';
import { applyBackPressure, detach, disconnectNetwork } from './assignment.ts';
import { retains } from './numbering.ts';
import { callerKey, freezeReference } from './references.ts';
import { concludeCall, rememberRefusal } from './repetition.ts';
import { superviseControl } from './supervision.ts';
import { addressed, reply, transmit, transmitControl } from './transfer.ts';

/** Of the DR that tells the peer of a crash. Nobody will be left to repeat it. */
const BEQUEATHED_COPIES = 4;
/** How long the network may take over the last data of a class 0 connection. A slow line holds minutes of it. */
const LONGEST_RELEASE = 600_000;
/** The additional information of a DR that follows all data (RFC 2126, 4.2.3). */
const NON_DISRUPTIVE = Uint8Array.of(0x80);

export function disconnectRequest(connection: Connection, reason: number, userData = EMPTY): DisconnectRequest {
  return { name: 'DR', ...addressed(connection), source: connection.reference, reason, userData };
}

/** A connectionless network would not tell the peer if this process died, so the user's process is asked to. */
export function bequeathRelease(connection: Connection, out: Out): void {
  if (out.config.network !== 'connectionless' || connection.user === undefined) return;
  const userData = encodeTpdu(disconnectRequest(connection, REASON.unspecified));
  const datagram = { name: 'N-UNITDATA.request', destination: connection.peer, source: '', userData } as const;
  out.bequeath(connection.user, 'lower', Array<typeof datagram>(BEQUEATHED_COPIES).fill(datagram));
}

export function dismissUser(connection: Connection, out: Out): void {
  const { user, entity } = connection;
  if (user === undefined) return;
  entity.byUser.delete(user);
  connection.user = connection.early = undefined;
  if (user !== connection.releaser) out.close(user);
  for (const network of connection.networks) applyBackPressure(network, out);
}

export function tellUser(
  connection: Connection,
  reason: number,
  explanation: string,
  out: Out,
  userData = EMPTY,
): void {
  const user = connection.user ?? connection.releaser;
  if (user === undefined) return;
  out.send(user, { name: 'T-DISCONNECT.indication', reason, userData, explanation });
  dismissUser(connection, out);
  dismissReleaser(connection, out);
}

function dismissReleaser(connection: Connection, out: Out): void {
  if (connection.releaser !== undefined) out.close(connection.releaser);
  connection.releaser = undefined;
}

/** Considers the connection released. Class 0 takes its network connection with it (6.7.4). */
export function close(connection: Connection, out: Out, networkReason = 0): 'closed' {
  const { entity, terms } = connection;
  const key = callerKey(connection.peer, connection.peerReference);
  const refusing = connection.state === 'awaitingResponse';
  dismissUser(connection, out);
  const [first] = connection.networks;
  if (terms.protocolClass === 0 && first && connection.releaser !== undefined) {
    (entity.releasers ??= new Map()).set(first.channel, connection.releaser);
    out.startTimer(`releasing:${first.channel}`, LONGEST_RELEASE);
  } else {
    dismissReleaser(connection, out);
  }
  stopTimers(connection, out);
  entity.connections.delete(connection.reference);
  if (entity.byCaller.get(key) === connection) {
    entity.byCaller.delete(key);
    concludeCall(connection);
  }
  if (retains(terms)) freezeReference(connection, out);
  for (const network of connection.networks) {
    if (terms.protocolClass === 0 && !refusing) disconnectNetwork(entity, network, out, networkReason);
    detach(connection, network, out);
  }
  return (connection.state = 'closed');
}

/** Connection refusal (6.6). Class 0 has fewer reasons, and carries no data. */
export function refusal(request: DisconnectRequest, protocolClass: number): DisconnectRequest {
  if (protocolClass > 0) return { ...request, source: 0 };
  const congested = request.reason === REASON.congestion || request.reason === REASON.referenceOverflow;
  const fallback = congested ? REASON.congestionAtTsap : REASON.unspecified;
  return { ...request, source: 0, reason: request.reason < REASON.normal ? request.reason : fallback, userData: EMPTY };
}

/** Answers the CR with this DR, which nothing acknowledges, and closes. */
export function refuseCall(
  connection: Connection,
  request: DisconnectRequest,
  out: Out,
  provenance?: Provenance,
): void {
  const tpdu = refusal(request, connection.terms.protocolClass);
  transmit(connection, encodeTpdu(tpdu), out, provenance);
  rememberRefusal(connection, tpdu, out);
  close(connection, out);
}

/** Releases at once, by the procedure that suits the class and the state (6.6, 6.7). Unsent data is lost. */
export function release(connection: Connection, how: Release, out: Out): void {
  const { state, terms, recovery } = connection;
  const request = disconnectRequest(connection, how.reason, how.userData);
  if (state === 'closing' || state === 'closed') return;
  if (state === 'awaitingResponse' && recovery.phase !== 'waiting') {
    const checksum = connection.request?.checksum ?? false;
    refuseCall(connection, { ...request, checksum }, out, how);
  } else if (state === 'awaitingNetwork' || terms.protocolClass === 0) {
    const asked = connection.releaser !== undefined || connection.release !== undefined;
    const broken = state !== 'awaitingNetwork' && state !== 'awaitingConfirm' && !(asked && isDrained(connection));
    close(connection, out, broken ? DISCONNECTION.abnormal : 0);
  } else if (state === 'awaitingConfirm' && terms.protocolClass !== 4) {
    connection.release = how;
    connection.state = 'awaitingConfirmToRelease';
  } else {
    const orderly = out.config.network === 'tcp' && how.reason === REASON.normal && isDrained(connection);
    const tpdu = orderly ? { ...request, additionalInformation: NON_DISRUPTIVE } : request;
    connection.retained = { tpdu, cause: how.cause, sent: false };
    connection.release = undefined;
    connection.state = 'closing';
    Object.assign(connection.sender.waiting, emptyQueue());
    transmitControl(connection, out);
    superviseControl(connection, out);
  }
}

/** The provider gives up: the user is told why, and so is the peer if it can be reached. */
export function abort(connection: Connection, reason: number, explanation: string, out: Out): void {
  out.warn(explanation);
  tellUser(connection, reason, explanation, out);
  release(connection, { reason, userData: EMPTY, cause: out.cause }, out);
}

/** Ends the connection without a word to the peer, as in error release (6.8). */
export function abandon(connection: Connection, explanation: string, out: Out): 'closed' {
  tellUser(connection, REASON.unspecified, explanation, out);
  return close(connection, out);
}

function isDrained({ state, sender, expedited }: Connection): boolean {
  const queues = [sender.waiting, sender.retained, expedited.waiting];
  return state === 'open' && queues.every((queue) => queueLength(queue) === 0);
}

/** T-DISCONNECT.request. The standard lets it destroy data; here it waits for data, unless the user has died. */
export function requestRelease(connection: Connection, { reason, userData }: TDisconnect, out: Out): void {
  const { state } = connection;
  const vanished = state === 'awaitingResponse' ? REASON.notAttached : REASON.unspecified;
  const how = { reason: out.neighbourLost ? vanished : reason || REASON.normal, userData, cause: out.cause };
  const accepted = state === 'open' || state === 'awaitingAcknowledgement';
  if (accepted && !out.neighbourLost) connection.releaser = connection.user;
  dismissUser(connection, out);
  if (state === 'open' && out.config.lingerTime === 0 && !isDrained(connection)) {
    tellUser(connection, REASON.unspecified, 'The release did not wait for the data, as lingerTime is 0.', out);
  }
  if (!accepted || out.neighbourLost || out.config.lingerTime === 0) return release(connection, how, out);
  connection.release = how;
  continueRelease(connection, true, out);
}

/** Completes a release that waits for data, or gives it more time if the data has made progress. */
export function continueRelease(connection: Connection, progress: boolean, out: Out): void {
  if (!connection.release) return;
  if (isDrained(connection)) release(connection, connection.release, out);
  else if (progress) startTimer(connection, 'linger', out.config.lingerTime, out);
}

/** The network has finished with the connection of a class 0 release. It only lets go if it delivered everything. */
export function concludeRelease(entity: Entity, network: Channel, disconnect: NDisconnect, out: Out): void {
  const user = entity.releasers?.get(network);
  if (user === undefined) return;
  entity.releasers?.delete(network);
  out.stopTimer(`releasing:${network}`);
  if (out.neighbourFailed || !out.neighbourLost) {
    const reason = isNormalDisconnection(disconnect) ? REASON.normal : REASON.unspecified;
    const explanation = disconnect.explanation ?? 'The network connection was lost during the release.';
    out.send(user, { name: 'T-DISCONNECT.indication', reason, userData: EMPTY, explanation });
  }
  out.close(user);
  out.close(network);
}

/** Class 0 has no DR once it is open, so a normal end of its network connection, between TSDUs, is the peer's release. */
export function releaseImplicitly(connection: Connection, normal: boolean, explanation: string, out: Out): 'closed' {
  const { state, terms, receiver } = connection;
  const released = normal && terms.protocolClass === 0 && state === 'open' && receiver.length === 0;
  tellUser(connection, released ? REASON.normal : REASON.unspecified, explanation, out);
  return close(connection, out);
}

export function giveUpLingering(connection: Connection, _timer: unknown, out: Out): void {
  abort(connection, REASON.unspecified, 'The peer took no data for too long, so the release lost some.', out);
}

export function confirmRelease(origin: Origin, request: DisconnectRequest, out: Out): void {
  const { source, destination, checksum } = request;
  if (source !== 0) reply(origin, { name: 'DC', destination: source, source: destination, checksum }, out);
}

/** A DR for a connection that has not sent one: a refusal, or a release (6.7.5 d, e). */
export function peerReleased(connection: Connection, request: DisconnectRequest, out: Out): 'closed' {
  const { state, terms } = connection;
  const verb = state === 'awaitingConfirm' ? 'refused' : 'released';
  const explanation = `The peer ${verb} the connection: ${reasonInWords(request.reason)}.`;
  tellUser(connection, request.reason, explanation, out, request.userData);
  if (terms.protocolClass > 0 && request.source !== 0) {
    const { source, destination, checksum } = request;
    transmit(connection, encodeTpdu({ name: 'DC', destination: source, source: destination, checksum }), out);
  }
  return close(connection, out);
}
