import { EMPTY } from '@septet/core';
import {
  agreedPositions,
  definedTokens,
  DialogueError,
  holdersOf,
  initialPositions,
} from '@septet/osi/codecs/dialogue';
import { LARGEST_NUMBER, LONGEST, openDialogue, requireLength, requireRange } from '@septet/osi/codecs/dialogue';
import type { Side } from '@septet/osi/codecs/dialogue';
import type { SAccept, SConnect, Subset } from '@septet/primitives/session';
import type { Connection, Flow } from '../connection.ts';
import type { SessionConfig } from '../options.ts';
import { QUARANTINE_UNIT, type ConnectParameters, type PerDirection } from '../wire/spdu.ts';

export function supports({ subsets }: SessionConfig, subset: Subset): boolean {
  return subsets.some((letter) => letter.toLowerCase() === subset);
}

/** The parameters of CONNECT (3.2.2.1). Those of services that the subset lacks are zero. */
export function propose(request: SConnect, config: SessionConfig): ConnectParameters {
  const { subset } = request;
  return checked({
    subset,
    tokens: initialPositions(subset, request.tokens),
    quarantineSize: {
      toAcceptor: quarantineRequirement(subset, request, LARGEST_NUMBER * QUARANTINE_UNIT),
      toInitiator: subset === 'b' ? config.maxQuarantineSize : 0,
    },
    spduSize: { toAcceptor: config.spduSize, toInitiator: config.maxSpduSize },
    ssduSize: ssduSizes(request),
    serialNumber: request.initialSerialNumber ?? 0,
    blocking: {
      toAcceptor: subset === 'c' && (request.blocking ?? config.blocking),
      toInitiator: subset === 'c' && config.deblocking,
    },
    initiatorAddress: request.callingAddress ?? EMPTY,
    acceptorAddress: request.calledAddress,
    identifier: request.connectionIdentifier ?? EMPTY,
  });
}

/** The initiator's requirements stand or the connection is refused: nothing is negotiated down. */
export function requireAcceptable(connect: ConnectParameters, config: SessionConfig): void {
  const { subset, tokens } = connect;
  if (definedTokens(initialPositions(subset, tokens)).length !== definedTokens(tokens).length) {
    throw new DialogueError(`a token of subset ${subset.toUpperCase()} is not defined`);
  }
  requireCapable(connect, answer(connect, { result: 'accept', userData: EMPTY }, config), 'toAcceptor');
}

/** The parameters of ACCEPT (3.2.2.2). */
export function answer(connect: ConnectParameters, response: SAccept, config: SessionConfig): ConnectParameters {
  const { subset } = connect;
  return checked({
    subset,
    tokens: agreedPositions(connect.tokens, response.tokens),
    quarantineSize: {
      toAcceptor: subset === 'b' ? config.maxQuarantineSize : 0,
      toInitiator: quarantineRequirement(subset, response, connect.quarantineSize.toInitiator),
    },
    spduSize: { toAcceptor: config.maxSpduSize, toInitiator: Math.min(config.spduSize, connect.spduSize.toInitiator) },
    ssduSize: ssduSizes(response),
    serialNumber: response.initialSerialNumber ?? connect.serialNumber,
    blocking: {
      toAcceptor: subset === 'c' && config.deblocking,
      toInitiator: subset === 'c' && connect.blocking.toInitiator && (response.blocking ?? config.blocking),
    },
    initiatorAddress: connect.initiatorAddress,
    acceptorAddress: response.respondingAddress ?? connect.acceptorAddress,
    identifier: response.connectionIdentifier ?? connect.identifier,
  });
}

export function requireConsistent(connect: ConnectParameters, accept: ConnectParameters): void {
  if (accept.subset !== connect.subset) throw new DialogueError('it changes the subset');
  if (definedTokens(accept.tokens).length !== definedTokens(agreedPositions(connect.tokens, accept.tokens)).length) {
    throw new DialogueError('it changes the use of tokens');
  }
  requireCapable(connect, accept, 'toAcceptor');
  requireCapable(accept, connect, 'toInitiator');
}

export function establish(connection: Connection, accept: ConnectParameters, initiator: Side, limit: number): void {
  const toAcceptor = flowOf(connection.connect as ConnectParameters, 'toAcceptor', limit);
  const toInitiator = flowOf(accept, 'toInitiator', limit);
  connection.outgoing = initiator === 'here' ? toAcceptor : toInitiator;
  connection.incoming = initiator === 'here' ? toInitiator : toAcceptor;
  connection.dialogue = openDialogue(initiator, holdersOf(accept.tokens, initiator), accept.serialNumber);
  connection.connect = undefined;
}

type Direction = keyof PerDirection<unknown>;

function flowOf(sender: ConnectParameters, direction: Direction, maxSsduSize: number): Flow {
  return {
    spduSize: sender.spduSize[direction],
    ssduSize: Math.min(sender.ssduSize[direction] || Infinity, maxSsduSize),
    quarantineSize: sender.quarantineSize[direction],
    blocking: sender.blocking[direction],
    quarantined: 0,
  };
}

function requireCapable(sender: ConnectParameters, receiver: ConnectParameters, direction: Direction): void {
  requireRange(sender.spduSize[direction], 0, receiver.spduSize[direction], 'the SPDU size');
  requireRange(sender.quarantineSize[direction], 0, receiver.quarantineSize[direction], 'the quarantine size');
  if (sender.blocking[direction] && !receiver.blocking[direction]) throw new DialogueError('it needs deblocking');
}

function quarantineRequirement(subset: Subset, { quarantineSize = 0 }: SConnect | SAccept, capability: number): number {
  if (quarantineSize > 0 && subset !== 'b') throw new DialogueError('only subset B has quarantining');
  requireRange(quarantineSize, 0, capability, 'the quarantine size');
  return Math.ceil(quarantineSize / QUARANTINE_UNIT) * QUARANTINE_UNIT;
}

function ssduSizes({ maxSsduToAcceptor = 0, maxSsduToInitiator = 0 }: SConnect | SAccept): PerDirection<number> {
  requireRange(Math.max(maxSsduToAcceptor, maxSsduToInitiator), 0, LARGEST_NUMBER, 'a stated SSDU size');
  return { toAcceptor: maxSsduToAcceptor, toInitiator: maxSsduToInitiator };
}

function checked(parameters: ConnectParameters): ConnectParameters {
  requireLength(parameters.initiatorAddress, LONGEST.address, "the initiator's address");
  requireLength(parameters.acceptorAddress, LONGEST.address, "the acceptor's address");
  requireLength(parameters.identifier, LONGEST.identifier, 'the connection identifier');
  requireRange(parameters.serialNumber, 0, LARGEST_NUMBER, 'the initial serial number');
  return parameters;
}
