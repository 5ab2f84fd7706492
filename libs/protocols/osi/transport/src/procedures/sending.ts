import { concat, dequeue, EMPTY, enqueue, peek, queueLength } from '@septet/core';
import type { TData } from '@septet/primitives/transport';
import type { Out } from '../events.ts';
import { costOf, type Connection, type RetainedData, type Unit } from '../state.ts';
import { dataHeaderLength, encodeTpdu } from '../wire/encode.ts';
import { LARGEST_EXPEDITED_DATA, REASON } from '../wire/tpdu.ts';
import { noteAnswer, takeAcknowledgement } from './acknowledgement.ts';
import { formatFor, isNumbered, modulus, retains } from './numbering.ts';
import { paceAllows, sendingSize } from './pace.ts';
import { abort, continueRelease } from './release.ts';
import { startRetransmission } from './supervision.ts';
import { addressed, canSendData, resending, transmitExpedited, transmitRetained } from './transfer.ts';

/** The user is held back while this much waits. */
const FULL_BACKLOG = 256 * 1024;
/** A user that goes on regardless loses its connection this far beyond the largest TSDU. */
const OVERRUN = 48 * 1024 * 1024;

export function requestData(connection: Connection, { userData }: TData, out: Out): void {
  const { maxTsdu } = out.config;
  if (userData.length > maxTsdu) {
    return out.reject(`A TSDU may have ${maxTsdu} octets, not ${userData.length}. Raise transport's maxTsdu.`);
  }
  enqueue(connection.sender.waiting, { octets: userData, cause: out.cause });
  admit(connection, userData, out);
}

export function requestExpeditedData(connection: Connection, { userData }: TData, out: Out): void {
  if (!connection.terms.expedited) return out.reject('Expedited data was not selected for this connection.');
  if (userData.length === 0 || userData.length > LARGEST_EXPEDITED_DATA) {
    return out.reject(`Expedited data has 1 to ${LARGEST_EXPEDITED_DATA} octets, not ${userData.length}.`);
  }
  enqueue(connection.expedited.waiting, { octets: userData, cause: out.cause });
  admit(connection, userData, out);
}

/** The user sends no more, but still takes data. */
export function requestHalfClose(connection: Connection, out: Out): void {
  connection.sender.halfClose = { octets: EMPTY, cause: out.cause };
  send(connection, out);
}

function admit(connection: Connection, userData: Uint8Array, out: Out): void {
  connection.sender.backlog += costOf(userData);
  if (connection.sender.backlog <= out.config.maxTsdu + OVERRUN) send(connection, out);
  else abort(connection, REASON.congestion, 'The user kept sending although it had no credit.', out);
}

/** Sends whatever the window, the network and the recovery procedures allow. */
export function send(connection: Connection, out: Out): void {
  const { sender, user, recovery } = connection;
  const { backlog } = sender;
  if (connection.state === 'open' && recovery.phase !== 'waiting' && recovery.phase !== 'reassigning') {
    sendExpedited(connection, out);
    sendData(connection, out);
  }
  if (user !== undefined) out.hold(user, sender.backlog >= FULL_BACKLOG);
  else continueRelease(connection, sender.backlog < backlog, out);
}

function sendData(connection: Connection, out: Out): void {
  const { sender, expedited, terms } = connection;
  while (!sender.suspended && sender.cursor < sender.upperEdge) {
    const again = peek(sender.retained, sender.cursor - sender.lowerEdge);
    // No new DT may overtake an ED, whether that waits or is unacknowledged (5.1.4.2, 12.2.3.4).
    const tsdu = queueLength(expedited.waiting) === 0 ? (peek(sender.waiting) ?? sender.halfClose) : undefined;
    if (!(again ?? tsdu) || !canSendData(connection, out)) return;
    if (again) retransmitData(connection, again, ++sender.cursor, out);
    else if (tsdu === sender.halfClose && out.config.network === 'tcp') halfCloseNetwork(connection, out);
    else if (tsdu && (terms.protocolClass !== 4 || paceAllows(connection, out))) sendSegment(connection, tsdu, out);
    else return;
  }
}

function halfCloseNetwork({ sender, networks: [network] }: Connection, out: Out): void {
  const request = { name: 'N-DISCONNECT.request', originator: 'user', reason: 0, half: true } as const;
  if (network) out.send(network.channel, request, { cause: sender.halfClose?.cause });
  sender.halfClose = undefined;
}

