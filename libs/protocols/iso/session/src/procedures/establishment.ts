import { bytes, DecodeError, EMPTY, equalOctets, type Named } from '@septet/core';
import { LONGEST_SELECTOR } from '@septet/iso/codecs/names';
import type { Dialogue } from '@septet/primitives/isosession';
import { TIMER, type Connection, type Event, type Out, type State } from '../connection.ts';
import { LONGEST_TSAP, SMALLEST_TSDU } from '../options.ts';
import { REFUSAL, refusalInWords, UNITS, VERSIONS } from '../wire/codes.ts';
import { MOST_USER_DATA, type Accept, type Connect } from '../wire/spdu.ts';
import { send } from './segmenting.ts';
import { abortAsUser, awaitTransportRelease, releaseTransport, tellUser } from './termination.ts';

const REQUIREMENTS = { duplex: UNITS.duplex, halfDuplex: UNITS.halfDuplex, either: UNITS.duplex | UNITS.halfDuplex };

/** Nothing, if the functional units include neither way of sending data. */
function dialogueOf({ requirements }: Connect | Accept): Dialogue | undefined {
  return ([undefined, 'halfDuplex', 'duplex', 'either'] as const)[requirements & REQUIREMENTS.either];
}

function proposalOf({ proposal }: Connection): NonNullable<Connection['proposal']> {
  if (!proposal) throw new TypeError('No CONNECT is waiting for an answer');
  return proposal;
}

export function call(connection: Connection, request: Named<Event, 'S-CONNECT.request'>, out: Out): State {
  const { tsduSize } = out.config;
  const [tsap, selector] = [bytes(out.config.tsap), bytes(out.config.selector)];
  const { calledHost, calledTsap = tsap, callingTsap = tsap, dialogue = 'duplex', userData } = request;
  const { calledSessionSelector: calledSelector = selector, callingSessionSelector: callingSelector = selector } =
    request;
  const limits: [what: string, length: number, most: number][] = [
    ['a TSAP', Math.max(calledTsap.length, callingTsap.length), LONGEST_TSAP],
    ['a session selector', Math.max(calledSelector.length, callingSelector.length), LONGEST_SELECTOR],
    ['the user data of a call', userData.length, MOST_USER_DATA[2]],
  ];
  const [what, length, most] = limits.find(([, length, most]) => length > most) ?? [];
  if (what) {
    tellUser(connection, `${what} may have ${most} octets, not ${length}`, out);
    out.finish();
    return 'idle';
  }
  const connect: Connect = {
    name: 'CN',
    versions: VERSIONS[2],
    requirements: REQUIREMENTS[dialogue],
    dataToken: dialogue === 'duplex' ? undefined : (request.dataToken ?? 'initiator'),
    tsduSizes: [tsduSize, tsduSize],
    callingSelector,
    calledSelector,
    userData,
  };
  Object.assign(connection, { peer: calledHost, initiator: true, proposal: { connect, cause: out.cause } });
  const addresses = { calledAddress: calledHost, callingAddress: '', calledTsap, callingTsap };
  out.down({ name: 'T-CONNECT.request', ...addresses, expedited: false, userData: EMPTY });
  return 'awaitingTransport';
}

export function sendConnect(connection: Connection, _confirm: unknown, out: Out): State {
  const { connect, cause } = proposalOf(connection);
  // The request's cause knows that a password may be in these octets, and the layers below learn it from there.
  send(connection, connect, out, { cause });
  connection.proposal = { connect: { ...connect, userData: EMPTY }, cause: null };
  out.startTimer(TIMER, out.config.timeout);
  return 'awaitingAccept';
}

export function acceptTransport(connection: Connection, event: Named<Event, 'T-CONNECT.indication'>, out: Out): State {
  connection.peer = event.callingAddress;
  connection.tsaps = { calledTsap: event.calledTsap, callingTsap: event.callingTsap };
  out.down({ name: 'T-CONNECT.response', expedited: false, userData: EMPTY });
  out.startTimer(TIMER, out.config.timeout);
  return 'awaitingConnect';
}

function refuse(connection: Connection, reason: number, userData: Uint8Array, out: Out): State {
  send(connection, { name: 'RF', reason, userData }, out);
  return awaitTransportRelease(out);
}

function objectionTo(connect: Connect, out: Out): number | undefined {
  const { strict, selector } = out.config;
  if (!(connect.versions & (VERSIONS[1] | VERSIONS[2]))) return REFUSAL.version;
  if (strict && !equalOctets(connect.calledSelector, bytes(selector))) return REFUSAL.selector;
  return connect.overflow || !dialogueOf(connect) ? REFUSAL.restriction : undefined;
}

