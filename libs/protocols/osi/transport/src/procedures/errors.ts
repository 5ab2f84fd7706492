import { EMPTY } from '@septet/core';
import { startTimer, stopTimers, type Out } from '../events.ts';
import type { Connection } from '../state.ts';
import { encodeTpdu } from '../wire/encode.ts';
import { nameOf, uint16At } from '../wire/header.ts';
import { REASON, rejectCauseInWords, type ErrorTpdu, type TpduError } from '../wire/tpdu.ts';
import { abort, close, release, tellUser } from './release.ts';
import { addressed, transmit } from './transfer.ts';

/** What fits an ER of the smallest TPDU size, beside its fixed part and checksum. */
const LONGEST_QUOTATION = 128 - 11;

/** An ER that quotes the header up to and including the octet in error (13.12.4). */
export function errorTpdu(error: TpduError, invalid: Uint8Array): Omit<ErrorTpdu, 'destination' | 'checksum'> {
  const length = Math.min(error.offset + 1, (invalid[0] ?? 0) + 1, LONGEST_QUOTATION);
  return { name: 'ER', cause: error.rejectCause, invalidTpdu: invalid.subarray(0, length) };
}

/** Treatment of protocol errors (6.22): one ER, then release when the peer answers it or TS2 expires. */
export function protocolError(connection: Connection, error: TpduError, invalid: Uint8Array, out: Out): void {
  const { state } = connection;
  const explanation = `The peer broke the protocol: ${error.message}.`;
  if (state === 'closing' || state === 'errorReported') return out.drop('protocol error');
  if (state === 'awaitingResponse') return abort(connection, REASON.protocolError, explanation, out);
  out.warn(explanation);
  tellUser(connection, REASON.protocolError, explanation, out);
  const destination = connection.peerReference || (nameOf(invalid) === 'CC' ? uint16At(invalid, 4) : 0);
  transmit(connection, encodeTpdu({ ...errorTpdu(error, invalid), ...addressed(connection), destination }), out);
  if (state !== 'open' && state !== 'awaitingAcknowledgement') return void close(connection, out);
  stopTimers(connection, out);
  startTimer(connection, 'TS2', out.config.ts2, out);
  connection.release = undefined;
  connection.state = 'errorReported';
}

export function releaseAfterError(connection: Connection, _event: unknown, out: Out): void {
  release(connection, { reason: REASON.protocolError, userData: EMPTY, cause: out.cause }, out);
}

/** An ER is never answered by another (Note 64). In answer to a CR it is a refusal (6.6.3). */
export function peerReportedError(connection: Connection, { cause }: ErrorTpdu, out: Out): void {
  const explanation = `The peer rejected a TPDU: ${rejectCauseInWords(cause)}.`;
  if (connection.peerReference !== 0 || connection.established) {
    return abort(connection, REASON.protocolError, explanation, out);
  }
  tellUser(connection, REASON.protocolError, explanation, out);
  close(connection, out);
}
