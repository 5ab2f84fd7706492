import { encodeMessage } from '../wire/encode.ts';
import { explain, failureIn } from '../wire/diagnostics.ts';
import type { ManagementRequest, ManagementResponse } from '../wire/messages.ts';
import { placeTokens, requestEndOfUnit, sendPdu } from './dialogue.ts';
import { emptyGroup, inTransfer, LocalError, Violation } from './entity.ts';
import type { Entity, EntityOutputs, Message, ProviderPrimitive, UserPrimitive } from './entity.ts';
import { environmentOf, negotiate, setImage } from './negotiation.ts';
import { faultIn, isLater, LARGEST_GROUP, structureOf, STRUCTURES } from './structures.ts';

/** File management at the Primary, tables D/9 and D/11. Each function returns false for an invalid intersection. */
export const primary = {
  fromUser(entity: Entity, primitive: UserPrimitive, out: EntityOutputs): boolean {
    if (primitive.name === 'F-END-GROUP.request') return requestEndOfGroup(entity, out);
    const name = structureOf(primitive.name, 'request');
    return name !== undefined && request(entity, { ...primitive, name } as ManagementRequest, out);
  },

  fromPeer(entity: Entity, message: Message, out: EntityOutputs): boolean {
    if (message.name === 'EGR') return confirmEndOfGroup(entity, out);
    const [pending] = entity.outstanding;
    const isAwaited = entity.grouping ? entity.group.ending && !entity.group.aborted : true;
    return isAwaited && message.name === `${pending}R` && confirm(entity, message as ManagementResponse, out);
  },
};

function request(entity: Entity, message: ManagementRequest, out: EntityOutputs): boolean {
  const { outstanding, group, grouping } = entity;
  const { from, extension, service } = STRUCTURES[message.name];
  const previous = outstanding.at(-1);
  const isValid = previous ? grouping && STRUCTURES[previous].next.includes(message.name) : from.includes(entity.state);
  if (!isValid || group.ending) return false;
  if (extension && !entity.protocol.fileManagement) {
    throw new LocalError(`${service} needs the file management extension, which this connection has not agreed.`);
  }
  if (outstanding.length === LARGEST_GROUP) throw new LocalError(`A group holds at most ${LARGEST_GROUP} requests.`);
  const fault = faultIn(message, entity);
  if (fault) throw new LocalError(`${service} does not suit what this connection has agreed: ${explain(fault)}.`);
  const pdu = encodeMessage(message);

  outstanding.push(message.name);
  if (message.name === 'OP') {
    entity.processingMode = message.processingMode;
    entity.proposedPosition = message.restartPosition;
    group.opening = { image: message.image };
  }
  group.requests.push({ item: pdu, cause: out.cause });
  if (grouping) return true;
  transmit(entity, out);
  if (message.name === 'BT') requestEndOfUnit(entity, out);
  return true;
}

function transmit(entity: Entity, out: EntityOutputs): void {
  const { group } = entity;
  if (group.opening) {
    negotiate(entity, group.opening.image, out);
    setImage(entity, group.opening.image, out);
    group.opening = undefined;
  }
  for (const { item, cause } of group.requests.splice(0)) sendPdu(entity, item, out, cause);
  out.startTimer('response', out.config.responseTimeout);
}

function confirm(entity: Entity, response: ManagementResponse, out: EntityOutputs): boolean {
  const { service, success, failure } = STRUCTURES[entity.outstanding.shift() ?? 'SL'];
  const failed = failureIn(response.diagnostics) !== undefined;
  if (response.name === 'OPR' && isLater(response.restartPosition, entity.proposedPosition ?? 1)) {
    throw new Violation('OPR moves the restart position forward');
  }
  entity.justEnded = false;
  entity.state = failed ? failure : success;
  if (entity.grouping) {
    entity.group.aborted = failed;
    if (entity.state === 'data') entity.state = 'egPending';
  } else {
    out.stopTimer('response');
    if (entity.state === 'data') placeTokens(entity, 'transfer', out);
  }
  const local = response.name === 'OPR' && { environment: environmentOf(entity) };
  out.up({ ...response, ...local, name: `${service}.confirm` } as ProviderPrimitive);
  return true;
}

function requestEndOfGroup(entity: Entity, out: EntityOutputs): boolean {
  const isOpen = entity.state !== 'dormant' && entity.state !== 'spPending' && entity.state !== 'rpPending';
  if (!entity.grouping || entity.group.ending || !isOpen || inTransfer(entity)) return false;
  entity.group.ending = true;
  transmit(entity, out);
  requestEndOfUnit(entity, out);
  return true;
}

function confirmEndOfGroup(entity: Entity, out: EntityOutputs): boolean {
  const { group, outstanding } = entity;
  if (!group.ending || (outstanding.length > 0 && !group.aborted)) return false;
  entity.group = emptyGroup();
  entity.outstanding = [];
  out.stopTimer('response');
  if (entity.state === 'egPending') {
    entity.state = 'data';
    placeTokens(entity, 'transfer', out);
  }
  out.up({ name: 'F-END-GROUP.confirm' });
  return true;
}
