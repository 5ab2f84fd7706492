import { EMPTY, equalOctets } from '@septet/core';
import { agreedPositions, DialogueError, holdersOf, initialPositions, LONGEST } from '@septet/osi/codecs/dialogue';
import { openDialogue, requireLength, type Side } from '@septet/osi/codecs/dialogue';
import type { Diagnostic } from '@septet/primitives/presentation';
import type { Connection, Offer, On, Out, State } from '../connection.ts';
import type { PresentationConfig } from '../options.ts';
import { requireConventions } from '../wire/decode.ts';
import { describeDiagnostic, DiagnosticError, failure, isFailure } from '../wire/diagnostic.ts';
import { LONGEST_TRANSPARENT, PARAMETER } from '../wire/message.ts';
import { decodeExpected, diagnosticFor, encodeWithin, peerOf } from './messages.ts';
import { addressOf, fromSession, requireSessionSubset, toSession, userAt } from './session-parameters.ts';
import { finish, requestDisconnect } from './termination.ts';

type Terms = Pick<Offer, 'subset' | 'compression' | 'specialConventions'>;

const NO_TERMS: Terms = { subset: 'dpA', compression: false, specialConventions: [] };

export function requestConnect(connection: Connection, request: On<'P-CONNECT.request'>, out: Out): State {
  const { calledHost, transparentData, session } = request;
  if (calledHost === '') throw new DialogueError('it names no called host');
  requireLength(transparentData, LONGEST_TRANSPARENT.connect, 'the transparent data');
  const subset = session?.subset ?? 'c';
  requireSessionSubset(subset);
  const terms = supported(request, out.config);
  const tokens = initialPositions(subset, session?.tokens);
  out.down({
    name: 'S-CONNECT.request',
    ...toSession(session),
    calledHost,
    calledAddress: addressOf(request.calledUser),
    callingAddress: addressOf(request.callingUser ?? ''),
    subset,
    userData: encodeWithin({ name: 'CNQ', ...terms, transparentData }, LONGEST.connect),
  });
  connection.peer = calledHost;
  connection.offer = { ...terms, tokens, serialNumber: session?.initialSerialNumber ?? 0 };
  limitSsdus(connection, session?.maxSsduToAcceptor);
  return 'connecting';
}

export function receiveConnect(connection: Connection, call: On<'S-CONNECT.indication'>, out: Out): State {
  connection.peer = call.callingHost ?? '';
  let request: On<'CNQ'>;
  try {
    request = decodeExpected('CNQ', call.userData);
    requireSuitableSession(call);
  } catch (error) {
    const diagnostic = diagnosticFor(error);
    out.warn(`refused a presentation connection from ${peerOf(connection)}: ${(error as Error).message}`);
    return reject(diagnostic, EMPTY, out);
  }
  const terms = supported(request, out.config);
  connection.offer = { ...terms, tokens: call.tokens ?? {}, serialNumber: call.initialSerialNumber ?? 0 };
  out.up({
    name: 'P-CONNECT.indication',
    calledHost: call.calledHost,
    callingHost: call.callingHost,
    calledUser: userAt(call.calledAddress),
    callingUser: userAt(call.callingAddress),
    ...terms,
    transparentData: request.transparentData,
    session: { subset: call.subset, ...fromSession(call) },
  });
  return 'awaitingConnectResponse';
}

export function respondConnect(connection: Connection, response: On<'P-CONNECT.response'>, out: Out): State {
  const offer = connection.offer as Offer;
  const { diagnostic, transparentData, respondingUser, session } = response;
  requireLength(transparentData, LONGEST_TRANSPARENT.connect, 'the transparent data');
  if (diagnostic && isFailure(diagnostic)) return reject(diagnostic, transparentData, out);

  const { subset = offer.subset, compression = offer.compression } = response;
  const terms = { subset, compression, specialConventions: requireConventions(response.specialConventions) };
  requireOffered(offer, terms);
  const tokens = agreedPositions(offer.tokens, session?.tokens);
  out.down({
    name: 'S-CONNECT.response',
    result: 'accept',
    ...toSession(session),
    respondingAddress: respondingUser === undefined ? undefined : addressOf(respondingUser),
    userData: encodeWithin({ name: 'CNR', diagnostic, ...terms, transparentData }, LONGEST.connect),
  });
  limitSsdus(connection, session?.maxSsduToInitiator);
  return establish(
    connection,
    { ...terms, tokens, serialNumber: session?.initialSerialNumber ?? offer.serialNumber },
    'there',
  );
}

