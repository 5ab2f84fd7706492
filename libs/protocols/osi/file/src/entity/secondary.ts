import type { Cause } from '@septet/core';
import { failureIn } from '../wire/diagnostics.ts';
import type { ManagementRequest, ManagementResponse } from '../wire/messages.ts';
import { confirmEndOfUnit, placeTokens, sendMessage } from './dialogue.ts';
import { emptyGroup, inTransfer, LocalError, Violation } from './entity.ts';
import type { Entity, EntityOutputs, FaultyRequest, Message, ProviderPrimitive } from './entity.ts';
import type { StructureName, UserPrimitive } from './entity.ts';
import { environmentOf, setImage } from './negotiation.ts';
import { faultIn, isLater, isRefusable, isStructure, LARGEST_GROUP, structureOf, STRUCTURES } from './structures.ts';

/** File management at the Secondary, tables D/10 and D/12. Each function returns false for an invalid intersection. */
export const secondary = {
  fromUser(entity: Entity, primitive: UserPrimitive, out: EntityOutputs): boolean {
    if (primitive.name === 'F-END-GROUP.response') return respondToEndOfGroup(entity, out);
    const name = structureOf(primitive.name, 'response');
    if (name === undefined || name !== entity.outstanding[0]) return false;
    respond(entity, name, { ...primitive, name: `${name}R` } as ManagementResponse, out);
    openGate(entity, out);
    return true;
  },

  fromPeer(entity: Entity, message: Message, out: EntityOutputs): boolean {
    const { group, grouping } = entity;
    const isManagement = isStructure(message.name) || message.name === 'faulty' || (message.name === 'EG' && grouping);
    if (!isManagement || group.ending || inTransfer(entity)) return false;
    if (entity.outstanding.length === 0) return indicate(entity, message, out, out.cause);
    return grouping && group.gate.push({ item: message, cause: out.cause }) <= LARGEST_GROUP;
  },
};

function indicate(entity: Entity, message: Message, out: EntityOutputs, cause: Cause): boolean {
  if (message.name === 'EG') {
    entity.group.ending = true;
    out.up({ name: 'F-END-GROUP.indication' }, cause);
    return true;
  }
  if (entity.group.aborted) return true;

  const request = message as ManagementRequest | FaultyRequest;
  const name = request.name === 'faulty' ? request.structure : request.name;
  const { service, from, extension } = STRUCTURES[name];
  if (!from.includes(entity.state) || (extension && !entity.protocol.fileManagement)) return false;
  entity.justEnded = false;
  const fault = request.name === 'faulty' ? request.diagnostic : faultIn(request, entity);
  if (fault) {
    if (!isRefusable(name)) return false;
    respond(entity, name, { name: `${name}R`, diagnostics: [fault], specialInformation: [] }, out);
    return true;
  }

  entity.outstanding = [name];
  if (request.name === 'OP') {
    entity.processingMode = request.processingMode;
    entity.proposedPosition = request.restartPosition;
  }
  const local = name === 'OP' && { environment: environmentOf(entity) };
  out.up({ ...request, ...local, name: `${service}.indication` } as ProviderPrimitive, cause);
  return true;
}

function respond(entity: Entity, name: StructureName, response: ManagementResponse, out: EntityOutputs): void {
  const failed = failureIn(response.diagnostics) !== undefined;
  if (response.name === 'OPR' && !failed) {
    if (isLater(response.restartPosition, entity.proposedPosition ?? 1)) {
      throw new LocalError('The restart position may only be moved back.');
    }
    setImage(entity, response.image, out);
  }
  sendMessage(entity, response, out);
  entity.outstanding = [];
  entity.state = STRUCTURES[name][failed ? 'failure' : 'success'];
  if (entity.grouping) {
    entity.group.aborted = failed;
    if (entity.state === 'data') entity.state = 'egPending';
  } else if (name === 'BT') {
    confirmEndOfUnit(entity, out);
    if (!failed) placeTokens(entity, 'transfer', out);
  }
}

function openGate(entity: Entity, out: EntityOutputs): void {
  const { group } = entity;
  while (entity.outstanding.length === 0) {
    const next = group.gate.shift();
    if (!next) return;
    if (group.ending || !indicate(entity, next.item, out, next.cause)) {
      throw new Violation(`${next.item.name} is out of place in its group`);
    }
  }
}

function respondToEndOfGroup(entity: Entity, out: EntityOutputs): boolean {
  if (!entity.group.ending) return false;
  entity.group = emptyGroup();
  confirmEndOfUnit(entity, out);
  if (entity.state === 'egPending') {
    entity.state = 'data';
    placeTokens(entity, 'transfer', out);
  }
  return true;
}
