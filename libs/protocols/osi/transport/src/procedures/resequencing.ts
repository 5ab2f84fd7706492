import type { Out } from '../events.ts';
import { costOf, type Connection } from '../state.ts';
import type { DataTpdu } from '../wire/tpdu.ts';
import { endDoubt, holdAcknowledgement, LONGEST_HELD, oweAcknowledgement } from './acknowledgement.ts';
import { withdrawCredit } from './credit.ts';
import { unwrap } from './numbering.ts';
import { reassemble } from './receiving.ts';

/** Resequencing (12.2.3.5). Credit that was granted and withdrawn is still honoured, which saves retransmissions. */
export function resequence(connection: Connection, data: DataTpdu<'DT'>, out: Out): void {
  const { receiver, resequencing, terms } = connection;
  const number = unwrap(data.number, receiver.expected, terms);
  const duplicate = number < receiver.expected || resequencing.ahead?.has(number);
  const isOrdinary = number === receiver.expected && !resequencing.ahead && resequencing.doubtUntil === undefined;
  resequencing.lastData = out.now;
  // A bulk transfer is paced by its AKs.
  if (isOrdinary && data.endOfTsdu && data.userData.length <= LONGEST_HELD) holdAcknowledgement(connection, out);
  else oweAcknowledgement(connection, out);
  if (duplicate || number >= receiver.highestEdge) {
    // With confirmation, the answer to a needless retransmission does not look like a report of loss and cause another.
    resequencing.confirm = true;
    return out.drop(duplicate ? 'duplicate' : 'outside the window');
  }
  if (number >= (resequencing.doubtUntil ?? Infinity)) endDoubt(connection, out);
  if (number === receiver.expected) {
    reassemble(connection, data.userData, data.endOfTsdu, out.cause, out);
    if (resequencing.ahead) catchUp(connection, out);
    if (receiver.backlog > out.config.window) withdrawCredit(connection);
  } else if (resequencing.aheadCost > 2 * out.config.window) {
    out.drop('resequencing full');
  } else {
    (resequencing.ahead ??= new Map()).set(number, {
      octets: data.userData,
      endOfTsdu: data.endOfTsdu,
      cause: out.cause,
    });
    resequencing.aheadCost += costOf(data.userData);
  }
  resequencing.reportGap = resequencing.ahead !== undefined;
}

function catchUp(connection: Connection, out: Out): void {
  const { receiver, resequencing } = connection;
  const { ahead } = resequencing;
  for (let next = ahead?.get(receiver.expected); next; next = ahead?.get(receiver.expected)) {
    ahead?.delete(receiver.expected);
    resequencing.aheadCost -= costOf(next.octets);
    reassemble(connection, next.octets, next.endOfTsdu, next.cause, out);
  }
  if (ahead?.size === 0) resequencing.ahead = undefined;
}
