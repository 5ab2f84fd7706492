import { dequeue, EMPTY, emptyQueue, enqueue, queueLength, type Cause, type Downward } from '@septet/core';
import type { PresentationPrimitive } from '@septet/primitives/presentation';
import type { ResyncType, TokenPosition } from '@septet/primitives/session';
import { encodeMessage } from '../wire/encode.ts';
import type { CodedMessage } from '../wire/messages.ts';
import { isSender, LocalError, type Dialogue, type Entity, type EntityOutputs } from './entity.ts';

/** ECMA-75 has 16 bits for a serial number. The last few are kept for ending the transfer and the groups after it. */
const LAST_CHECKPOINT = 65_500;

/** Whether what the user sends now would have to wait in the entity. */
export function isStalled({ dialogue }: Entity): boolean {
  return dialogue.negotiating || (dialogue.wantsTokens && !dialogue.hasTokens);
}

export function send(
  entity: Entity,
  primitive: Downward<PresentationPrimitive>,
  out: EntityOutputs,
  cause?: Cause,
): void {
  const { dialogue } = entity;
  if (isStalled(entity)) {
    enqueue(dialogue.outbox, { item: primitive, cause: cause === undefined ? out.cause : cause });
    return;
  }
  if (primitive.name === 'P-PERFORM-NEGOTIATION.request') dialogue.negotiating = true;
  out.down(primitive, cause);
}

export function flush(entity: Entity, out: EntityOutputs): void {
  while (queueLength(entity.dialogue.outbox) > 0 && !isStalled(entity)) {
    const next = dequeue(entity.dialogue.outbox);
    if (next) send(entity, next.item, out, next.cause);
  }
}

export function sendPdu(entity: Entity, transparentData: Uint8Array, out: EntityOutputs, cause?: Cause): void {
  send(entity, { name: 'P-DATA.request', transparentData, formattedData: EMPTY }, out, cause);
}

export function sendMessage(entity: Entity, message: CodedMessage, out: EntityOutputs): void {
  sendPdu(entity, encodeMessage(message), out);
}

export function startUnit(dialogue: Dialogue, serial: number): void {
  dialogue.nextSerial = dialogue.unitStart = serial;
}

export function requestEndOfUnit(entity: Entity, out: EntityOutputs, userData: Uint8Array = EMPTY): void {
  entity.dialogue.nextSerial++;
  send(entity, { name: 'P-END-DU.request', userData }, out);
}

export function confirmEndOfUnit(entity: Entity, out: EntityOutputs): void {
  startUnit(entity.dialogue, entity.dialogue.nextSerial);
  send(entity, { name: 'P-END-DU.response', userData: EMPTY }, out);
}

export function canCheckpoint({ protocol, dialogue }: Entity): boolean {
  return protocol.restart && dialogue.nextSerial <= LAST_CHECKPOINT;
}

/** Returns the serial number, which identifies the checkpoint. */
export function requestSynchronization(entity: Entity, out: EntityOutputs): number {
  if (!canCheckpoint(entity)) {
    throw new LocalError('The connection has used up its serial numbers. Take checkpoints less often.');
  }
  send(entity, { name: 'P-SYNC.request', type: 'normal', userData: EMPTY }, out);
  return entity.dialogue.nextSerial++;
}

/** Clause 4.4.7.1: the Sender holds the synchronize and end-DU tokens in a transfer, and the Primary outside one. */
export function placeTokens(entity: Entity, unit: 'transfer' | 'management', out: EntityOutputs): void {
  const { dialogue } = entity;
  dialogue.wantsTokens = unit === 'transfer' ? isSender(entity) : entity.role === 'primary';
  if (dialogue.hasTokens && !dialogue.wantsTokens) {
    dialogue.hasTokens = false;
    out.down({ name: 'P-TOKENS-GIVE.request', tokens: ['synchronize', 'endDu'] });
  }
  flush(entity, out);
}

/** A resynchronization destroys whatever is in transit. */
export function purge(entity: Entity): void {
  entity.checkpoints = [];
  entity.dialogue.outbox = emptyQueue();
  entity.dialogue.halfway = undefined;
}

/** Clause 4.4.7.2. Every token is named, since the resynchronization may purge a P-TOKENS-GIVE. */
export function requestResync(entity: Entity, type: ResyncType, userData: Uint8Array, out: EntityOutputs): void {
  const { dialogue } = entity;
  const at = (ours: boolean): TokenPosition => (ours ? 'initiator' : 'acceptor');
  const isPrimary = entity.role === 'primary';
  purge(entity);
  dialogue.resync = type;
  dialogue.hasTokens = type === 'abandon' ? isPrimary : isSender(entity);
  const tokens = { synchronize: at(dialogue.hasTokens), endDu: at(dialogue.hasTokens), terminate: at(isPrimary) };
  out.down({ name: 'P-RESYNC.request', type, serialNumber: dialogue.unitStart, tokens, userData });
}
