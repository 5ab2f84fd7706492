import { bytes, EMPTY, EncodeError, type Channel } from '@septet/core';
import { indicateCall, routeCall } from '@septet/osi/codecs/relaying';
import type { TAccept, TConnect } from '@septet/primitives/transport';
import { startTimer, stopTimer, type Out } from '../events.ts';
import { createConnection, type Connection, type Entity, type Origin, type Terms } from '../state.ts';
import { encodeTpdu } from '../wire/encode.ts';
import { LARGEST_CONNECT_DATA, LARGEST_CR, REASON, type ConnectTpdu } from '../wire/tpdu.ts';
import { acknowledge } from './acknowledgement.ts';
import { assign, attach, retire } from './assignment.ts';
import { fullCredit, grantInitialCredit, takeCredit } from './credit.ts';
import { objectionTo, overNetwork, proposeTerms, selectedTerms, selectTerms } from './negotiation.ts';
import { stateTerms, termsOf } from './negotiation.ts';
import { isNumbered, retains } from './numbering.ts';
import { startPace } from './pace.ts';
import { qualityOf, qualityParameters, selectQuality } from './quality.ts';
import { allocateReference, callerKey } from './references.ts';
import { abort, bequeathRelease, refusal, release, tellUser } from './release.ts';
import { confirmCall, rememberCall } from './repetition.ts';
import { send } from './sending.ts';
import { stopRetransmission, superviseControl } from './supervision.ts';
import { reply, transmitControl } from './transfer.ts';
import { relayedConfirm, relayedRequest, verbatimOf } from './transparency.ts';

/** TWR where the CR gives no reassignment time, and its margin over TTR for the network's delays (6.12.4). */
const DEFAULT_WAIT_TIME = 120_000;
const WAIT_MARGIN = 10_000;
/** AR, where the peer does not give it. */
const ASSUMED_ACKNOWLEDGE_TIME = 200;

const unlessEmpty = (tsap: Uint8Array): Uint8Array | undefined => (tsap.length > 0 ? tsap : undefined);

function waitTimeOf({ reassignmentTime }: ConnectTpdu): number {
  return reassignmentTime === undefined ? DEFAULT_WAIT_TIME : reassignmentTime * 1000 + WAIT_MARGIN;
}

/** The parameters of a CR or CC that come from this entity, not from its user. Class 0 has none (8.2.2). */
function ownParameters({ protocolClass }: Terms, { config }: Out): Partial<ConnectTpdu> {
  return {
    acknowledgeTime: protocolClass === 4 ? config.acknowledgeTime : undefined,
    implementation: protocolClass > 0 && config.implementation ? bytes(config.implementation) : undefined,
  };
}

/** Why this CR or CC cannot be sent, if it cannot. */
function defectOf(tpdu: ConnectTpdu, out: Out): string | undefined {
  if (tpdu.protocolClass === 0 && tpdu.userData.length > 0 && out.config.network !== 'tcp') {
    return 'Class 0 carries no user data during connection establishment. Use another class.';
  }
  if (tpdu.userData.length > LARGEST_CONNECT_DATA) {
    return `Connect data may have ${LARGEST_CONNECT_DATA} octets, not ${tpdu.userData.length}.`;
  }
  try {
    const { length } = encodeTpdu(tpdu);
    const tooLong = tpdu.name === 'CR' && !tpdu.header && length > LARGEST_CR;
    if (tooLong) return `The CR would have ${length} octets, and may have 128.`;
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
    return `A parameter of the ${tpdu.name} is too large: ${error.message}.`;
  }
  return undefined;
}

