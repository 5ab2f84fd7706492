import { dequeue, enqueue, queueLength, type Named } from '@septet/core';
import type { Packet } from '../wire/packet.ts';
import { DIAGNOSTIC } from '../wire/reasons.ts';
import { send, startTimer, stopTimers, type Circuit, type Entity, type Segment } from './level.ts';
import { requestClear, resetForError } from './supervision.ts';

/** Whoever feeds a circuit waits while this many packets do. */
const BACKLOG = 32;

export const ACKNOWLEDGE_TIMER = 'acknowledge';
/** The milliseconds for which an RR may wait, while the sender still has room. */
const ACKNOWLEDGE_DELAY = 10;
/** The packets that one RR is to cover. Those of a smaller window are acknowledged at once. */
const BATCH = { least: 4, most: 32 };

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
  // Data must not overtake an interrupt.
  if (circuit.state !== 'flowing' || !link || circuit.interrupts?.length) return;
  const window = circuit.peerBusy ? 0 : sending(circuit, 'window');
  while (distance(circuit, circuit.acknowledged, circuit.nextToSend) < window && !entity.out.congested(link)) {
    const segment = dequeue(circuit.outgoing);
    if (!segment) break;
    const { qualifier, more, userData, cause, delivery = false } = segment;
    const { nextToSend: sendSequence, taken: receiveSequence } = circuit;
    if (sendSequence === circuit.acknowledged)
      startTimer(circuit, 'delivery', entity.out.config.timers.delivery, entity);
    send(circuit, { name: 'DATA', qualifier, delivery, more, sendSequence, receiveSequence, userData }, entity, {
      cause,
    });
    if (delivery) (circuit.unconfirmed ??= []).push(sendSequence);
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

/**
 * A window that is acknowledged in pieces comes back in pieces, and each piece costs a message in every service on the
 * way. So an RR waits until the window is used up, or half of a wide one.
 */
function canWait(circuit: Circuit): boolean {
  const window = receiving(circuit, 'window');
  const batch = window < 8 ? window : Math.min(window >> 1, BATCH.most);
  return batch >= BATCH.least && !circuit.busy && distance(circuit, circuit.reported, circuit.expected) < batch;
}

function oweAcknowledgement(circuit: Circuit, { level, out }: Entity, mayWait = canWait(circuit)): void {
  if (!mayWait || level.unacknowledged.size === 0) out.startTimer(ACKNOWLEDGE_TIMER, mayWait ? ACKNOWLEDGE_DELAY : 0);
  level.unacknowledged.add(circuit);
}

/** The next packet that has come in. Taking it is what acknowledges it, unless it or one before it has the D bit. */
export function take(circuit: Circuit, entity: Entity): Segment | undefined {
  const segment = dequeue(circuit.incoming);
  if (!segment) return undefined;
  if (segment.delivery || circuit.withheld?.length) (circuit.withheld ??= []).push(segment.delivery === true);
  else circuit.taken = (circuit.taken + 1) % circuit.modulo;
  oweAcknowledgement(circuit, entity);
  return segment;
}

/** Acknowledges the oldest packet that was taken with the D bit, and those after it that had none. */
export function confirmDelivery(circuit: Circuit, entity: Entity): void {
  const { withheld } = circuit;
  if (!withheld?.length) return;
  const next = withheld.indexOf(true, 1);
  const { length } = withheld.splice(0, next < 0 ? withheld.length : next);
  circuit.taken = (circuit.taken + length) % circuit.modulo;
  oweAcknowledgement(circuit, entity, false);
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
  const passed = distance(circuit, acknowledged, receiveSequence);
  while (circuit.unconfirmed?.[0] !== undefined && distance(circuit, acknowledged, circuit.unconfirmed[0]) < passed) {
    circuit.unconfirmed.shift();
    entity.onDelivered(circuit);
  }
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
  // The network service confirms only whole NSDUs.
  const delivery = data.delivery && !more && circuit.extras?.receiptConfirmation === true;
  if (circuit.usage) circuit.usage.octets += userData.length;
  enqueue(circuit.incoming, { qualifier, more, userData, cause: entity.out.cause, ...(delivery && { delivery }) });
  oweAcknowledgement(circuit, entity);
  if (circuit.closing) discardIncoming(circuit, entity);
  else entity.onData(circuit, data.delivery && !delivery);
  resumeSending(circuit, entity);
}

export function receiveFlowControl(circuit: Circuit, packet: Named<Packet, 'RR' | 'RNR'>, entity: Entity): void {
  if (!acknowledge(circuit, packet.receiveSequence, entity)) return;
  circuit.peerBusy = packet.name === 'RNR';
  resumeSending(circuit, entity);
}

/** A circuit has one unconfirmed interrupt at most, so a further one waits. */
export function sendInterrupt(circuit: Circuit, userData: Uint8Array, entity: Entity, cause = entity.out.cause): void {
  if (circuit.interruptSent) return void (circuit.interrupts ??= []).push({ userData, cause });
  circuit.interruptSent = true;
  send(circuit, { name: 'INTERRUPT', userData }, entity, { cause });
}

export function sendNextInterrupt(circuit: Circuit, entity: Entity): void {
  const next = circuit.interrupts?.shift();
  if (!next) return;
  sendInterrupt(circuit, next.userData, entity, next.cause);
  resumeSending(circuit, entity);
}

export function confirmInterrupt(circuit: Circuit, entity: Entity): void {
  if (circuit.interruptReceived) send(circuit, { name: 'INTERRUPT-CONFIRMATION' }, entity);
  circuit.interruptReceived = false;
}
