import type { Channel } from '@septet/core';
import { decodeEnvelope, decodePacket, packetName } from '../wire/decode.ts';
import { PacketError, type Envelope, type Packet } from '../wire/packet.ts';
import { CLEARING, DIAGNOSTIC, diagnosticInWords, RESETTING } from '../wire/reasons.ts';
import { ACKNOWLEDGE_TIMER, resumeSending, sendAcknowledgements } from './flow.ts';
import { createCircuit, occupy, type Circuit, type Entity, type LevelTypes, type Line } from './level.ts';
import { loseLink, onLineTimer, OPERATIONAL, receiveOnChannelZero, releaseLink, restart } from './lines.ts';
import { sendOnChannelZero } from './lines.ts';
import { switchedChannel } from './profile.ts';
import { receivePacket, refusePacket } from './states.ts';
import { abandon, interruptFlow, onAnswerOverdue } from './supervision.ts';

function attempt<T>(decode: (octets: Uint8Array) => T, octets: Uint8Array): T | PacketError {
  try {
    return decode(octets);
  } catch (error) {
    if (error instanceof PacketError) return error;
    throw error;
  }
}

/** Discards a packet that belongs to no channel. A DCE says why, with a diagnostic packet. */
function diagnose(line: Line, octets: Uint8Array, diagnostic: number, entity: Entity): void {
  entity.out.drop('bad packet');
  if (line.profile.role !== 'dce') return;
  sendOnChannelZero(line, { name: 'DIAGNOSTIC', diagnostic, header: octets.subarray(0, 3) }, entity);
}

function circuitFor(line: Line, { channel, modulo }: Envelope, entity: Entity): Circuit | undefined {
  const known = line.channels.get(channel);
  if (known || !switchedChannel(line.profile.channels, channel)) return known;
  const circuit = { ...createCircuit(line, channel, entity), modulo };
  occupy(circuit, entity);
  return circuit;
}

function receiveOutsideChannels(line: Line, packet: Packet | PacketError, octets: Uint8Array, entity: Entity): void {
  if (packet instanceof PacketError) diagnose(line, octets, packet.diagnostic, entity);
  else if (packet.name === 'DIAGNOSTIC')
    entity.out.warn(`The network reports ${diagnosticInWords(packet.diagnostic)}.`);
  else if (!receiveOnChannelZero(line, packet, entity)) diagnose(line, octets, DIAGNOSTIC.unassignedChannel, entity);
}

function receive(line: Line, octets: Uint8Array, entity: Entity): void {
  const packet = attempt(decodePacket, octets);
  const envelope = packet instanceof PacketError ? attempt(decodeEnvelope, octets) : packet;
  if (envelope instanceof PacketError) return diagnose(line, octets, envelope.diagnostic, entity);
  const { channel, modulo } = envelope;
  const agreed = line.profile.access === 'xot' ? (line.channels.get(channel)?.modulo ?? modulo) : line.profile.modulo;
  if (modulo !== agreed) return diagnose(line, octets, DIAGNOSTIC.invalidFormatIdentifier, entity);
  if (channel === 0) return receiveOutsideChannels(line, packet, octets, entity);
  if (line.state !== 'ready') return entity.out.drop('restarting');
  const circuit = circuitFor(line, envelope, entity);
  if (!circuit) diagnose(line, octets, DIAGNOSTIC.unassignedChannel, entity);
  else if (packet instanceof PacketError) refusePacket(circuit, packetName(octets, modulo), packet.diagnostic, entity);
  else receivePacket(circuit, packet, entity);
}

export function fromLink(link: Channel, primitive: LevelTypes['fromBelow'], entity: Entity): void {
  const line = entity.level.lineOfLink.get(link);
  if (!line) return entity.out.close(link);
  switch (primitive.name) {
    case 'DL-DATA.indication':
      return receive(line, primitive.userData, entity);
    case 'DL-DISCONNECT.indication':
      return loseLink(line, primitive.explanation ?? 'The link was lost.', entity);
    case 'DL-CONNECT.indication':
      entity.out.send(link, { name: 'DL-CONNECT.response' });
      break;
    case 'DL-RESET.indication':
      entity.out.send(link, { name: 'DL-RESET.response' });
  }
  restart(line, OPERATIONAL, 'The link was reset.', entity);
}

export function onLinkDrained(link: Channel, entity: Entity): void {
  for (const circuit of entity.level.lineOfLink.get(link)?.channels.values() ?? []) resumeSending(circuit, entity);
}

export function onLevelTimer(name: string, entity: Entity): void {
  if (name === ACKNOWLEDGE_TIMER) return sendAcknowledgements(entity);
  const [timer, id] = name.split(' ');
  const line = entity.level.lines.get(Number(id));
  if (line && timer === 'line') return onLineTimer(line, entity);
  if (line && line.channels.size + line.waiting.size === 0) return releaseLink(line, 'The call is over.', entity);
  const circuit = entity.level.circuits.get(Number(id));
  if (!circuit) return;
  if (timer === 'answer') return onAnswerOverdue(circuit, entity);
  if (timer === 'delivery') {
    return interruptFlow(
      circuit,
      { cause: RESETTING.networkCongestion, diagnostic: DIAGNOSTIC.timeExpiredForData },
      entity,
    );
  }
  const reason = { cause: CLEARING.outOfOrder, diagnostic: DIAGNOSTIC.timeExpired };
  if (!circuit.permanent) abandon(circuit, reason, 'The call was idle for too long.', entity);
}