/** T-CONNECT.request. */
export function initiate(entity: Entity, call: TConnect, user: Channel, out: Out): void {
  const { config } = out;
  const proposed = proposeTerms(call.expedited, config);
  const { protocolClass } = proposed;
  const { peer, ends } = routeCall(call, config.relaying);
  if (config.unreachable?.includes(peer)) {
    const explanation = `No route leads from here to ${peer}. "septet check" says what the topology lacks.`;
    out.send(user, { name: 'T-DISCONNECT.indication', reason: REASON.unspecified, userData: EMPTY, explanation });
    return out.close(user);
  }
  const reference = allocateReference(entity, out);
  const own: ConnectTpdu<'CR'> = {
    ...ownParameters(proposed, out),
    ...(protocolClass > 0 && { version: 1, security: call.security, ...qualityParameters(call.quality) }),
    ...stateTerms(proposed, config),
    ...ends,
    name: 'CR',
    destination: 0,
    source: reference ?? 0,
    credit: 0,
    checksum: protocolClass === 4,
    callingTsap: unlessEmpty(call.callingTsap),
    calledTsap: unlessEmpty(call.calledTsap),
    alternatives: config.alternatives.length > 0 ? config.alternatives : undefined,
    reassignmentTime: protocolClass === 1 || protocolClass === 3 ? config.reassignmentTime / 1000 : undefined,
    userData: call.userData,
  };
  const request = relayedRequest(own, call, (tpdu) => !defectOf(tpdu, out), out);
  const terms = request.header ? { ...proposed, tpduSize: termsOf(request, config).tpduSize } : proposed;
  const defect = defectOf(request, out);
  if (reference === undefined || defect) {
    const reason = defect ? REASON.unspecified : REASON.referenceOverflow;
    const explanation = defect ?? 'Every transport reference is in use or frozen. Try again later.';
    out.send(user, { name: 'T-DISCONNECT.indication', reason, userData: EMPTY, explanation });
    return out.close(user);
  }

  const connection = createConnection({ entity, initiator: true, reference, peer, terms, request });
  connection.recovery.waitTime = waitTimeOf(request);
  if (config.relayed && (config.network === 'tcp' ? call.verbatim : request.relayedHeader)) connection.halfClose = true;
  register(connection, user, out);
  if (config.network === 'connectionless' || assign(connection, out).open) sendRequest(connection, out);
  else startTimer(connection, 'TS1', config.ts1, out);
}

function register(connection: Connection, user: Channel, out: Out): void {
  connection.user = user;
  connection.entity.connections.set(connection.reference, connection);
  connection.entity.byUser.set(user, connection);
  bequeathRelease(connection, out);
}

/** Sends the CR, now that it is known what the network connection offers. */
export function sendRequest(connection: Connection, out: Out): void {
  if (!connection.request) return;
  const terms = overNetwork(connection.terms, connection.networks[0]);
  const tpdu = { ...connection.request, ...stateTerms(terms, out.config), credit: grantInitialCredit(connection, out) };
  // Until the peer agrees to do without it, the checksum is in use.
  connection.terms = { ...terms, checksum: tpdu.checksum };
  connection.request = tpdu;
  connection.retained = { tpdu, cause: out.cause, sent: false };
  connection.state = 'awaitingConfirm';
  stopTimer(connection, 'TS1', out);
  transmitControl(connection, out);
  superviseControl(connection, out);
}

function reasonToRefuse(request: ConnectTpdu, terms: Terms, { network }: Origin): number | undefined {
  const others = network?.assigned ?? [];
  if (others.some((other) => other.peerReference === request.source)) return REASON.duplicateReference;
  const shared = others.length > 0 && [{ terms }, ...others].some((each) => each.terms.protocolClass <= 1);
  return shared ? REASON.refusedOnThisNetworkConnection : undefined;
}

export function refuse(entity: Entity, origin: Origin, request: ConnectTpdu, reason: number, out: Out): void {
  const { source, checksum, protocolClass } = request;
  const tpdu = { name: 'DR', destination: source, source: 0, reason, checksum, userData: EMPTY } as const;
  reply(origin, refusal(tpdu, protocolClass), out);
  out.count('refusals');
  if (origin.network?.assigned.length === 0) retire(entity, origin.network, out);
}

/** A CR that is not a duplicate. */
export function receiveRequest(entity: Entity, origin: Origin, request: ConnectTpdu<'CR'>, out: Out): void {
  const { peer, network } = origin;
  const selected = selectTerms(request, out.config);
  if (!selected) return refuse(entity, origin, request, REASON.negotiationFailed, out);
  const terms = overNetwork(selected, network);
  const reason = reasonToRefuse(request, terms, origin);
  const reference = reason === undefined ? allocateReference(entity, out) : undefined;
  if (reference === undefined) return refuse(entity, origin, request, reason ?? REASON.referenceOverflow, out);

  const connection = createConnection({ entity, initiator: false, reference, peer, terms, request });
  connection.recovery.waitTime = waitTimeOf(request);
  learnOfPeer(connection, request);
  if (retains(terms) || request.protocolClass === 4) {
    entity.byCaller.set(callerKey(peer, request.source), connection);
    rememberCall(connection, request, out);
  }
  if (network) attach(connection, network, out);
  const given = { calledAddress: network?.called ?? '', callingAddress: peer, calledTsap: request.calledTsap ?? EMPTY };
  const user = out.open('upper', {
    name: 'T-CONNECT.indication',
    ...indicateCall(given, request, out.config.relaying),
    callingTsap: request.callingTsap ?? EMPTY,
    ...userParameters(request, terms),
    ...verbatimOf(request, request, out),
  });
  register(connection, user, out);
  startTimer(connection, 'response', out.config.responseTime, out);
}

function userParameters(tpdu: ConnectTpdu, { expedited }: Terms): TAccept {
  return { expedited, userData: tpdu.userData, ...qualityOf(tpdu), ...(tpdu.security && { security: tpdu.security }) };
}