/** A user that is lost before it has answered was, as far as anyone can tell, never there. */
export function abortIncoming(connection: Connection, request: On<'P-DISCONNECT.request'>, out: Out): State {
  if (!out.neighbourLost) return requestDisconnect(connection, request, out);
  return reject(failure('nonStandardReason', { text: 'nothing listens under that name' }), EMPTY, out);
}

export function confirmConnect(connection: Connection, confirm: On<'S-CONNECT.confirm'>, out: Out): State {
  const { result, userData } = confirm;
  if (result === 'reject' && userData.length === 0) {
    const diagnostic = failure('nonStandardReason', { text: 'session connection refused' });
    return confirmRejection(diagnostic, confirm.explanation, EMPTY, out);
  }
  const { name: _, diagnostic, transparentData, ...terms } = decodeExpected('CNR', userData);
  if (isFailure(diagnostic) !== (result === 'reject')) {
    throw new DiagnosticError('conflictingParameterValue', PARAMETER.diagnostic);
  }
  if (diagnostic && isFailure(diagnostic)) {
    const explanation = `${peerOf(connection)} refused the presentation connection: ${describeDiagnostic(diagnostic)}`;
    return confirmRejection(diagnostic, explanation, transparentData, out);
  }
  const offer = connection.offer as Offer;
  requireOffered(offer, terms);
  const { tokens = offer.tokens, initialSerialNumber: serialNumber = offer.serialNumber } = confirm;
  out.up({
    name: 'P-CONNECT.confirm',
    diagnostic,
    respondingUser: userAt(confirm.respondingAddress),
    ...terms,
    transparentData,
    session: fromSession(confirm),
  });
  return establish(connection, { ...terms, tokens, serialNumber }, 'here');
}

function supported(wanted: Partial<Terms>, config: PresentationConfig): Terms {
  return {
    subset: config.renegotiation && wanted.subset === 'dpB' ? 'dpB' : 'dpA',
    compression: config.compression && wanted.compression === true,
    specialConventions: requireConventions(wanted.specialConventions ?? []),
  };
}

function requireSuitableSession(call: On<'S-CONNECT.indication'>): void {
  try {
    requireSessionSubset(call.subset);
    toSession(fromSession(call));
  } catch (error) {
    throw error instanceof DialogueError
      ? new DiagnosticError('unsupportedParameterValue', undefined, error.message)
      : error;
  }
}

function requireOffered(offer: Terms, answer: Terms): void {
  const conflict = (parameter: number, what: string): Error =>
    new DiagnosticError('conflictingParameterValue', parameter, `${what} was not proposed`);
  if (answer.subset === 'dpB' && offer.subset !== 'dpB') throw conflict(PARAMETER.protocolDefinition, 'subset DP-B');
  if (answer.compression && !offer.compression) throw conflict(PARAMETER.compression, 'compression');
  if (!answer.specialConventions.every((kept) => offer.specialConventions.some((one) => equalOctets(one, kept)))) {
    throw conflict(PARAMETER.specialConventions, 'a special convention');
  }
}

function limitSsdus(connection: Connection, stated: number | undefined): void {
  if (stated) connection.ssduSize = Math.min(connection.ssduSize, stated);
}

function establish(connection: Connection, agreed: Offer, initiator: Side): State {
  connection.offer = undefined;
  connection.subset = agreed.subset;
  connection.special = agreed.specialConventions.length > 0;
  connection.compression = connection.decompression = agreed.compression;
  connection.dialogue = openDialogue(initiator, holdersOf(agreed.tokens, initiator), agreed.serialNumber);
  return 'data';
}

function reject(diagnostic: Diagnostic, transparentData: Uint8Array, out: Out): State {
  const userData = encodeWithin({ name: 'CNR', diagnostic, ...NO_TERMS, transparentData }, LONGEST.connect);
  out.down({ name: 'S-CONNECT.response', result: 'reject', userData });
  return finish(out);
}

function confirmRejection(diagnostic: Diagnostic, explanation: string | undefined, data: Uint8Array, out: Out): State {
  out.up({ name: 'P-CONNECT.confirm', diagnostic, explanation, specialConventions: [], transparentData: data });
  return finish(out);
}
