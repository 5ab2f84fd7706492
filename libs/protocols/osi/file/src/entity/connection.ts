import { DecodeError, EMPTY, equalOctets, type Upward } from '@septet/core';
import type { Diagnostic, FAccept, FConnect, ProtocolDefinition } from '@septet/primitives/file';
import type { PAbort, PAccept, PConnect, PresentationPrimitive } from '@septet/primitives/presentation';
import { decodeDisconnect, decodeMessage } from '../wire/decode.ts';
import { failure, failureIn, ParameterError, recoverable } from '../wire/diagnostics.ts';
import { encodeDisconnect, encodeMessage } from '../wire/encode.ts';
import { PARAMETER } from '../wire/parameters.ts';
import { send, startUnit } from './dialogue.ts';
import { KERNEL, LocalError, table, Violation } from './entity.ts';
import type { Entity, EntityOutputs, Message, State, UserPrimitive } from './entity.ts';

type Event = UserPrimitive | Message | Upward<PresentationPrimitive>;

export const DEFAULT_FILESTORE = 'FILES';

/** The limits of P-CONNECT. */
const LONGEST_SP = 45;
const LONGEST_FILESTORE_NAME = 16;

const EXTENSIONS = ['unstructuredFiles', 'fieldDescriptions', 'fileManagement', 'restart'] as const;

/** Table D/7. */
export const primaryConnection = table<Event>({
  dormant: { 'F-CONNECT.request': requestConnection },
  spPending: { 'P-CONNECT.confirm': confirmConnection },
  noFile: {
    'F-RELEASE.request'(entity, _request, out) {
      if (entity.outstanding.length > 0 || entity.group.ending) throw new LocalError('A request is still unanswered.');
      send(entity, { name: 'P-RELEASE.request', transparentData: EMPTY }, out);
      out.startTimer('response', out.config.responseTimeout);
      return 'rpPending';
    },
  },
  rpPending: {
    RPR(entity, _message, out) {
      out.up({ name: 'F-RELEASE.confirm' });
      return end(entity, out);
    },
  },
});

/** Table D/8. */
export const secondaryConnection = table<Event>({
  dormant: { 'P-CONNECT.indication': indicateConnection },
  spPending: { 'F-CONNECT.response': respondToConnection },
  noFile: {
    RP(entity, _message, out) {
      if (entity.outstanding.length > 0) throw new Violation('RP came before a response');
      out.up({ name: 'F-RELEASE.indication' });
      return 'rpPending';
    },
  },
  rpPending: {
    'F-RELEASE.response'(entity, _response, out) {
      out.down({ name: 'P-RELEASE.response', transparentData: EMPTY });
      return end(entity, out);
    },
  },
});

/** Sends DP, in any state. */
export function disconnect(entity: Entity, diagnostic: Diagnostic, out: EntityOutputs): void {
  out.down({ name: 'P-DISCONNECT.request', transparentData: encodeDisconnect(diagnostic) });
  end(entity, out);
}

/** The entity itself gives up, and tells both its peer and its user. */
export function abort(entity: Entity, diagnostic: Diagnostic, explanation: string, out: EntityOutputs): void {
  out.warn(explanation);
  out.up({ name: 'F-ABORT.indication', diagnostic, explanation });
  disconnect(entity, diagnostic, out);
}

/** DP has arrived. */
export function disconnected(entity: Entity, octets: Uint8Array, out: EntityOutputs): void {
  if (octets.length !== 3)
    return connectionLost(entity, { explanation: 'the other host disconnected without a reason' }, out);
  out.up({ name: 'F-DISCONNECT.indication', diagnostic: decodeDisconnect(octets) });
  end(entity, out);
}

/** A presentation layer gives a standard reason only for what it could not take, which a restart would send again. */
export function connectionLost(entity: Entity, { diagnostic: cause, explanation }: PAbort, out: EntityOutputs): void {
  const diagnostic = (cause?.reason ?? 0) > 1 ? failure('formattingError') : recoverable('transmissionError');
  out.up({ name: 'F-ABORT.indication', diagnostic, explanation });
  end(entity, out);
}

export function end(entity: Entity, out: EntityOutputs): State {
  out.stopTimer('response');
  out.end();
  return (entity.state = 'dormant');
}

export type Extensions = Pick<ProtocolDefinition, (typeof EXTENSIONS)[number]>;

/** The definition with the extensions that both have. */
export function commonTo(one: Extensions, other: Extensions): ProtocolDefinition {
  return { ...KERNEL, ...Object.fromEntries(EXTENSIONS.map((name) => [name, one[name] && other[name]])) };
}

