import type { Cause } from '@septet/core';
import { DialogueError, requireTokens, RIGHTS, type Side } from '@septet/osi/codecs/dialogue';
import type { TransferEnvironment } from '@septet/primitives/presentation';
import type { Connection, NegotiationMessage, On, Out, State } from '../connection.ts';
import { decodeMessage } from '../wire/decode.ts';
import { isFailure } from '../wire/diagnostic.ts';
import { adopt, firstChoices, NO_ENVIRONMENT, requireAnswer, requireProposal } from './environment.ts';
import { requireSpecialAllowed, supportedPart } from './environment.ts';
import { diagnosticFor, encodeWithin, peerOf } from './messages.ts';

export function requestNegotiation(
  connection: Connection,
  request: On<'P-PERFORM-NEGOTIATION.request'>,
  out: Out,
): State {
  const { environment: wanted = NO_ENVIRONMENT, specialInformation } = request;
  requireRightToNegotiate(connection, 'here');
  requireProposal(connection, { environment: wanted, specialInformation });
  const environment = supportedPart(wanted, out.config);
  if (environment.dataTypes.length < wanted.dataTypes.length) {
    throw new DialogueError('it proposes a data type that is not in the option "dataTypes" of this presentation layer');
  }
  send(connection, { name: 'PNQ', environment, specialInformation }, out);
  propose(connection, environment);
  return 'negotiating';
}

/** A request that is malformed or breaks a rule gets a negative answer, where any other message brings an abort. */
export function readRequest(connection: Connection, ssdu: Uint8Array, out: Out): NegotiationMessage {
  try {
    const request = decodeMessage(ssdu) as On<'PNQ'>;
    requireProposal(connection, request);
    return request;
  } catch (error) {
    const diagnostic = diagnosticFor(error);
    out.warn(`refused a negotiation from ${peerOf(connection)}: ${(error as Error).message}`);
    return { name: 'faulty PNQ', diagnostic };
  }
}

export function receiveRequest(connection: Connection, request: On<'PNQ' | 'faulty PNQ'>, out: Out): State {
  requireRightToNegotiate(connection, 'there');
  return afterToken(connection, request, 'awaitingTokenLoan', out);
}

export function respondNegotiation(
  connection: Connection,
  response: On<'P-PERFORM-NEGOTIATION.response'>,
  out: Out,
): State {
  const proposed = connection.proposed as TransferEnvironment;
  const { diagnostic, specialInformation } = response;
  const indicated = supportedPart(proposed, out.config);
  const { dataTypes, compression = indicated.compression } = response.environment ?? firstChoices(indicated);
  const environment = isFailure(diagnostic) ? NO_ENVIRONMENT : { dataTypes, compression };
  requireSpecialAllowed(connection, { environment, specialInformation });
  requireAnswer(indicated, environment);
  send(connection, { name: 'PNR', diagnostic, environment, specialInformation }, out);
  if (!isFailure(diagnostic)) adopt(connection, proposed, environment);
  return 'data';
}

export function receiveAnswer(connection: Connection, answer: On<'PNR'>, out: Out): State {
  const proposed = connection.proposed as TransferEnvironment;
  requireSpecialAllowed(connection, answer);
  if (!isFailure(answer.diagnostic)) {
    requireAnswer(proposed, answer.environment);
    adopt(connection, proposed, answer.environment);
  }
  return afterToken(connection, answer, 'awaitingTokenReturn', out);
}

/** The users never see the data token move. */
export function receiveLoanedToken(
  connection: Connection,
  { tokens }: On<'S-TOKENS-GIVE.indication'>,
  out: Out,
): State {
  if (tokens.length !== 1 || tokens[0] !== 'data')
    throw new DialogueError('only the data token may follow a negotiation');
  return releaseHeld(connection, out);
}

export function releaseHeld(connection: Connection, out: Out): State {
  const { message, cause } = connection.held as NonNullable<Connection['held']>;
  connection.held = undefined;
  return deliver(connection, message, cause, out);
}

export function requireRightToNegotiate({ subset, dialogue }: Connection, side: Side): void {
  if (subset !== 'dpB') throw new DialogueError('subset DP-A has no negotiation');
  requireTokens(dialogue, side, RIGHTS.major);
}

function propose(connection: Connection, environment: TransferEnvironment): void {
  connection.proposed = environment;
  connection.decompression ||= environment.compression === true;
}

/** The data token, if there is one, follows the request so that it can be answered, and then comes back (3.4.6). */
function send(connection: Connection, message: On<'PNQ' | 'PNR'>, out: Out): void {
  out.down({ name: 'S-DATA.request', userData: encodeWithin(message, connection.ssduSize) });
  if (connection.dialogue.holders.data) out.down({ name: 'S-TOKENS-GIVE.request', tokens: ['data'] });
}

function afterToken(connection: Connection, message: NegotiationMessage, waiting: State, out: Out): State {
  if (!connection.dialogue.holders.data) return deliver(connection, message, out.cause, out);
  connection.held = { message, cause: out.cause };
  return waiting;
}

function deliver(connection: Connection, message: NegotiationMessage, cause: Cause, out: Out): State {
  if (message.name === 'faulty PNQ') {
    const { diagnostic } = message;
    send(connection, { name: 'PNR', diagnostic, environment: NO_ENVIRONMENT, specialInformation: [] }, out);
    return 'data';
  }
  const { specialInformation } = message;
  const environment = supportedPart(message.environment, out.config);
  if (message.name === 'PNR') {
    const { diagnostic } = message;
    out.up({ name: 'P-PERFORM-NEGOTIATION.confirm', diagnostic, environment, specialInformation }, { cause });
    return 'data';
  }
  propose(connection, { ...message.environment, compression: environment.compression });
  out.up({ name: 'P-PERFORM-NEGOTIATION.indication', environment, specialInformation }, { cause });
  return 'awaitingNegotiationResponse';
}
