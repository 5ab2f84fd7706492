import { DialogueError, LONGEST, requireLength, requireTokens, RIGHTS } from '@septet/osi/codecs/dialogue';
import type { Connection, On, Out } from '../connection.ts';
import { countQuarantined, discardIncoming, receiveSsdus } from './receiving.ts';
import { send, sendDelimiters, sendSegmented, sendSsdu } from './sending.ts';

export function requestData(connection: Connection, { userData }: On<'S-DATA.request'>, out: Out): void {
  requireTokens(connection.dialogue, 'here', RIGHTS.data);
  requireLength(userData, connection.outgoing.ssduSize, 'the SSDU');
  countQuarantined(connection.outgoing, userData);
  sendSsdu(connection, userData, out);
}

export function receiveData(connection: Connection, spdu: On<'DT'>, out: Out): void {
  requireTokens(connection.dialogue, 'there', RIGHTS.data);
  if (spdu.enclosure === 'endOfQuarantine' && connection.subset !== 'b') {
    throw new DialogueError('only subset B has quarantining');
  }
  receiveSsdus(connection, spdu, out);
}

export function requestTyped(connection: Connection, { userData }: On<'S-TYPED-DATA.request'>, out: Out): void {
  requireLength(userData, connection.outgoing.ssduSize, 'the SSDU');
  sendSegmented(connection, 'TD', userData, out);
}

export function requestExpedited(connection: Connection, { userData }: On<'S-EXPEDITED.request'>, out: Out): void {
  requireLength(userData, LONGEST.expedited);
  send(connection, { name: 'EX', userData }, out);
}

export function receiveExpedited(_connection: Connection, { userData, cause }: On<'EX'>, out: Out): void {
  out.up({ name: 'S-EXPEDITED.indication', userData }, { cause });
}

export function requestDelivery(connection: Connection, _request: unknown, out: Out): void {
  if (endQuarantineUnit(connection)) sendDelimiters(connection, { enclosure: 'endOfQuarantine', mark: 'none' }, out);
}

export function requestCancel(connection: Connection, _request: unknown, out: Out): void {
  if (endQuarantineUnit(connection)) send(connection, { name: 'CL' }, out);
}

export function receiveCancel(connection: Connection): void {
  requireTokens(connection.dialogue, 'there', RIGHTS.data);
  discardIncoming(connection);
}

/** Returns whether the peer holds anything. */
function endQuarantineUnit({ dialogue, outgoing }: Connection): boolean {
  requireTokens(dialogue, 'here', RIGHTS.data);
  const held = outgoing.quarantined > 0;
  outgoing.quarantined = 0;
  return held;
}
