import { fitsEbcdic } from '@septet/codecs/ebcdic';
import type { Channel } from '@septet/core';
import type { Detach, Link } from '@septet/primitives/rfa';
import type { Outcome } from '@septet/primitives/rnam';
import {
  explainOutcome,
  hear,
  issueBind,
  issueReceive,
  openUnit,
  rejectCall,
  unlessMalformed,
} from '@septet/rpcnet/codecs/piu';
import type { Call, RnamUser, Unit } from '@septet/rpcnet/codecs/piu';
import { absorb, closeControl, createControl, sendMessage, takeMessage } from '../channels/control.ts';
import { decodeReply } from '../wire/decode.ts';
import { FIRST_USER } from '../wire/dissect.ts';
import { encodeConnect, encodeRequest } from '../wire/encode.ts';
import { explainFault, explainReply, faultOfCode, IND } from '../wire/indicators.ts';
import {
  LONGEST_USER_NAME,
  OPERATION,
  PATH_LENGTH,
  REPLY_HEADER,
  RFAC,
  RFAP,
  type Reply,
  type Request,
} from '../wire/message.ts';
import { freeNumber, type Connection, type Context, type Notice, type Party } from './client.ts';

const RETRY = 250;
const RETURN_TIMEOUT = 15_000;
const PASSING: readonly Outcome[] = ['unreachable', 'applicationUnavailable', 'noPort'];

const timerOf = ({ number }: Connection): string => `connection ${number}`;

export function createParty(link: Link, channel: Channel): Party {
  return { link: { ...link, host: link.host.toLowerCase() }, channel, number: 0, identified: false };
}

export function objectionTo({ user, path }: Pick<Link, 'user' | 'path'>): string | undefined {
  if (user === '' || user.length > LONGEST_USER_NAME || !fitsEbcdic(user)) {
    return `a user's name is 1 to ${LONGEST_USER_NAME} characters of Latin-1`;
  }
  return path.length > PATH_LENGTH || !fitsEbcdic(path)
    ? `a path is at most ${PATH_LENGTH} characters of Latin-1`
    : undefined;
}

/** Users share a connection only where they would not exclude each other on two. */
function canShare(one: Link, other: Link): boolean {
  const same = (['host', 'path', 'reservation', 'password'] as const).every((key) => one[key] === other[key]);
  return same && !one.singleChannel && !other.singleChannel && /^(writeSharedWrite|readShared)/.test(one.reservation);
}

export function connect({ out }: Context, connection: Connection): void {
  const { host, path, reservation, singleChannel, password } = connection.link;
  const unit = openUnit({ application: RFAP }, out, connection.cause);
  const userData = encodeConnect({ type: 'NORMAL', number: singleChannel ? 0 : connection.number, reservation, path });
  connection.control = createControl(unit);
  issueBind(unit, { destination: host, application: RFAC, password, userData }, out, connection.cause);
}

/** Makes the party a user of its RFAC. Returns false if this RFAP has no room for it. */
export function join(context: Context, party: Party, cause = context.out.cause): boolean {
  const { client, out } = context;
  const { link } = party;
  let connection = [...client.connections.values()].find(
    (each) => canShare(each.link, link) && each.parties.size < 256 - FIRST_USER,
  );
  if (!connection) {
    const number = freeNumber(client.lastConnection, 1, (each) => client.connections.has(each));
    if (number === undefined) return false;
    connection = {
      number,
      link,
      cause,
      deadline: out.now + out.config.connectTimeout,
      state: 'connecting',
      parties: new Map(),
    };
    client.connections.set((client.lastConnection = number), connection);
    connect(context, connection);
  }
  const { parties } = connection;
  Object.assign(party, { connection, number: freeNumber(0, FIRST_USER, (each) => parties.has(each)) });
  parties.set(party.number, party);
  if (connection.state === 'connected') request(context, party, { type: 'IDENTIFY', name: link.user });
  return true;
}

export function request({ out }: Context, { connection, number }: Party, message: Request): void {
  const control = connection?.control;
  if (!control) return;
  sendMessage(control, control.forward, encodeRequest(number, message), out);
  if (!control.backward) issueReceive(control.forward, out);
}

