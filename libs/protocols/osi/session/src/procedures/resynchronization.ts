import { agreedPositions, completeResync, definedPositions, DialogueError, LONGEST } from '@septet/osi/codecs/dialogue';
import { prevails, requestedPositions, requireAbandon, requireLength } from '@septet/osi/codecs/dialogue';
import { requireRestartPoint, type Proposal } from '@septet/osi/codecs/dialogue';
import type { Connection, On, Out, State } from '../connection.ts';
import { discardIncoming } from './receiving.ts';
import { dropBlock, send } from './sending.ts';

export function requestResync(connection: Connection, request: On<'S-RESYNC.request'>, out: Out): State {
  const { dialogue, resync: rival } = connection;
  const { type, userData } = request;
  requireLength(userData, LONGEST.synchronize);
  const serialNumber = type === 'abandon' ? dialogue.nextSerialNumber : request.serialNumber;
  const tokens = requestedPositions(dialogue, request.tokens);
  const proposal: Proposal = { requester: 'here', type, serialNumber, tokens };
  // A request that crossed an indication is judged like a counter-proposal (STA 11).
  if (rival && !prevails(dialogue, proposal, rival)) return connection.state;
  requireRestartPoint(dialogue, proposal, rival);

  purge(connection, out);
  connection.resync = proposal;
  send(connection, { name: 'PR(RS)' }, out);
  send(connection, { name: 'RS', type, serialNumber, tokens, userData }, out);
  return 'awaitingResyncAck';
}

export function requestAbandon(connection: Connection, request: On<'S-RESYNC.request'>, out: Out): State {
  requireAbandon(request);
  return requestResync(connection, request, out);
}

export function prepareForResync(connection: Connection, _prepare: unknown, out: Out): State {
  purge(connection, out);
  return 'preparedForResync';
}

export function receiveResync(connection: Connection, spdu: On<'RS'>, out: Out): State {
  const { dialogue, resync: own } = connection;
  const { type, userData } = spdu;
  const serialNumber = type === 'abandon' ? Math.max(spdu.serialNumber, dialogue.nextSerialNumber) : spdu.serialNumber;
  const tokens = definedPositions(dialogue, spdu.tokens);
  const proposal: Proposal = { requester: 'there', type, serialNumber, tokens };
  if (own && !prevails(dialogue, proposal, own)) return 'awaitingResyncAck';

  connection.resync = proposal;
  out.up({ name: 'S-RESYNC.indication', type, serialNumber, tokens, userData });
  return 'awaitingResyncResponse';
}

export function respondResync(connection: Connection, response: On<'S-RESYNC.response'>, out: Out): State {
  const { dialogue } = connection;
  const proposal = connection.resync as Proposal;
  const { userData } = response;
  requireLength(userData, LONGEST.synchronize);
  const tokens = agreedPositions(proposal.tokens, response.tokens);
  const serialNumber = proposal.type === 'abandon' ? dialogue.nextSerialNumber : proposal.serialNumber;
  send(connection, { name: 'PR(RA)' }, out);
  send(connection, { name: 'RA', serialNumber, tokens, userData }, out);
  completeResync(dialogue, 'there', proposal.serialNumber, tokens);
  connection.resync = undefined;
  return 'idle';
}

export function confirmResync(connection: Connection, spdu: On<'RA'>, out: Out): State {
  const { dialogue } = connection;
  const proposal = connection.resync as Proposal;
  if (proposal.type === 'restart' && spdu.serialNumber !== proposal.serialNumber) {
    throw new DialogueError(`it acknowledges a restart at ${spdu.serialNumber} instead of ${proposal.serialNumber}`);
  }
  const tokens = agreedPositions(proposal.tokens, definedPositions(dialogue, spdu.tokens));
  const serialNumber = Math.max(proposal.serialNumber, spdu.serialNumber);
  completeResync(dialogue, 'here', serialNumber, tokens);
  connection.resync = undefined;
  out.up({ name: 'S-RESYNC.confirm', serialNumber, tokens, userData: spdu.userData });
  return 'idle';
}

function purge(connection: Connection, out: Out): void {
  dropBlock(connection, out);
  discardIncoming(connection);
}
