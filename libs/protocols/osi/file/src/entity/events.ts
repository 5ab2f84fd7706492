import { DecodeError, EncodeError, step, type Upward } from '@septet/core';
import type { PresentationPrimitive } from '@septet/primitives/presentation';
import { failure, recoverable } from '../wire/diagnostics.ts';
import { MESSAGE_TYPES, type MessageName } from '../wire/messages.ts';
import { abort, connectionLost, disconnect, disconnected, end } from './connection.ts';
import { primaryConnection, secondaryConnection } from './connection.ts';
import { describeEntity, isSender, LocalError, Violation } from './entity.ts';
import type { Entity, EntityOutputs, Message, UserPrimitive } from './entity.ts';
import { primary } from './primary.ts';
import { receive } from './reception.ts';
import { secondary } from './secondary.ts';
import { receiver, sender } from './transfer.ts';

const ROLES = {
  primary: { connection: primaryConnection, management: primary },
  secondary: { connection: secondaryConnection, management: secondary },
};

/** Clause D.3: an invalid primitive is a local error. */
export function fromUser(entity: Entity, primitive: UserPrimitive, out: EntityOutputs): void {
  const { connection, management } = ROLES[entity.role];
  try {
    if (primitive.name === 'F-DISCONNECT.request') {
      return disconnect(entity, primitive.diagnostic ?? recoverable('nonStandard'), out);
    }
    const isValid =
      step(isSender(entity) ? sender : receiver, entity, primitive, out) ||
      step(connection, entity, primitive, out) ||
      management.fromUser(entity, primitive, out);
    if (!isValid) throw new LocalError(`${primitive.name} is not allowed in the state ${describeEntity(entity)}.`);
  } catch (error) {
    if (error instanceof Violation) return violated(entity, error, undefined, out);
    if (!(error instanceof LocalError || error instanceof EncodeError)) throw error;
    out.reject(error.message);
    if (entity.state === 'dormant') end(entity, out);
  }
}

/** Clause D.3: an invalid message is a protocol violation, and ends the connection. */
export function fromProvider(entity: Entity, primitive: Upward<PresentationPrimitive>, out: EntityOutputs): void {
  const { connection, management } = ROLES[entity.role];
  let message: Message | undefined;
  try {
    if (primitive.name === 'P-ABORT.indication') return connectionLost(entity, primitive, out);
    if (primitive.name === 'P-DISCONNECT.indication') return disconnected(entity, primitive.transparentData, out);
    if (step(connection, entity, primitive, out)) return;
    message = receive(entity, primitive, out);
    const isValid =
      !message ||
      step(isSender(entity) ? sender : receiver, entity, message, out) ||
      step(connection, entity, message, out) ||
      management.fromPeer(entity, message, out);
    if (!isValid) throw new Violation(`${message?.name} is not allowed in the state ${describeEntity(entity)}`);
  } catch (error) {
    if (!(error instanceof Violation || error instanceof DecodeError)) throw error;
    const type = primitive.name === 'P-DATA.indication' ? primitive.transparentData[0] : undefined;
    violated(entity, error, type ?? MESSAGE_TYPES[message?.name as MessageName], out);
  }
}

/** The timer `response` has expired. DP names the message that was expected. */
export function timedOut(entity: Entity, out: EntityOutputs): void {
  const expected = entity.state === 'spPending' ? 'SP' : entity.outstanding[0];
  const supplements = expected ? [{ messageType: MESSAGE_TYPES[`${expected}R`] }] : [];
  const explanation = `the other host did not answer within ${out.config.responseTimeout / 1000} s`;
  abort(entity, { ...recoverable('timeOut'), supplements }, explanation, out);
}

function violated(entity: Entity, error: Error, messageType: number | undefined, out: EntityOutputs): void {
  const diagnostic = { ...failure('protocolViolation'), supplements: messageType ? [{ messageType }] : [] };
  abort(entity, diagnostic, `the other host broke the file protocol: ${error.message}`, out);
}