/** The Close Connection Request: CLEARID, or if nobody else is left, the end of the connection. */
export function leave(context: Context, party: Party): void {
  const { connection } = party;
  if (!connection) return;
  connection.parties.set(party.number, undefined);
  if (![...connection.parties.values()].some(Boolean)) close(context, connection, true);
  else if (connection.state === 'connected') request(context, party, { type: 'CLEARID' });
  else connection.parties.delete(party.number);
  party.connection = undefined;
}

function close({ client, out }: Context, connection: Connection, orderly: boolean): void {
  client.connections.delete(connection.number);
  out.stopTimer(timerOf(connection));
  if (connection.control) closeControl(connection.control, orderly, out);
}

/** A failure causes only local action (6.1): each user gets it as an error of input or output. */
function fail(context: Context, connection: Connection, outcome: Outcome, reason?: string): Notice[] {
  const { out } = context;
  if (connection.state === 'connecting' && PASSING.includes(outcome) && out.now + RETRY < connection.deadline) {
    if (connection.control) closeControl(connection.control, true, out);
    connection.control = undefined;
    out.startTimer(timerOf(connection), RETRY);
    return [];
  }
  close(context, connection, false);
  const failure: Detach = {
    outcome,
    explanation: `${connection.link.host}: ${reason ?? ''}${explainOutcome(outcome)}`,
  };
  return [...connection.parties.values()].flatMap((party) => {
    if (party) Object.assign(party, { connection: undefined, identified: false });
    return party ? { party, kind: 'lost', failure } : [];
  });
}

function becomeConnected(context: Context, connection: Connection): void {
  const { control, link } = connection;
  if (connection.state === 'connected' || !control?.maxLength || !(link.singleChannel || control.backward)) return;
  connection.state = 'connected';
  context.out.stopTimer(timerOf(connection));
  for (const party of connection.parties.values())
    if (party) request(context, party, { type: 'IDENTIFY', name: party.link.user });
}

export function takeReturnCall(context: Context, call: Call, number: number): void {
  const connection = context.client.connections.get(number);
  const control = connection?.control;
  if (!control || control.backward || connection.link.host !== call.host) return rejectCall(call, context.out);
  control.backward = call.unit;
  issueBind(call.unit, { action: 'accept' }, context.out);
  issueReceive(call.unit, context.out);
  becomeConnected(context, connection);
}

function noticeOf(context: Context, connection: Connection, reply: Reply): Notice | undefined {
  const party = connection.parties.get(reply.user);
  if (!party) return void (reply.operation === OPERATION.CLEARID && connection.parties.delete(reply.user));
  if (reply.operation !== OPERATION.IDENTIFY) return { party, kind: 'reply', reply };
  party.identified = reply.indicator === IND.performed;
  if (party.identified) return { party, kind: 'linked' };
  leave(context, party);
  return {
    party,
    kind: 'lost',
    failure: { indicator: reply.indicator, explanation: `${party.link.host}: ${explainReply(reply)}` },
  };
}

export function connectionHears(
  context: Context,
  connection: Connection,
  unit: Unit,
  primitive: RnamUser['fromBelow'],
): Notice[] {
  const { out } = context;
  const { control } = connection;
  const event = hear(unit, primitive, out);
  if (!control || !event) return [];
  const failure = absorb(control, event);
  const fault = event.name === 'BIND.confirm' ? faultOfCode(event.userData[0]) : undefined;
  if (failure) return fail(context, connection, failure, fault && `${explainFault(fault)}, so `);
  if (event.name === 'BIND.confirm' && unit === control.forward) {
    control.maxLength = event.maxLength;
    out.startTimer(timerOf(connection), RETURN_TIMEOUT);
    becomeConnected(context, connection);
  }
  if (event.name !== 'RECEIVE.confirm') return [];
  if (!event.changeDirection) issueReceive(unit, out);
  const notices: Notice[] = [];
  for (let message; (message = takeMessage(control, REPLY_HEADER));) {
    const reply = unlessMalformed(decodeReply, message);
    const notice = reply && noticeOf(context, connection, reply);
    if (notice) notices.push(notice);
  }
  return notices;
}

export function connectionTimeout(context: Context, connection: Connection): Notice[] {
  if (connection.control) return fail(context, connection, 'unreachable');
  connect(context, connection);
  return [];
}
