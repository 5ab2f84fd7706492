import { queueLength, type Named } from '@septet/core';
import { asksFastSelect, isAddress, NO_CALL_FIELDS, USE_OF_EXPEDITED_DATA, usesExpeditedData } from '../wire/call.ts';
import { MOST_CALL_DATA, type CallFields, type Facilities, type Packet, type Reason } from '../wire/packet.ts';
import { CLEARING, DIAGNOSTIC, diagnosticInWords } from '../wire/reasons.ts';
import { discardIncoming } from './flow.ts';
import { createCircuit, NO_EXTRAS, occupy, send, startTimer, stopTimers, vacate } from './level.ts';
import type { Circuit, Entity, Extras, Line } from './level.ts';
import { facilitiesFor, limited, permitted, STANDARD_FLOW_CONTROL, stated, validAnswer } from './negotiation.ts';
import type { FlowControl } from './negotiation.ts';
import { ownChannels, readyChannel, timeLimit, within } from './profile.ts';
import { abandon, clearForError, requestClear } from './supervision.ts';

const extrasOf = ({ delivery, facilities }: CallFields): Extras => ({
  receiptConfirmation: delivery === true,
  expedited: usesExpeditedData(facilities),
});

/** The fields of a call packet that ask for the circuit's extras, or agree to them. */
function stating({ extras = NO_EXTRAS }: Circuit, facilities: Facilities): Pick<CallFields, 'facilities' | 'delivery'> {
  return {
    facilities: extras.expedited ? { ...facilities, others: USE_OF_EXPEDITED_DATA } : facilities,
    ...(extras.receiptConfirmation && { delivery: true }),
  };
}

/** Keeps those of the extras that the called end wants too. */
export function agreeOn(circuit: Circuit, wanted: Extras = NO_EXTRAS): void {
  const { receiptConfirmation, expedited } = circuit.extras ?? NO_EXTRAS;
  circuit.extras = {
    receiptConfirmation: receiptConfirmation && wanted.receiptConfirmation,
    expedited: expedited && wanted.expedited,
  };
}

/** A call that is yet to be made. Its user takes note of it, and then has it placed. */
export function prepareCall(line: Line, call: CallFields, flowControl: FlowControl, entity: Entity): Circuit {
  const circuit: Circuit = { ...createCircuit(line, 0, entity), state: 'waiting', caller: true, call, flowControl };
  occupy(circuit, entity);
  return circuit;
}

export function placeCall(circuit: Circuit, entity: Entity): void {
  const { line, flowControl } = circuit;
  const { timers } = entity.out.config;
  if (line.state !== 'ready') {
    return startTimer(circuit, 'answer', line.profile.access === 'dialled' ? timers.t21 : timers.lineWait, entity);
  }
  const channel = readyChannel(line.profile, line.channels);
  if (channel === undefined) {
    const reason = { cause: CLEARING.numberBusy, diagnostic: DIAGNOSTIC.noChannelAvailable };
    return abandon(circuit, reason, 'Every logical channel is in use. End a call, or widen "channels".', entity);
  }
  line.waiting.delete(circuit);
  circuit.channel = channel;
  circuit.state = 'calling';
  occupy(circuit, entity);
  const facilities = facilitiesFor(flowControl, STANDARD_FLOW_CONTROL, line.profile);
  send(circuit, { ...(circuit.call as CallFields), name: 'CALL', ...stating(circuit, facilities) }, entity, {
    cause: circuit.origin,
  });
  startTimer(circuit, 'answer', timeLimit(timers, line.profile, 'call'), entity);
}

function refuseFacility(circuit: Circuit, diagnostic: number, entity: Entity): void {
  const explanation = `A facility was refused: ${diagnosticInWords(diagnostic)}.`;
  entity.out.warn(explanation);
  abandon(circuit, { cause: CLEARING.invalidFacilityRequest, diagnostic }, explanation, entity);
}

