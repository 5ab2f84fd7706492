import { concat } from '@septet/core';
import { startTimer, stopTimer, type Out } from '../events.ts';
import type { Connection, Entity, NetworkConnection } from '../state.ts';
import { encodeTpdu } from '../wire/encode.ts';
import type { WindowTpdu } from '../wire/tpdu.ts';
import { fullCredit, grantCredit } from './credit.ts';
import { modulus } from './numbering.ts';
import { retransmissionTime } from './supervision.ts';
import { addressed, networkFor, sendNsdu, transmit } from './transfer.ts';

export const ACKNOWLEDGE_TIMER = 'acknowledge';
/** A longer DT is taken for part of a bulk transfer. */
export const LONGEST_HELD = 1024;
/** The milliseconds for which the AK of a bulk transfer may wait, and the credit that the peer must still have. */
const BULK = { delay: 10, credit: 32 };
/** A peer that sends more DTs than this without an answer is not waiting for one. */
const MOST_HELD = 4;

/** One AK will answer all the TPDUs that arrived together. */
export function oweAcknowledgement(connection: Connection, out: Out): void {
  const { receiver, entity } = connection;
  receiver.owedFor ??= out.cause;
  if (!receiver.owing || stopHolding(connection, out)) entity.owing.push(connection);
  receiver.owing = true;
  out.startTimer(ACKNOWLEDGE_TIMER, 0);
}

/** In classes 2 and 3 no timer of the peer's waits for an AK, so one may cover many long DTs while credit is ample. */
export function acknowledgeInBulk(connection: Connection, length: number, out: Out): void {
  const { receiver, entity, terms } = connection;
  const credit = receiver.upperEdge - receiver.expected;
  const isAmple = terms.flowControl && credit >= BULK.credit && credit >= (3 / 4) * fullCredit(connection, out);
  if (length <= LONGEST_HELD || !isAmple) return oweAcknowledgement(connection, out);
  receiver.owedFor ??= out.cause;
  if (receiver.owing) return;
  receiver.owing = true;
  if (entity.owing.push(connection) === 1) out.startTimer(ACKNOWLEDGE_TIMER, BULK.delay);
}

/**
 * Acknowledges a short DT that came in sequence. In a conversation the AK waits for half of AL (12.2.1.1.3), so that it
 * can leave with the answer: a question and its answer then take two NSDUs and not four.
 */
export function holdAcknowledgement(connection: Connection, out: Out): void {
  const { receiver, resequencing } = connection;
  const { conversing, held } = resequencing;
  const hasCredit = receiver.upperEdge - receiver.expected > MOST_HELD;
  if (!conversing || !hasCredit || held === MOST_HELD || (receiver.owing && held === 0)) {
    return oweAcknowledgement(connection, out);
  }
  receiver.owedFor ??= out.cause;
  receiver.owing = true;
  if (resequencing.held++ === 0) startTimer(connection, 'AL', out.config.acknowledgeTime / 2, out);
}

/** Returns whether an AK was being held. */
function stopHolding(connection: Connection, out: Out): boolean {
  if (connection.resequencing.held === 0) return false;
  connection.resequencing.held = 0;
  stopTimer(connection, 'AL', out);
  return true;
}

/** A new DT is leaving. */
export function noteAnswer({ resequencing }: Connection, out: Out): void {
  if (out.now - resequencing.lastData < out.config.acknowledgeTime / 2) resequencing.conversing = true;
}

/** No answer came in time for the AK to leave with. */
export function giveUpHolding(connection: Connection, _timer: unknown, out: Out): void {
  connection.resequencing.conversing = false;
  acknowledge(connection, out);
}

export function windowTpdu<Name extends 'AK' | 'RJ'>(name: Name, connection: Connection, out: Out): WindowTpdu<Name> {
  const { terms, receiver } = connection;
  const credit = grantCredit(connection, out);
  receiver.owing = false;
  receiver.owedFor = null;
  const { destination, checksum } = addressed(connection);
  return { name, destination, checksum, format: terms.format, number: receiver.expected % modulus(terms), credit };
}

