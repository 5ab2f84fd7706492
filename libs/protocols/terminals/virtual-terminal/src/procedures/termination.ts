import { EMPTY } from '@septet/core';
import { LONGEST } from '@septet/osi/codecs/dialogue';
import type { Diagnostic } from '@septet/primitives/vt';
import type { Connection, On, Out, State } from '../connection.ts';
import {
  decodeAbort,
  describeDiagnostic,
  encodeAbort,
  failure,
  Invalid,
  isFailure,
  REASONS,
} from '../wire/diagnostic.ts';
import { decodeExpected, deliver, finish, prepare, resume } from './common.ts';
import { refuse } from './establishment.ts';

export function requestRelease(
  _connection: Connection,
  { transparentData }: On<'VT-RELEASE.request'>,
  out: Out,
): State {
  out.down({ name: 'S-RELEASE.request', userData: prepare({ name: 'RLQ', transparentData }, LONGEST.release)[0] });
  return 'releaseA';
}

export function receiveRelease(connection: Connection, { userData }: On<'S-RELEASE.indication'>, out: Out): State {
  const { transparentData } = decodeExpected('RLQ', userData);
  deliver(connection, out);
  out.up({ name: 'VT-RELEASE.indication', transparentData });
  return 'releaseB';
}

export function respondRelease(connection: Connection, response: On<'VT-RELEASE.response'>, out: Out): State {
  const refused = isFailure(response.diagnostic);
  const [userData] = prepare({ ...response, name: 'RLR' }, LONGEST.release);
  out.down({ name: 'S-RELEASE.response', result: refused ? 'reject' : 'accept', userData });
  return refused ? resume(connection, 'B') : finish(out);
}

export function confirmRelease(connection: Connection, { result, userData }: On<'S-RELEASE.confirm'>, out: Out): State {
  const { diagnostic, transparentData } = decodeExpected('RLR', userData);
  if (isFailure(diagnostic) !== (result === 'reject')) {
    throw new Invalid('RLR disagrees with the result of S-RELEASE', 'conflicting parameter value');
  }
  out.up({ name: 'VT-RELEASE.confirm', diagnostic, transparentData });
  return result === 'reject' ? resume(connection, 'A') : finish(out);
}

export function requestDisconnect({ state }: Connection, request: On<'VT-DISCONNECT.request'>, out: Out): State {
  const { transparentData = EMPTY } = request;
  if (out.neighbourLost && state === 'connectB')
    return refuse(failure('non-standard reason', 'no such application'), out);
  if (transparentData.length > LONGEST.disconnect || decodeAbort(transparentData)) {
    throw new Invalid(`its transparent data is at most ${LONGEST.disconnect} octets, of which the first is below 128`);
  }
  const userData = out.neighbourLost ? encodeAbort(failure('non-standard reason')) : transparentData;
  out.down({ name: 'S-DISCONNECT.request', userData });
  return finish(out);
}

export function receiveDisconnect({ peer }: Connection, { userData }: On<'S-DISCONNECT.indication'>, out: Out): State {
  const diagnostic = decodeAbort(userData);
  if (diagnostic) {
    const lostUser = diagnostic.reason === REASONS['non-standard reason'];
    const cause = lostUser ? 'lost the program above it' : `aborted: ${describeDiagnostic(diagnostic)}`;
    out.up({ name: 'VT-ABORT.indication', diagnostic, explanation: `the virtual terminal on ${peer} ${cause}` });
  } else {
    out.up({ name: 'VT-DISCONNECT.indication', transparentData: userData });
  }
  return finish(out);
}

export function receiveAbort(_connection: Connection, abort: On<'S-ABORT.indication'>, out: Out): State {
  const { explanation = 'the session service of this host stopped' } = abort;
  out.up({ name: 'VT-ABORT.indication', diagnostic: failure('non-standard reason'), explanation });
  return finish(out);
}

/** The procedure for a protocol violation (appendix D.3). */
export function abortForError({ peer }: Connection, diagnostic: Diagnostic, fault: string, out: Out): State {
  const explanation = `the virtual terminal cannot take what ${peer} sent: ${fault}`;
  out.warn(explanation);
  out.up({ name: 'VT-ABORT.indication', diagnostic, explanation });
  out.down({ name: 'S-DISCONNECT.request', userData: encodeAbort(diagnostic) });
  return finish(out);
}
