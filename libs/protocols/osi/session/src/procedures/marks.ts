import { confirmPoint, LARGEST_NUMBER, LONGEST, requireLength, setPoint, startUnit } from '@septet/osi/codecs/dialogue';
import type { Connection, On, Out, State } from '../connection.ts';
import type { Mark } from '../wire/spdu.ts';
import { send, sendDelimiters } from './sending.ts';

export function requestMinor(connection: Connection, { type, userData }: On<'S-SYNC.request'>, out: Out): State {
  sendMark(connection, type === 'urgent' ? 'C' : 'B', userData, out);
  return type === 'urgent' ? 'awaitingUrgentConfirmation' : 'idle';
}

export function receiveMinor({ dialogue }: Connection, { urgent, userData }: On<'mark B/C'>, out: Out): void {
  const serialNumber = setPoint(dialogue, 'there', 'minor');
  out.up({ name: 'S-SYNC.indication', type: urgent ? 'urgent' : 'normal', serialNumber, userData });
}

export function respondMinor(connection: Connection, response: On<'S-SYNC.response'>, out: Out): void {
  const { serialNumber, userData } = response;
  requireLength(userData, LONGEST.synchronize);
  confirmPoint(connection.dialogue, 'there', serialNumber);
  send(connection, { name: 'MC', serialNumber, userData }, out);
}

export function confirmMinor({ dialogue }: Connection, { serialNumber, userData }: On<'MC'>, out: Out): void {
  confirmPoint(dialogue, 'here', serialNumber);
  out.up({ name: 'S-SYNC.confirm', serialNumber, userData });
}

/** A confirmation has no mark type, but a mark C or D is always the latest, as its sender then waits. */
export function confirmUrgent(connection: Connection, confirmation: On<'MC'>, out: Out): State | undefined {
  confirmMinor(connection, confirmation, out);
  return confirmation.serialNumber === latestMark(connection) ? 'idle' : undefined;
}

export function requestMajor(connection: Connection, { userData }: On<'S-END-DU.request'>, out: Out): State {
  sendMark(connection, 'D', userData, out);
  return 'awaitingMajorConfirmation';
}

export function receiveMajor({ dialogue }: Connection, { userData }: On<'mark D'>, out: Out): State {
  out.up({ name: 'S-END-DU.indication', serialNumber: setPoint(dialogue, 'there', 'major'), userData });
  return 'awaitingMajorResponse';
}

/** A mark D that crosses FINISH is void, but it has taken a serial number at the other end. */
export function countVoidMajor({ dialogue }: Connection): void {
  setPoint(dialogue, 'there', 'major');
}

export function respondMajor(connection: Connection, { userData }: On<'S-END-DU.response'>, out: Out): State {
  requireLength(userData, LONGEST.synchronize);
  send(connection, { name: 'PR(MC)' }, out);
  send(connection, { name: 'MC', serialNumber: latestMark(connection), userData }, out);
  startUnit(connection.dialogue);
  return 'idle';
}

export function confirmMajor(connection: Connection, confirmation: On<'MC'>, out: Out): State | undefined {
  const { serialNumber, userData } = confirmation;
  if (serialNumber !== latestMark(connection)) return void confirmMinor(connection, confirmation, out);
  startUnit(connection.dialogue);
  out.up({ name: 'S-END-DU.confirm', serialNumber, userData });
  return 'idle';
}

/** After PREPARE a mark is not sent, but the user has counted it, and may yet ask to restart from it. */
export function countPurgedMark({ dialogue }: Connection): void {
  dialogue.nextSerialNumber = Math.min(dialogue.nextSerialNumber + 1, LARGEST_NUMBER);
}

function latestMark({ dialogue }: Connection): number {
  return dialogue.nextSerialNumber - 1;
}

function sendMark(connection: Connection, mark: Mark, markData: Uint8Array, out: Out): void {
  requireLength(markData, LONGEST.synchronize);
  setPoint(connection.dialogue, 'here', mark === 'D' ? 'major' : 'minor');
  const extension = markData.length > 0 ? { tokens: [], markData } : undefined;
  sendDelimiters(connection, { enclosure: 'none', mark, extension }, out);
}
