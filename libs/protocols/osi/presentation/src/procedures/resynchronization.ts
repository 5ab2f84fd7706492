import { agreedPositions, completeResync, DialogueError, LONGEST, prevails } from '@septet/osi/codecs/dialogue';
import { requestedPositions, requireAbandon, requireLength, requireRestartPoint } from '@septet/osi/codecs/dialogue';
import type { Proposal } from '@septet/osi/codecs/dialogue';
import type { TransferEnvironment } from '@septet/primitives/presentation';
import type { TokenPositions } from '@septet/primitives/session';
import type { Connection, On, Out, State } from '../connection.ts';
import { withdrawDoubtful } from './environment.ts';
import { releaseHeld } from './negotiation.ts';

export function requestResync(connection: Connection, request: On<'P-RESYNC.request'>, out: Out): State {
  const { dialogue, resync: rival, environmentStart } = connection;
  const { type, serialNumber } = request;
  if (!dialogue.holders.endDu) throw new DialogueError('session subset D has no resynchronization');
  requireLength(request.userData, LONGEST.synchronize);
  // Every position is named, or a data token that is on loan would stay where the session layer sees it.
  const tokens = requestedPositions(dialogue, request.tokens);
  const proposal: Proposal = { requester: 'here', type, serialNumber, tokens };
  if (rival && !prevails(dialogue, proposal, rival)) return connection.state;
  requireRestartPoint(dialogue, proposal, rival);
  if (type === 'restart' && serialNumber < environmentStart) {
    throw new DialogueError(`serial numbers under ${environmentStart} lie in an earlier transfer environment`);
  }
  connection.resync = proposal;
  out.down({ ...request, name: 'S-RESYNC.request', tokens });
  return 'resynchronizing';
}

export function requestAbandon(connection: Connection, request: On<'P-RESYNC.request'>, out: Out): State {
  requireAbandon(request);
  return requestResync(connection, request, out);
}

export function indicateResync(connection: Connection, indication: On<'S-RESYNC.indication'>, out: Out): State {
  const { dialogue, resync: own } = connection;
  const { type, serialNumber, tokens = {} } = indication;
  const proposal: Proposal = { requester: 'there', type, serialNumber, tokens };
  if (own && !prevails(dialogue, proposal, own)) return 'resynchronizing';
  connection.resync = proposal;
  out.up({ ...indication, name: 'P-RESYNC.indication' });
  return 'awaitingResyncResponse';
}

export function interruptNegotiation(connection: Connection, indication: On<'S-RESYNC.indication'>, out: Out): State {
  withdrawDoubtful(connection, connection.proposed as TransferEnvironment);
  return indicateResync(connection, indication, out);
}

/** Only the token was purged: both ends have the answer, so the user gets it too. */
export function interruptTokenReturn(connection: Connection, indication: On<'S-RESYNC.indication'>, out: Out): State {
  releaseHeld(connection, out);
  return indicateResync(connection, indication, out);
}

export function respondResync(connection: Connection, response: On<'P-RESYNC.response'>, out: Out): State {
  const proposal = connection.resync as Proposal;
  requireLength(response.userData, LONGEST.synchronize);
  const tokens = agreedPositions(proposal.tokens, response.tokens);
  out.down({ ...response, name: 'S-RESYNC.response' });
  return complete(connection, proposal.serialNumber, tokens);
}

export function confirmResync(connection: Connection, confirm: On<'S-RESYNC.confirm'>, out: Out): State {
  out.up({ ...confirm, name: 'P-RESYNC.confirm' });
  return complete(connection, confirm.serialNumber ?? 0, confirm.tokens ?? {});
}

function complete(connection: Connection, serialNumber: number, tokens: TokenPositions): State {
  completeResync(connection.dialogue, (connection.resync as Proposal).requester, serialNumber, tokens);
  connection.environmentStart = Math.min(connection.environmentStart, serialNumber);
  connection.resync = connection.held = undefined;
  return 'data';
}
