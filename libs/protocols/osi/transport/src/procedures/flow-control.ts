import type { Out } from '../events.ts';
import type { Connection } from '../state.ts';
import { dataHeaderLength, encodeTpdu } from '../wire/encode.ts';
import { REJECT_CAUSE, TpduError, type DataTpdu, type WindowTpdu } from '../wire/tpdu.ts';
import { acknowledge, acknowledgeInBulk, oweAcknowledgement, windowTpdu } from './acknowledgement.ts';
import { applyBackPressure } from './assignment.ts';
import { isUserCongested, takeCredit, withdrawCredit } from './credit.ts';
import { isNumbered, unwrap } from './numbering.ts';
import { reassemble } from './receiving.ts';
import { continueRelease } from './release.ts';
import { advanceLowerEdge, send } from './sending.ts';
import { transmit } from './transfer.ts';

function badNumber(message: string, tpdu: DataTpdu | WindowTpdu): TpduError {
  return new TpduError(message, dataHeaderLength(tpdu.format, false) - 1, REJECT_CAUSE.parameterValue);
}

/** A DT in classes 0 to 3, whose network delivers in order. What is thrown is treated as a protocol error. */
export function receiveData(connection: Connection, data: DataTpdu<'DT'>, out: Out): void {
  const { receiver, terms } = connection;
  if (!isNumbered(terms)) return reassemble(connection, data.userData, data.endOfTsdu, out.cause, out);
  const number = unwrap(data.number, receiver.expected, terms);
  if (number < receiver.expected && terms.protocolClass !== 2) return out.drop('duplicate');
  if (number !== receiver.expected) throw badNumber(`DT ${data.number} is out of sequence`, data);
  if (terms.flowControl && number >= receiver.highestEdge) throw badNumber(`DT ${data.number} had no credit`, data);
  reassemble(connection, data.userData, data.endOfTsdu, out.cause, out);
  if (connection.state !== 'open' || terms.receiptConfirmation) return;
  if (terms.protocolClass === 3 && receiver.backlog > out.config.window && withdrawCredit(connection)) {
    sendReject(connection, out);
  } else {
    acknowledgeInBulk(connection, data.userData.length, out);
  }
}

export function sendReject(connection: Connection, out: Out): void {
  transmit(connection, encodeTpdu(windowTpdu('RJ', connection, out)), out);
}

/** An AK moves the window on (10.2.4.2). An RJ may also reduce it, and asks for retransmission (11.2.3.2). */
export function receiveWindow(connection: Connection, tpdu: WindowTpdu, out: Out): void {
  const { sender, terms } = connection;
  const edge = unwrap(tpdu.number, sender.lowerEdge, terms);
  if (edge < sender.lowerEdge || edge > sender.next) {
    throw badNumber(`${tpdu.name} ${tpdu.number} is outside what has been sent`, tpdu);
  }
  if (tpdu.name === 'AK' && terms.flowControl && edge + tpdu.credit < sender.upperEdge) {
    throw badNumber(`an AK reduced the credit, which class ${terms.protocolClass} does not allow`, tpdu);
  }
  if (tpdu.name === 'RJ') {
    sender.cursor = edge;
    sender.suspended = false;
  }
  acknowledged(connection, edge, tpdu.credit, out);
}

/** The peer has the DTs below `edge`, by its own word or by the network's receipt confirmation. */
export function acknowledged(connection: Connection, edge: number, credit: number, out: Out): void {
  const progress = edge > connection.sender.lowerEdge;
  advanceLowerEdge(connection, edge);
  takeCredit(connection, credit);
  continueRelease(connection, progress, out);
  send(connection, out);
}

/** Credit reduction for a user that has stopped reading: by RJ in class 3, and by AK in class 4. */
export function closeWindow(connection: Connection, _timer: unknown, out: Out): void {
  if (!isUserCongested(connection, out) || !withdrawCredit(connection)) return;
  if (connection.terms.protocolClass === 3) sendReject(connection, out);
  else acknowledge(connection, out);
}

/** The user reads again. */
export function resumeReceiving(connection: Connection, out: Out): void {
  connection.receiver.backlog = 0;
  if (!connection.terms.flowControl) for (const network of connection.networks) applyBackPressure(network, out);
  else if (connection.state === 'open') oweAcknowledgement(connection, out);
}
