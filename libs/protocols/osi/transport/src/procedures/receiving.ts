import { concat, type Cause } from '@septet/core';
import { startTimer, type Out } from '../events.ts';
import { costOf, type Connection } from '../state.ts';
import { REASON, type DataTpdu, type ExpeditedAcknowledgement } from '../wire/tpdu.ts';
import { applyBackPressure } from './assignment.ts';
import { modulus, retains } from './numbering.ts';
import { abort, continueRelease } from './release.ts';
import { completeExpedited } from './sending.ts';
import { addressed, transmitExpedited } from './transfer.ts';
import { indicateHalfClose } from './transparency.ts';

/** Segments are joined in batches, so that tiny ones do not each keep a whole received buffer alive. */
const BATCH = 256;
const MOST_LINKS = 32;
/** A user that has not read for this long has stopped, and is not merely slow. */
const STALL_TIME = 1000;
/** Expedited data bypasses flow control, until a user that does not read has this much beyond its largest TSDU. */
const EXPEDITED_OVERRUN = 64 * 1024 * 1024;

/** Reassembling (6.3), for the DT whose turn it is. It may abort the connection. */
export function reassemble(connection: Connection, data: Uint8Array, endOfTsdu: boolean, cause: Cause, out: Out): void {
  const { receiver, user } = connection;
  receiver.expected++;
  receiver.typicalCost += (costOf(data) - receiver.typicalCost) / 8;
  if (user === undefined) return;
  if (receiver.length + data.length > out.config.maxTsdu) {
    receiver.segments = [];
    return abort(connection, REASON.unspecified, `The peer sent a TSDU of over ${out.config.maxTsdu} octets.`, out);
  }
  if (endOfTsdu && receiver.length === 0) {
    out.send(user, { name: 'T-DATA.indication', userData: data }, { cause });
  } else if (endOfTsdu) {
    const { segments, links } = receiver;
    Object.assign(receiver, { segments: [], merged: 0, length: 0, links: [] });
    out.send(user, { name: 'T-DATA.indication', userData: concat([...segments, data]) }, { cause, links });
  } else if (data.length > 0) {
    keepSegment(connection, data, cause);
  } else if (connection.halfClose && receiver.length === 0 && out.config.network !== 'tcp') {
    indicateHalfClose(connection, out);
  }
  noteDelivery(connection, data, out);
}

function keepSegment({ receiver }: Connection, data: Uint8Array, cause: Cause): void {
  const { segments, links } = receiver;
  receiver.length += data.length;
  if (segments.push(data) - receiver.merged === BATCH) segments.push(concat(segments.splice(receiver.merged++)));
  if (cause && links.length < MOST_LINKS) links.push(cause);
}

function noteDelivery(connection: Connection, data: Uint8Array, out: Out): void {
  const { receiver, user, terms } = connection;
  if (user === undefined || !out.congested(user)) return;
  if (receiver.backlog === 0 && terms.protocolClass > 2) startTimer(connection, 'stall', STALL_TIME, out);
  receiver.backlog += costOf(data);
  if (!terms.flowControl) for (const network of connection.networks) applyBackPressure(network, out);
}

/** Acknowledges an ED, and delivers it unless it has come before (6.11, 9.2.3.2, 11.2.3.4, 12.2.3.4). */
export function receiveExpeditedData(connection: Connection, { number, userData }: DataTpdu<'ED'>, out: Out): void {
  const { expedited, terms, user, receiver } = connection;
  const last = expedited.lastReceived;
  const inSequence = number === ((last ?? -1) + 1) % modulus(terms);
  const fresh = terms.protocolClass === 4 ? inSequence : !retains(terms) || number !== last;
  if (terms.expeditedAcknowledgement) {
    transmitExpedited(connection, { name: 'EA', ...addressed(connection), format: terms.format, number }, out);
  }
  if (!fresh) return out.drop('duplicate');
  expedited.lastReceived = number;
  if (user !== undefined) out.send(user, { name: 'T-EXPEDITED-DATA.indication', userData });
  noteDelivery(connection, userData, out);
  if (receiver.backlog > out.config.maxTsdu + out.config.window + EXPEDITED_OVERRUN) {
    abort(connection, REASON.congestionAtTsap, 'The peer kept sending expedited data that the user did not read.', out);
  }
}

/** Returns whether the EA is the awaited one. Its number means nothing in class 2. */
export function receiveExpeditedAcknowledgement(
  connection: Connection,
  { number }: ExpeditedAcknowledgement,
  out: Out,
): boolean {
  const { expedited, terms } = connection;
  if (!expedited.outstanding || (retains(terms) && number !== expedited.sent % modulus(terms))) return false;
  completeExpedited(connection);
  if (connection.release && connection.sender.backlog > 0) continueRelease(connection, true, out);
  return true;
}
