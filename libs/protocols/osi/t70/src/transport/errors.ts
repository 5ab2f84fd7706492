import { EMPTY } from '@septet/core';
import { CLEARING_CAUSE, LONGEST_HEADER, type InvalidBlockError } from '../wire/block.ts';
import { blockName } from '../wire/decode.ts';
import { sendBlock, tellUser, TIMER, type Connection, type Out } from './connection.ts';

/** What a TBR's length indicator leaves for the rejected block. */
const LONGEST_QUOTATION = LONGEST_HEADER - 6;

export function releaseNetwork(out: Out, reason = 0): undefined {
  out.down({ name: 'N-DISCONNECT.request', originator: 'user', reason });
  out.finish();
}

/** There is no release block: the transport connection ends with its network connection (5.2.4.1). */
export function release(
  connection: Connection,
  explanation: string,
  out: Out,
  reason: number = CLEARING_CAUSE.notSpecified,
  userData = EMPTY,
): undefined {
  tellUser(connection, { name: 'T-DISCONNECT.indication', reason, userData, explanation }, out);
  return releaseNetwork(out);
}

export function forgetTsdu(connection: Connection): void {
  connection.parts = [];
  connection.causes = [];
  connection.length = 0;
}

/** Table B.3, rows 3.3, 3.4, 3.11 and 3.12. */
export function exception(connection: Connection, explanation: string, out: Out): undefined {
  if (!out.config.recovery) return release(connection, explanation, out);
  forgetTsdu(connection);
  tellUser(connection, { name: 'T-EXCEPTION.indication', explanation }, out);
}

/** Answers an invalid block with TBR, unless it is itself one (5.4.1, note 1). */
export function rejectBlock(
  connection: Connection,
  octets: Uint8Array,
  error: InvalidBlockError,
  out: Out,
): 'rejected' | undefined {
  const explanation = `The peer sent an invalid block. ${error.message}.`;
  if (blockName(octets) === 'TBR') {
    return connection.state === 'dataPhase'
      ? exception(connection, explanation, out)
      : release(connection, explanation, out);
  }
  const rejected =
    octets.length > 0 ? octets.subarray(0, Math.min(error.offset + 1, LONGEST_QUOTATION)) : Uint8Array.of(0);
  sendBlock({ name: 'TBR', destinationReference: connection.peerReference, cause: error.rejectCause, rejected }, out);
  if (connection.state === 'dataPhase' && out.config.recovery) return exception(connection, explanation, out);
  out.startTimer(TIMER, out.config.t03);
  return 'rejected';
}