/** Returns the AK that is due, for the caller to send or concatenate. Any that must go before it are sent here. */
export function takeAcknowledgement(connection: Connection, out: Out): Uint8Array {
  const provenance = { cause: connection.receiver.owedFor };
  const window = windowTpdu('AK', connection, out);
  if (connection.terms.protocolClass !== 4) return encodeTpdu(window);

  const { resequencing, sender, terms } = connection;
  const plain = Object.assign(window, { subsequence: sequence(connection, window.credit) || undefined });
  const opening = superviseOpening(connection, window.credit, out);
  const { reportGap, confirm } = resequencing;
  resequencing.reportGap = resequencing.confirm = false;
  stopHolding(connection, out);
  startTimer(connection, 'W', out.config.windowTime * (1 - out.random() / 8), out);
  // A duplicate AK without confirmation is what tells a sender that a DT is missing.
  if (reportGap) transmit(connection, encodeTpdu(plain), out, provenance);
  if (!confirm) return encodeTpdu(plain);
  if (reportGap || opening) transmit(connection, encodeTpdu(plain), out, provenance);
  const { lowerEdge, upperEdge, subsequence } = sender;
  const confirmation = { lowerEdge: lowerEdge % modulus(terms), subsequence, credit: upperEdge - lowerEdge };
  return encodeTpdu({ ...plain, confirmation });
}

/** The subsequence number (12.2.3.8.2). */
function sequence({ resequencing, receiver }: Connection, credit: number): number {
  if (receiver.expected > resequencing.lastEdge) resequencing.subsequence = 0;
  else if (credit < resequencing.lastCredit) resequencing.subsequence = (resequencing.subsequence + 1) & 0xffff;
  resequencing.lastEdge = receiver.expected;
  resequencing.lastCredit = credit;
  return resequencing.subsequence;
}

/** An AK that opens a closed window is retransmitted, up to N times (12.2.3.8.3, 12.2.3.8.4). */
function superviseOpening(connection: Connection, credit: number, out: Out): boolean {
  const { resequencing, receiver } = connection;
  if (credit === 0) {
    resequencing.doubtUntil = receiver.highestEdge;
    resequencing.openings = 0;
  }
  if (credit === 0 || resequencing.doubtUntil === undefined) return false;
  if (resequencing.openings === 0) resequencing.openings = 1;
  if (resequencing.openings < out.config.transmissions) {
    startTimer(connection, 'reopen', retransmissionTime(connection, out), out);
  }
  return true;
}

export function repeatOpening(connection: Connection, _timer: unknown, out: Out): void {
  connection.resequencing.openings++;
  acknowledge(connection, out);
}

/** The peer has shown that it knows the window to be open. */
export function endDoubt(connection: Connection, out: Out): void {
  connection.resequencing.doubtUntil = undefined;
  stopTimer(connection, 'reopen', out);
}

export function acknowledge(connection: Connection, out: Out): void {
  const cause = connection.receiver.owedFor ?? out.cause;
  transmit(connection, takeAcknowledgement(connection, out), out, { cause });
}

/**
 * Sends the AKs that are owed, concatenating those that share a network connection (6.4). Datagrams are not shared,
 * because the peer may steer each to a replica by its reference.
 */
export function sendAcknowledgements(entity: Entity, out: Out): void {
  const shared = new Map<NetworkConnection, Connection[]>();
  for (const connection of new Set(entity.owing.splice(0))) {
    if (!connection.receiver.owing || connection.state !== 'open') continue;
    const network = networkFor(connection, out);
    if (!network) acknowledge(connection, out);
    else if (!shared.get(network)?.push(connection)) shared.set(network, [connection]);
  }
  for (const [network, connections] of shared) {
    const [cause, ...links] = connections.map(({ receiver }) => receiver.owedFor);
    const nsdu = concat(connections.map((connection) => takeAcknowledgement(connection, out)));
    sendNsdu({ peer: network.peer, network }, nsdu, out, { cause, links });
  }
}