function requestConnection(entity: Entity, request: FConnect, out: EntityOutputs): State {
  const { calledHost, filestoreName: calledUser = DEFAULT_FILESTORE, grouping, specialConventions } = request;
  const protocol = { ...KERNEL, ...request.protocol };
  if (protocol.versions.length === 0) protocol.versions = KERNEL.versions;
  const transparentData = encodeMessage({ ...request, protocol, name: 'SP' });
  if (!calledHost) throw new LocalError('F-CONNECT needs the name of a host.');
  if (transparentData.length > LONGEST_SP) {
    throw new LocalError(`SP would take ${transparentData.length} octets, but P-CONNECT carries ${LONGEST_SP}.`);
  }
  if (!/^[ -~]+$/.test(calledUser) || calledUser.length > LONGEST_FILESTORE_NAME) {
    throw new LocalError(`The name of a file store has 1 to ${LONGEST_FILESTORE_NAME} ASCII characters.`);
  }
  Object.assign(entity, { protocol, grouping, conventions: specialConventions });
  const { filestore: callingUser, compression, responseTimeout } = out.config;
  const names = { calledHost, calledUser, callingUser };
  out.down({
    name: 'P-CONNECT.request',
    ...names,
    subset: 'dpB',
    compression,
    specialConventions: [],
    transparentData,
  });
  out.startTimer('response', responseTimeout);
  return 'spPending';
}

function confirmConnection(entity: Entity, accept: PAccept, out: EntityOutputs): State {
  const isRejected = accept.diagnostic?.severity === 'failure';
  if (isRejected && accept.transparentData.length === 0) {
    const diagnostics = [recoverable('transmissionError')];
    out.up({ name: 'F-CONNECT.confirm', diagnostics, specialConventions: [], explanation: accept.explanation });
    return end(entity, out);
  }
  const response = decodeMessage(accept.transparentData);
  if (response.name !== 'SPR') throw new Violation(`${response.name} came instead of SPR`);
  if (isRejected !== (failureIn(response.diagnostics) !== undefined)) throw new Violation('SPR contradicts P-CONNECT');
  if (!isRejected && !adopt(entity, response)) throw new Violation('SPR selects what was not proposed');
  out.stopTimer('response');
  out.up({ ...response, name: 'F-CONNECT.confirm' });
  if (isRejected) return end(entity, out);
  entity.dialogue.canNegotiate = accept.subset !== 'dpA';
  startUnit(entity.dialogue, accept.session?.initialSerialNumber ?? 0);
  return 'noFile';
}

function indicateConnection(entity: Entity, connect: PConnect, out: EntityOutputs): State {
  const refuse = (diagnostic: Diagnostic): State =>
    respondToConnection(entity, { diagnostics: [diagnostic], specialConventions: [] }, out);
  let request;
  try {
    request = decodeMessage(connect.transparentData);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    return refuse(error instanceof ParameterError ? error.diagnostic : failure('protocolViolation'));
  }
  const { subset = 'c', tokens, initialSerialNumber = 0 } = connect.session ?? {};
  const tokensAreRight = !tokens?.data && !Object.values(tokens ?? {}).includes('acceptor');
  if (request.name !== 'SP' || subset !== 'c' || !tokensAreRight) return refuse(failure('protocolViolation'));
  const { protocol, grouping, specialConventions } = request;
  if (!protocol) return refuse(failure('unsetValue', PARAMETER.protocolDefinition));
  if (protocol.identifier !== 0 || !protocol.versions.includes(1)) {
    return refuse(failure('unsupportedValue', PARAMETER.protocolDefinition));
  }
  Object.assign(entity, { protocol, grouping, conventions: specialConventions });
  startUnit(entity.dialogue, initialSerialNumber);
  const { calledHost, callingHost, calledUser: filestoreName, callingUser: callingFilestore } = connect;
  out.up({ ...request, name: 'F-CONNECT.indication', calledHost, callingHost, filestoreName, callingFilestore });
  return 'spPending';
}

function respondToConnection(entity: Entity, response: FAccept, out: EntityOutputs): State {
  const isRejected = failureIn(response.diagnostics) !== undefined;
  const transparentData = encodeMessage({ ...response, protocol: response.protocol ?? KERNEL, name: 'SPR' });
  if (!isRejected && !adopt(entity, response)) throw new LocalError('The response selects what was not proposed.');
  const diagnostic = isRejected ? ({ severity: 'failure', reason: 1, supplements: [] } as const) : undefined;
  out.down({ name: 'P-CONNECT.response', diagnostic, specialConventions: [], transparentData });
  return isRejected ? end(entity, out) : 'noFile';
}

/** Takes the Secondary's selection, if it lies within the Primary's proposal. */
function adopt(entity: Entity, { protocol = KERNEL, specialConventions }: FAccept): boolean {
  const isWithin =
    protocol.versions.join() === '1' &&
    EXTENSIONS.every((name) => entity.protocol[name] || !protocol[name]) &&
    specialConventions.every((chosen) => entity.conventions.some((proposed) => equalOctets(proposed, chosen)));
  if (isWithin) Object.assign(entity, { protocol, conventions: specialConventions });
  return isWithin;
}
