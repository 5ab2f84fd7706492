import { dequeue, enqueue, queueLength, type Named } from '@septet/core';
import type { Packet } from '../wire/packet.ts';
import { DIAGNOSTIC } from '../wire/reasons.ts';
import { send, startTimer, stopTimers, type Circuit, type Entity, type Segment } from './level.ts';
import { requestClear, resetForError } from './supervision.ts';

/** Whoever feeds a circuit waits while this many packets do. */
const BACKLOG = 32;

export const ACKNOWLEDGE_TIMER = 'acknowledge';

export function sending(circuit: Circuit, parameter: 'packetSize' | 'window'): number {
  return circuit.flowControl[parameter][circuit.caller ? 'fromCalling' : 'fromCalled'];
}

function receiving(circuit: Circuit, parameter: 'packetSize' | 'window'): number {
  return circuit.flowControl[parameter][circuit.caller ? 'fromCalled' : 'fromCalling'];
}

function distance({ modulo }: Circuit, from: number, to: number): number {
  return (to - from + modulo) % modulo;
}

export function backlogged(circuit: Circuit): boolean {
  return queueLength(circuit.outgoing) >= BACKLOG;
}

/** Sends the waiting packets that the window and the link allow. */
export function sendData(circuit: Circuit, entity: Entity): void {
  const { link } = circuit.line;
  if (circuit.state !== 'flowing' || !link) return;
  const window = circuit.peerBusy ? 0 : sending(circuit, 'window');
  while (distance(circuit, circuit.acknowledged, circuit.nextToSend) < window && !entity.out.congested(link)) {
    const segment = dequeue(circuit.outgoing);
    if (!segment) break;
    const { qualifier, more, userData, cause } = segment;
    const { nextToSend: sendSequence, taken: receiveSequence } = circuit;
    if (sendSequence === circuit.acknowledged)
      startTimer(circuit, 'delivery', entity.out.config.timers.delivery, entity);
    send(circuit, { name: 'DATA', qualifier, delivery: false, more, sendSequence, receiveSequence, userData }, entity, {
      cause,
    });
    circuit.nextToSend = (sendSequence + 1) % circuit.modulo;
    circuit.reported = receiveSequence;
    if (circuit.closing) startTimer(circuit, 'answer', entity.out.config.timers.t13, entity);
  }
  if (circuit.closing && queueLength(circuit.outgoing) === 0) requestClear(circuit, circuit.closing, entity);
}

export function resumeSending(circuit: Circuit, entity: Entity): void {
  if (queueLength(circuit.outgoing) === 0) return;
  sendData(circuit, entity);
  entity.onSent(circuit);
}

function oweAcknowledgement(circuit: Circuit, { level, out }: Entity): void {
  if (level.unacknowledged.size === 0) out.startTimer(ACKNOWLEDGE_TIMER, 0);
  level.unacknowledged.add(circuit);
}

/** The next packet that has come in. Taking it is what acknowledges it. */
export function take(circuit: Circuit, entity: Entity): Segment | undefined {
  const segment = dequeue(circuit.incoming);
  if (!segment) return undefined;
  circuit.taken = (circuit.taken + 1) % circuit.modulo;
  oweAcknowledgement(circuit, entity);
  return segment;
}

export function discardIncoming(circuit: Circuit, entity: Entity): void {
  while (take(circuit, entity)) entity.out.drop('call ended');
}

/** RNR goes out only once a whole window lies untaken, so that a short wait costs no round trip. */
export function sendAcknowledgements(entity: Entity): void {
  for (const circuit of entity.level.unacknowledged) {
    const busy = queueLength(circuit.incoming) >= receiving(circuit, 'window');
    if (circuit.state !== 'flowing' || (circuit.reported === circuit.taken && circuit.busy === busy)) continue;
    circuit.reported = circuit.taken;
    circuit.busy = busy;
    send(circuit, { name: busy ? 'RNR' : 'RR', receiveSequence: circuit.taken }, entity);
  }
  entity.level.unacknowledged.clear();
}

/** Moves the window, or resets the circuit and returns false. */
function acknowledge(circuit: Circuit, receiveSequence: number, entity: Entity): boolean {
  const { acknowledged, nextToSend } = circuit;
  if (distance(circuit, acknowledged, receiveSequence) > distance(circuit, acknowledged, nextToSend)) {
    resetForError(circuit, DIAGNOSTIC.invalidReceiveSequence, entity);
    return false;
  }
  const { delivery, idle } = entity.out.config.timers;
  circuit.acknowledged = receiveSequence;
  startTimer(circuit, 'idle', idle, entity);
  if (delivery === undefined || receiveSequence === acknowledged) return true;
  if (receiveSequence === nextToSend) stopTimers(circuit, entity, 'delivery');
  else startTimer(circuit, 'delivery', delivery, entity);
  return true;
}

function faultIn(circuit: Circuit, data: Named<Packet, 'DATA'>): number | undefined {
  const inWindow = distance(circuit, circuit.reported, data.sendSequence) < receiving(circuit, 'window');
  const size = receiving(circuit, 'packetSize');
  if (data.sendSequence !== circuit.expected || !inWindow) return DIAGNOSTIC.invalidSendSequence;
  if (data.userData.length > size) return DIAGNOSTIC.packetTooLong;
  if (data.more && !data.delivery && data.userData.length < size) return DIAGNOSTIC.partiallyFullPacket;
  return circuit.qualifier === !data.qualifier ? DIAGNOSTIC.inconsistentQualifier : undefined;
}

export function receiveData(circuit: Circuit, data: Named<Packet, 'DATA'>, entity: Entity): void {
  const fault = faultIn(circuit, data);
  if (fault !== undefined) return resetForError(circuit, fault, entity);
  if (!acknowledge(circuit, data.receiveSequence, entity)) return;
  const { qualifier, more, userData } = data;
  circuit.expected = (circuit.expected + 1) % circuit.modulo;
  circuit.qualifier = more ? qualifier : undefined;
  enqueue(circuit.incoming, { qualifier, more, userData, cause: entity.out.cause });
  oweAcknowledgement(circuit, entity);
  if (circuit.closing) discardIncoming(circuit, entity);
  else entity.onData(circuit, data.delivery);
  resumeSending(circuit, entity);
}

export function receiveFlowControl(circuit: Circuit, packet: Named<Packet, 'RR' | 'RNR'>, entity: Entity): void {
  if (!acknowledge(circuit, packet.receiveSequence, entity)) return;
  circuit.peerBusy = packet.name === 'RNR';
  resumeSending(circuit, entity);
}

export function sendInterrupt(circuit: Circuit, userData: Uint8Array, entity: Entity): void {
  circuit.interruptSent = true;
  send(circuit, { name: 'INTERRUPT', userData }, entity);
}

export function confirmInterrupt(circuit: Circuit, entity: Entity): void {
  if (circuit.interruptReceived) send(circuit, { name: 'INTERRUPT-CONFIRMATION' }, entity);
  circuit.interruptReceived = false;
}