export function receiveConnect(connection: Connection, connect: Connect, out: Out): State {
  const reason = objectionTo(connect, out);
  if (reason !== undefined) {
    out.warn(`a call from ${connection.peer} is refused: ${refusalInWords(reason)}`);
    return refuse(connection, reason, EMPTY, out);
  }
  const dialogue = dialogueOf(connect);
  out.stopTimer(TIMER);
  connection.version = connect.versions & VERSIONS[2] ? 2 : 1;
  connection.proposal = { connect: { ...connect, userData: EMPTY }, cause: null };
  out.up({
    name: 'S-CONNECT.indication',
    calledHost: '',
    callingHost: connection.peer,
    ...connection.tsaps,
    calledSessionSelector: connect.calledSelector,
    callingSessionSelector: connect.callingSelector,
    dialogue,
    dataToken: dialogue === 'duplex' ? undefined : (connect.dataToken ?? 'initiator'),
    userData: connect.userData,
  });
  return 'awaitingConnectResponse';
}

/** Both ends work out the terms from the CONNECT and its ACCEPT in the same way (X.225, 7.4.1). */
function agree(connection: Connection, connect: Connect, accept: Accept): 'initiator' | 'acceptor' | undefined {
  const { initiator } = connection;
  const direction = initiator ? 0 : 1;
  const position = connect.dataToken === 'acceptorChooses' ? accept.dataToken : connect.dataToken;
  const holder = position === 'acceptor' ? position : 'initiator';
  connection.proposal = undefined;
  connection.tsduSize = Math.min(connect.tsduSizes[direction], accept.tsduSizes[direction]);
  connection.halfDuplex = dialogueOf(accept) === 'halfDuplex';
  connection.holdsToken = !connection.halfDuplex || initiator === (holder === 'initiator');
  return connection.halfDuplex ? holder : undefined;
}

export function respond(connection: Connection, response: Named<Event, 'S-CONNECT.response'>, out: Out): State {
  if (response.result === 'reject') return refuse(connection, REFUSAL.byUser, response.userData, out);
  const { connect } = proposalOf(connection);
  const proposed = dialogueOf(connect);
  const halfDuplex = (proposed === 'either' ? response.dialogue : proposed) === 'halfDuplex';
  const chooses = halfDuplex && connect.dataToken === 'acceptorChooses';
  const sizeFor = (size: number): number => (size < SMALLEST_TSDU ? 0 : Math.min(size, out.config.tsduSize || size));
  const accept: Accept = {
    name: 'AC',
    versions: VERSIONS[connection.version],
    requirements: halfDuplex ? UNITS.halfDuplex : UNITS.duplex,
    dataToken: chooses ? (response.dataToken === 'acceptor' ? 'acceptor' : 'initiator') : undefined,
    tsduSizes: [sizeFor(connect.tsduSizes[0]), sizeFor(connect.tsduSizes[1])],
    callingSelector: EMPTY,
    calledSelector: response.respondingSessionSelector ?? connect.calledSelector,
    userData: response.userData,
  };
  if (accept.calledSelector.length > LONGEST_SELECTOR) {
    out.reject(`A session selector may have ${LONGEST_SELECTOR} octets.`);
    return connection.state;
  }
  agree(connection, connect, accept);
  send(connection, accept, out);
  return 'dataTransfer';
}

/** A user that is not there at all is a reason for refusal, and not an abort. */
export function abandon(connection: Connection, request: Named<Event, 'S-U-ABORT.request'>, out: Out): State {
  return out.neighbourLost
    ? refuse(connection, REFUSAL.notAttached, EMPTY, out)
    : abortAsUser(connection, request, out);
}

export function receiveAccept(connection: Connection, accept: Accept, out: Out): State {
  const { connect } = proposalOf(connection);
  const dialogue = dialogueOf(accept);
  if (!dialogue || dialogue === 'either' || !(connect.requirements & REQUIREMENTS[dialogue])) {
    throw new DecodeError('its ACCEPT does not select one of the proposed ways to send data');
  }
  connection.version = accept.versions & VERSIONS[2] ? 2 : 1;
  const dataToken = agree(connection, connect, accept);
  out.stopTimer(TIMER);
  const { calledSelector: respondingSessionSelector, userData } = accept;
  out.up({ name: 'S-CONNECT.confirm', result: 'accept', respondingSessionSelector, dialogue, dataToken, userData });
  return 'dataTransfer';
}

export function receiveRefuse({ peer }: Connection, { reason, userData }: Named<Event, 'RF'>, out: Out): State {
  const explanation = `${peer} refused the session: ${refusalInWords(reason)}`;
  out.up({ name: 'S-CONNECT.confirm', result: 'reject', reason, explanation, userData });
  return releaseTransport(out);
}