/**
 * Segmenting (6.3), numbering (6.10) and retention (6.13). A half-close is an empty DT without the end mark, so that it
 * is as reliable as data, and means nothing to an entity that has not agreed to it.
 */
function sendSegment(connection: Connection, tsdu: Unit, out: Out): void {
  const { sender, terms } = connection;
  const { checksum } = terms;
  const format = formatFor('DT', terms);
  const start = sender.offset;
  const end = start + sendingSize(connection) - dataHeaderLength(format, checksum);
  const endOfTsdu = tsdu !== sender.halfClose && end >= tsdu.octets.length;
  const userData = start === 0 && endOfTsdu ? tsdu.octets : tsdu.octets.subarray(start, end);
  const number = isNumbered(terms) ? sender.next % modulus(terms) : 0;
  const destination = connection.peerReference;
  const octets = encodeTpdu({ name: 'DT', destination, format, number, endOfTsdu, checksum, userData });

  if (tsdu === sender.halfClose) sender.halfClose = undefined;
  else sender.offset = endOfTsdu ? 0 : end;
  sender.backlog -= endOfTsdu ? costOf(userData) : userData.length;
  sender.cursor = ++sender.next;
  if (endOfTsdu) dequeue(sender.waiting);
  if (retains(terms)) {
    enqueue(sender.retained, { octets, cause: tsdu.cause, sentAt: out.now, repeated: false });
    sender.retainedCost += costOf(octets);
  }
  if (terms.protocolClass === 4) noteAnswer(connection, out);
  const nsdu = connection.receiver.owing ? concat([takeAcknowledgement(connection, out), octets]) : octets;
  transmitRetained(connection, nsdu, sender.next, out, { cause: tsdu.cause });
  awaitAcknowledgement(connection, out);
}

/** `edge` is the number that follows this DT's. */
export function retransmitData(connection: Connection, data: RetainedData, edge: number, out: Out): void {
  data.sentAt = out.now;
  data.repeated = true;
  transmitRetained(connection, data.octets, edge, out, resending(connection, data.cause, true));
}

export function awaitAcknowledgement(connection: Connection, out: Out): void {
  const { terms, retransmission } = connection;
  if (terms.protocolClass === 4 && retransmission.transmissions === 0) startRetransmission(connection, out);
}

/** Lets go of the DTs below `edge`. Returns the one that was transmitted last. */
export function advanceLowerEdge(connection: Connection, edge: number): RetainedData | undefined {
  const { sender } = connection;
  let latest: RetainedData | undefined;
  for (; sender.lowerEdge < edge; sender.lowerEdge++) {
    const data = dequeue(sender.retained);
    if (!data) continue;
    sender.retainedCost -= costOf(data.octets);
    if (!latest || data.sentAt > latest.sentAt || (data.sentAt === latest.sentAt && data.repeated)) latest = data;
  }
  sender.cursor = Math.max(sender.cursor, edge);
  return latest;
}

/** Expedited data transfer (6.11): one ED at a time, unless RFC 1006 does without EA. */
function sendExpedited(connection: Connection, out: Out): void {
  const { expedited, terms } = connection;
  while (!expedited.outstanding && queueLength(expedited.waiting) > 0) {
    if (!terms.expeditedAcknowledgement && !canSendData(connection, out)) return;
    transmitExpeditedData(connection, out);
    if (terms.expeditedAcknowledgement) awaitAcknowledgement(connection, out);
    else completeExpedited(connection);
  }
}

/** Transmits the first waiting ED, for the first time or again. */
export function transmitExpeditedData(connection: Connection, out: Out): void {
  const { expedited, terms } = connection;
  const first = peek(expedited.waiting);
  if (!first) return;
  const number = isNumbered(terms) ? expedited.sent % modulus(terms) : 0;
  const format = formatFor('ED', terms);
  const tpdu = {
    name: 'ED',
    ...addressed(connection),
    format,
    number,
    endOfTsdu: true,
    userData: first.octets,
  } as const;
  transmitExpedited(connection, tpdu, out, resending(connection, first.cause, expedited.outstanding));
  expedited.outstanding = true;
}

export function completeExpedited({ expedited, sender }: Connection): void {
  const done = dequeue(expedited.waiting);
  if (done) sender.backlog -= costOf(done.octets);
  expedited.outstanding = false;
  expedited.sent++;
}