export function receiveCall(circuit: Circuit, packet: Named<Packet, 'CALL'>, entity: Entity): void {
  const { calledAddress, callingAddress, facilities } = packet;
  const { profile } = circuit.line;
  circuit.state = 'called';
  circuit.flowControl = stated(facilities, STANDARD_FLOW_CONTROL);
  if (within(ownChannels(profile), circuit.channel))
    return clearForError(circuit, DIAGNOSTIC.callOnOneWayChannel, entity);
  if (!isAddress(calledAddress)) return clearForError(circuit, DIAGNOSTIC.invalidCalledAddress, entity);
  if (!isAddress(callingAddress)) return clearForError(circuit, DIAGNOSTIC.invalidCallingAddress, entity);
  if (asksFastSelect(facilities)) return refuseFacility(circuit, DIAGNOSTIC.facilityNotAllowed, entity);
  if (packet.userData.length > MOST_CALL_DATA) return clearForError(circuit, DIAGNOSTIC.packetTooLong, entity);
  if (!permitted(circuit.flowControl, circuit.modulo))
    return refuseFacility(circuit, DIAGNOSTIC.facilityParameterNotAllowed, entity);
  circuit.extras = extrasOf(packet);
  circuit.call = { calledAddress, callingAddress, facilities: {}, userData: packet.userData.slice() };
  startTimer(circuit, 'answer', entity.out.config.timers.t11, entity);
  entity.onCall(circuit, circuit.call);
}

/** The DTE's call wins a collision. */
export function collide(ours: Circuit, packet: Named<Packet, 'CALL'>, entity: Entity): void {
  if (ours.line.profile.role === 'dte') return entity.out.drop('call collision');
  vacate(ours, entity);
  const theirs = createCircuit(ours.line, ours.channel, entity);
  occupy(theirs, entity);
  entity.onCleared(ours, { cause: CLEARING.numberBusy, diagnostic: DIAGNOSTIC.callCollision });
  receiveCall(theirs, packet, entity);
}

function enterDataTransfer(circuit: Circuit, flowControl: FlowControl, entity: Entity): void {
  circuit.state = 'flowing';
  circuit.flowControl = flowControl;
  stopTimers(circuit, entity, 'answer');
  startTimer(circuit, 'idle', entity.out.config.timers.idle, entity);
}

export function acceptCall(circuit: Circuit, entity: Entity, wanted = circuit.flowControl): void {
  const { profile } = circuit.line;
  const flowControl = limited(wanted, profile);
  const facilities = facilitiesFor(flowControl, circuit.flowControl, profile);
  send(circuit, { ...NO_CALL_FIELDS, name: 'CALL-ACCEPTED', ...stating(circuit, facilities) }, entity);
  enterDataTransfer(circuit, flowControl, entity);
}

export function receiveAcceptance(circuit: Circuit, packet: Named<Packet, 'CALL-ACCEPTED'>, entity: Entity): void {
  const answer = stated(packet.facilities, circuit.flowControl);
  if (!validAnswer(answer, circuit.flowControl))
    return refuseFacility(circuit, DIAGNOSTIC.facilityParameterNotAllowed, entity);
  agreeOn(circuit, extrasOf(packet));
  enterDataTransfer(circuit, answer, entity);
  entity.onConnected(circuit);
}

export function receiveClear(circuit: Circuit, { cause, diagnostic }: Reason, entity: Entity): void {
  send(circuit, { name: 'CLEAR-CONFIRMATION' }, entity);
  vacate(circuit, entity);
  entity.onCleared(circuit, { cause, diagnostic });
}

/** Clears a call for a user that has gone, after the data that the user had sent. */
export function closeCall(circuit: Circuit, reason: Reason, entity: Entity): void {
  if (circuit.state !== 'flowing' || queueLength(circuit.outgoing) === 0) return requestClear(circuit, reason, entity);
  circuit.closing = reason;
  discardIncoming(circuit, entity);
  startTimer(circuit, 'answer', entity.out.config.timers.t13, entity);
}