function learnOfPeer(connection: Connection, tpdu: ConnectTpdu): void {
  connection.peerReference = tpdu.source;
  connection.priority = tpdu.priority ?? connection.priority;
  connection.retransmission.remoteAcknowledgeTime = tpdu.acknowledgeTime ?? ASSUMED_ACKNOWLEDGE_TIME;
  takeCredit(connection, tpdu.credit);
}

/** T-CONNECT.response. */
export function accept(connection: Connection, response: TAccept, out: Out): void {
  const { request } = connection;
  if (!request) return;
  const terms = { ...connection.terms, expedited: connection.terms.expedited && response.expedited };
  connection.terms = terms;
  const own: ConnectTpdu<'CC'> = {
    ...ownParameters(terms, out),
    ...(!request.implementation && { implementation: undefined }),
    ...(terms.protocolClass > 0 && {
      security: response.security,
      ...selectQuality(request, qualityParameters(response.quality)),
    }),
    ...stateTerms(terms, out.config),
    name: 'CC',
    destination: request.source,
    source: connection.reference,
    credit: grantInitialCredit(connection, out),
    checksum: terms.checksum,
    callingTsap: request.callingTsap,
    calledTsap: request.calledTsap,
    userData: response.userData,
  };
  const tpdu = relayedConfirm(connection, own, response, (each) => !defectOf(each, out), out);
  const defect = defectOf(tpdu, out);
  if (defect) return abort(connection, REASON.negotiationFailed, defect, out);
  stopTimer(connection, 'response', out);
  connection.request = undefined;
  connection.priority = tpdu.priority ?? connection.priority;
  connection.retained = { tpdu, cause: out.cause, sent: false };
  connection.state = 'awaitingAcknowledgement';
  transmitControl(connection, out);
  if (retains(terms)) superviseControl(connection, out);
  else open(connection, out);
}

export function giveUpOnUser(connection: Connection, _timer: unknown, out: Out): void {
  abort(connection, REASON.congestionAtTsap, 'The called user neither accepted nor refused in time.', out);
}

/** The first CC. The connection takes the class that it selects, if only to be released by that class's procedure. */
export function receiveConfirm(connection: Connection, confirm: ConnectTpdu<'CC'>, out: Out): void {
  const { request, release: pending, retained } = connection;
  if (!request) return;
  const objection = objectionTo(confirm, request, out.config);
  const terms = selectedTerms(request, confirm, out.config);
  const shared = connection.networks.some(({ assigned }) => assigned.length > 1);
  if (terms.protocolClass > 1 || !shared) connection.terms = terms;
  connection.request = undefined;
  connection.established = true;
  connection.state = 'open';
  learnOfPeer(connection, confirm);
  if (objection) tellUser(connection, REASON.negotiationFailed, objection, out);
  if (connection.user === undefined) {
    const reason = retained?.tpdu.name === 'DR' ? retained.tpdu.reason : REASON.negotiationFailed;
    return release(connection, pending ?? { reason, userData: EMPTY, cause: out.cause }, out);
  }
  const relayed = connection.halfClose ? verbatimOf(confirm, request, out) : {};
  connection.halfClose &&= relayed.verbatim !== undefined;
  out.send(connection.user, { name: 'T-CONNECT.confirm', ...userParameters(confirm, terms), ...relayed });
  bequeathRelease(connection, out);
  open(connection, out);
}

/** Enters the data transfer phase. */
export function open(connection: Connection, out: Out): void {
  const { terms, initiator, receiver } = connection;
  connection.state = 'open';
  connection.established = true;
  connection.retained = undefined;
  connection.retransmission.backoff = 0;
  stopTimer(connection, 'TS1', out);
  stopRetransmission(connection, out);
  if (terms.protocolClass === 4) {
    if (!initiator) confirmCall(connection, out);
    startPace(connection, out);
    connection.resequencing.lastHeard = out.now;
    startTimer(connection, 'I', out.config.inactivityTime, out);
    startTimer(connection, 'W', out.config.windowTime, out);
  }
  // The initiator acknowledges the CC (Table 5). Either side may have more credit than four bits could give.
  const answers = initiator && retains(terms) && !terms.receiptConfirmation;
  const grants = terms.flowControl && fullCredit(connection, out) > receiver.upperEdge;
  if (isNumbered(terms) && (answers || grants) && !connection.sender.suspended) acknowledge(connection, out);
  if (initiator && terms.protocolClass === 4) split(connection, out);
  send(connection, out);
}

/** Splitting (6.23): assigns to further network connections, up to the configured number. */
export function split(connection: Connection, out: Out): void {
  const wanted = connection.established ? out.config.splitting : 1;
  while (out.config.network === 'connection' && connection.networks.length < wanted) assign(connection, out);
}
