import { EMPTY, type Named, type Upward } from '@septet/core';
import type { PData, PresentationPrimitive } from '@septet/primitives/presentation';
import type { Resync } from '@septet/primitives/session';
import { decodeAbort, decodeMessage, decodeRestart } from '../wire/decode.ts';
import { ParameterError } from '../wire/diagnostics.ts';
import { MESSAGE_TYPES, messageNamed } from '../wire/messages.ts';
import { flush, placeTokens, purge, startUnit } from './dialogue.ts';
import { inTransfer, Violation, type Entity, type EntityOutputs, type Message } from './entity.ts';
import { answerNegotiation, endNegotiation } from './negotiation.ts';
import { isRefusable } from './structures.ts';

type Indication = Upward<PresentationPrimitive>;

/** The message that a primitive of an open presentation connection stands for, if it completes one (clause 4.4.9). */
export function receive(entity: Entity, primitive: Indication, out: EntityOutputs): Message | undefined {
  const { dialogue } = entity;
  if (primitive.name === 'P-RESYNC.indication') return resyncIndicated(entity, primitive, out);
  if (primitive.name === 'P-RESYNC.confirm') return resyncConfirmed(entity, primitive);
  if (dialogue.resync) return undefined;

  switch (primitive.name) {
    case 'P-DATA.indication':
      return dataIndicated(entity, primitive);
    case 'P-END-DU.indication':
      dialogue.nextSerial = (primitive.serialNumber ?? dialogue.nextSerial) + 1;
      return withDigest(entity, takeHalfway(entity, ['BT', 'ET', 'faulty']) ?? { name: 'EG' }, primitive.userData);
    case 'P-END-DU.confirm':
      startUnit(dialogue, dialogue.nextSerial);
      return takeHalfway(entity, ['BTR', 'ETR']) ?? { name: 'EGR' };
    case 'P-SYNC.indication':
      dialogue.nextSerial = (primitive.serialNumber ?? dialogue.nextSerial) + 1;
      return { name: 'CK', identification: dialogue.nextSerial - 1 };
    case 'P-SYNC.confirm':
      return { name: 'CKR', identification: primitive.serialNumber };
    case 'P-RELEASE.indication':
      return { name: 'RP' };
    case 'P-RELEASE.confirm':
      if (primitive.diagnostic?.severity === 'failure') throw new Violation('the Secondary refused to release');
      return { name: 'RPR' };
    case 'P-TOKENS-GIVE.indication':
      dialogue.hasTokens ||= primitive.tokens.includes('endDu');
      flush(entity, out);
      return undefined;
    case 'P-PERFORM-NEGOTIATION.indication':
      answerNegotiation(entity, primitive.environment, out);
      return undefined;
    case 'P-PERFORM-NEGOTIATION.confirm':
      endNegotiation(entity, primitive.diagnostic?.severity === 'failure' ? undefined : primitive.environment, out);
      return undefined;
    default:
      return undefined;
  }
}

function dataIndicated(entity: Entity, { transparentData, formattedData }: PData): Message | undefined {
  const { dialogue } = entity;
  if (dialogue.halfway) throw new Violation('a message came where P-END-DU was due');
  if (transparentData.length === 1 && transparentData[0] === MESSAGE_TYPES.DATA) {
    return { name: 'DATA', fileData: formattedData };
  }
  if (formattedData.length > 0) throw new Violation('only DATA carries file data');
  const message = decodeOrRefuse(transparentData);
  const name = message.name === 'faulty' ? message.structure : message.name;
  const endsUnit = name === 'ET' || name === 'ETR' || (!entity.grouping && (name === 'BT' || name === 'BTR'));
  // A BT that is out of place is a violation at once, whether or not its P-END-DU follows.
  if (!endsUnit || (name === 'BT' && entity.state !== 'fileOpen')) return message;
  dialogue.halfway = message;
  return undefined;
}

function decodeOrRefuse(pdu: Uint8Array): Message {
  try {
    const message = decodeMessage(pdu);
    if (message.name === 'SP' || message.name === 'SPR') throw new Violation(`${message.name} came as data`);
    return message as Message;
  } catch (error) {
    const structure = messageNamed(pdu[0]);
    if (!(error instanceof ParameterError) || !isRefusable(structure)) throw error;
    return { name: 'faulty', structure, diagnostic: error.diagnostic };
  }
}

function takeHalfway({ dialogue }: Entity, expected: readonly Message['name'][]): Message | undefined {
  const { halfway } = dialogue;
  dialogue.halfway = undefined;
  if (halfway && !expected.includes(halfway.name)) throw new Violation(`${halfway.name} came with the wrong P-END-DU`);
  return halfway;
}

/** ET has no parameters, and a peer would refuse one. Its P-END-DU has user data, which a peer may ignore. */
function withDigest({ conventions }: Entity, message: Message, digest: Uint8Array): Message {
  return message.name === 'ET' && conventions.length > 0 && digest.length > 0 ? { ...message, digest } : message;
}

function resyncIndicated(entity: Entity, resync: Resync, out: EntityOutputs): Message | undefined {
  const { dialogue } = entity;
  if (dialogue.resync && !prevails(entity, resync)) return undefined;
  dialogue.resync = undefined;
  if (resync.tokens?.endDu) dialogue.hasTokens = resync.tokens.endDu === 'acceptor';
  startUnit(dialogue, resync.serialNumber);

  if (resync.type === 'abandon' && entity.justEnded && !inTransfer(entity)) {
    // The Sender's AT crossed our ETR. The file is complete, and our user has moved on.
    out.down({ name: 'P-RESYNC.response', userData: EMPTY });
    placeTokens(entity, 'management', out);
    return undefined;
  }
  purge(entity);
  return resync.type === 'abandon'
    ? { name: 'AT', ...decodeAbort(resync.userData) }
    : { name: 'RT', ...decodeRestart(resync.userData) };
}

/** Whether the peer's resynchronization wins over ours (ECMA-75). The Primary opened the connection. */
function prevails({ dialogue, role }: Entity, { type, serialNumber }: Resync): boolean {
  if (type !== dialogue.resync) return type === 'abandon';
  if (type === 'restart' && serialNumber !== dialogue.unitStart) return serialNumber < dialogue.unitStart;
  return role === 'secondary';
}

function resyncConfirmed({ dialogue }: Entity, confirm: Named<Indication, 'P-RESYNC.confirm'>): Message {
  const { resync } = dialogue;
  dialogue.resync = undefined;
  startUnit(dialogue, confirm.serialNumber ?? dialogue.unitStart);
  return resync === 'abandon'
    ? { name: 'ATR', ...decodeAbort(confirm.userData) }
    : { name: 'RTR', ...decodeRestart(confirm.userData) };
}
