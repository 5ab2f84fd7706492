import { DialogueError, LONGEST, requireLength, requireTokens, RIGHTS } from '@septet/osi/codecs/dialogue';
import type { Diagnostic } from '@septet/primitives/presentation';
import type { Connection, On, Out, State } from '../connection.ts';
import { describeDiagnostic, DiagnosticError, failure, isFailure, REASON } from '../wire/diagnostic.ts';
import { decodeDisconnect, encodeDisconnect } from '../wire/disconnect.ts';
import { LONGEST_TRANSPARENT, PARAMETER } from '../wire/message.ts';
import { decodeExpected, encodeWithin, peerOf } from './messages.ts';

/** It needs the data token even on session subset D, where S-RELEASE does not, so two never collide (2.2.1.2). */
export function requestRelease(
  { dialogue }: Connection,
  { transparentData }: On<'P-RELEASE.request'>,
  out: Out,
): State {
  requireLength(transparentData, LONGEST_TRANSPARENT.release, 'the transparent data');
  requireTokens(dialogue, 'here', RIGHTS.release);
  out.down({ name: 'S-RELEASE.request', userData: encodeWithin({ name: 'RLQ', transparentData }, LONGEST.release) });
  return 'releasing';
}

export function receiveRelease({ dialogue }: Connection, { userData }: On<'S-RELEASE.indication'>, out: Out): State {
  requireTokens(dialogue, 'there', RIGHTS.release);
  out.up({ name: 'P-RELEASE.indication', transparentData: decodeExpected('RLQ', userData).transparentData });
  return 'awaitingReleaseResponse';
}

export function respondRelease({ dialogue }: Connection, response: On<'P-RELEASE.response'>, out: Out): State {
  const { diagnostic, transparentData } = response;
  requireLength(transparentData, LONGEST_TRANSPARENT.release, 'the transparent data');
  const refused = isFailure(diagnostic);
  if (refused && !dialogue.holders.terminate) throw new DialogueError('on session subset D it cannot be refused');
  const userData = encodeWithin({ name: 'RLR', diagnostic, transparentData }, LONGEST.release);
  out.down({ name: 'S-RELEASE.response', result: refused ? 'reject' : 'accept', userData });
  return refused ? 'data' : finish(out);
}

export function confirmRelease({ dialogue }: Connection, confirm: On<'S-RELEASE.confirm'>, out: Out): State {
  const { diagnostic, transparentData } = decodeExpected('RLR', confirm.userData);
  const { result, nextSerialNumber } = confirm;
  if (isFailure(diagnostic) !== (result === 'reject')) {
    throw new DiagnosticError('conflictingParameterValue', PARAMETER.diagnostic);
  }
  out.up({ name: 'P-RELEASE.confirm', diagnostic, transparentData, nextSerialNumber });
  if (result === 'accept') return finish(out);
  dialogue.nextSerialNumber = nextSerialNumber ?? dialogue.nextSerialNumber;
  return 'data';
}

export function requestDisconnect(_connection: Connection, request: On<'P-DISCONNECT.request'>, out: Out): State {
  const { transparentData } = request;
  requireLength(transparentData, LONGEST_TRANSPARENT.disconnect, 'the transparent data');
  const message = out.neighbourLost ? { diagnostic: failure('nonStandardReason') } : { transparentData };
  out.down({ name: 'S-DISCONNECT.request', userData: encodeDisconnect(message) });
  return finish(out);
}

export function receiveDisconnect(
  connection: Connection,
  { userData }: On<'S-DISCONNECT.indication'>,
  out: Out,
): State {
  const message = decodeDisconnect(userData);
  if ('transparentData' in message) {
    out.up({ name: 'P-DISCONNECT.indication', ...message });
  } else {
    const { diagnostic } = message;
    const lostUser = diagnostic.reason === REASON.nonStandardReason;
    const cause = lostUser ? 'lost the service or program above it' : `aborted: ${describeDiagnostic(diagnostic)}`;
    out.up({
      name: 'P-ABORT.indication',
      diagnostic,
      explanation: `the presentation layer on ${peerOf(connection)} ${cause}`,
    });
  }
  return finish(out);
}

export function receiveAbort(_connection: Connection, abort: On<'S-ABORT.indication'>, out: Out): State {
  const { explanation = 'the session service of this host stopped' } = abort;
  const diagnostic = failure('nonStandardReason', { text: 'session connection lost' });
  out.up({ name: 'P-ABORT.indication', diagnostic, explanation });
  return finish(out);
}

/** The procedure for a protocol violation (appendix D.3). */
export function abortForError(connection: Connection, diagnostic: Diagnostic, fault: string, out: Out): State {
  const explanation = `the presentation layer cannot take what ${peerOf(connection)} sent: ${fault}`;
  out.warn(explanation);
  out.up({ name: 'P-ABORT.indication', diagnostic, explanation });
  out.down({ name: 'S-DISCONNECT.request', userData: encodeDisconnect({ diagnostic }) });
  return finish(out);
}

export function finish(out: Out): State {
  out.finish();
  return 'unconnected';
}
