import { step, type Named, type StateRow, type StateTable } from '@septet/core';
import type { Packet } from '../wire/packet.ts';
import { DIAGNOSTIC } from '../wire/reasons.ts';
import { collide, receiveAcceptance, receiveCall, receiveClear } from './calls.ts';
import { receiveData, receiveFlowControl, resumeSending, sendNextInterrupt } from './flow.ts';
import { startTimer, stopTimers, vacate, type Circuit, type Entity } from './level.ts';
import { clearForError, purge, requestClear, resetForError } from './supervision.ts';

type Row = StateRow<Circuit, Packet, Entity>;

function receiveReset(circuit: Circuit, { cause, diagnostic }: Named<Packet, 'RESET'>, entity: Entity): void {
  circuit.state = 'resetIndicated';
  if (circuit.closing) return requestClear(circuit, circuit.closing, entity);
  purge(circuit, entity);
  startTimer(circuit, 'answer', entity.out.config.timers.t12, entity);
  entity.onReset(circuit, { cause, diagnostic });
}

function completeReset(circuit: Circuit, _packet: Packet, entity: Entity): void {
  circuit.state = 'flowing';
  stopTimers(circuit, entity, 'answer');
  entity.onResetComplete(circuit);
  resumeSending(circuit, entity);
}

const awaitingClearance: Row = {
  CLEAR(circuit, _packet, entity) {
    vacate(circuit, entity);
    entity.onReleased?.(circuit, 'The other end cleared the call at the same time.');
  },
  'CLEAR-CONFIRMATION'(circuit, _packet, entity) {
    vacate(circuit, entity);
    entity.onReleased?.(circuit);
  },
};

/** X.25 Annex C: the packets that are normal in each state of a logical channel. */
const packets: StateTable<Circuit, Packet, Entity> = {
  waiting: {},
  ready: { CALL: receiveCall, CLEAR: receiveClear },
  calling: { 'CALL-ACCEPTED': receiveAcceptance, CALL: collide, CLEAR: receiveClear },
  called: { CLEAR: receiveClear },
  flowing: {
    DATA: receiveData,
    RR: receiveFlowControl,
    RNR: receiveFlowControl,
    REJ: (circuit, _packet, entity) => resetForError(circuit, DIAGNOSTIC.rejectNotSubscribed, entity),
    INTERRUPT(circuit, { userData }, entity) {
      if (circuit.interruptReceived) return resetForError(circuit, DIAGNOSTIC.unauthorizedInterrupt, entity);
      circuit.interruptReceived = true;
      entity.onInterrupt(circuit, userData);
    },
    'INTERRUPT-CONFIRMATION'(circuit, _packet, entity) {
      if (!circuit.interruptSent) return resetForError(circuit, DIAGNOSTIC.unauthorizedInterruptConfirmation, entity);
      circuit.interruptSent = false;
      entity.onInterruptConfirmed(circuit);
      sendNextInterrupt(circuit, entity);
    },
    RESET: receiveReset,
    CLEAR: receiveClear,
  },
  resetting: { RESET: completeReset, 'RESET-CONFIRMATION': completeReset, CLEAR: receiveClear },
  resetIndicated: { RESET: () => undefined, CLEAR: receiveClear },
  clearing: awaitingClearance,
  outOfOrder: awaitingClearance,
};

const CALL_CONTROL = new Set<string | undefined>(['CALL', 'CALL-ACCEPTED', 'CLEAR', 'CLEAR-CONFIRMATION']);

/** The error procedure. Without a diagnostic, the packet is well formed but wrong for the state. */
export function refusePacket(
  circuit: Circuit,
  name: Packet['name'] | undefined,
  diagnostic: number | undefined,
  entity: Entity,
): void {
  const { state } = circuit;
  if (state === 'clearing' || state === 'outOfOrder') return entity.out.drop('call ended');
  if (state === 'ready') return clearForError(circuit, diagnostic ?? DIAGNOSTIC.invalidForStateP1, entity);
  if (state === 'calling' || state === 'called') {
    const dteWaiting = (state === 'calling') === (circuit.line.profile.role === 'dte');
    return clearForError(
      circuit,
      diagnostic ?? (dteWaiting ? DIAGNOSTIC.invalidForStateP2 : DIAGNOSTIC.invalidForStateP3),
      entity,
    );
  }
  if (CALL_CONTROL.has(name) && !circuit.permanent)
    return clearForError(circuit, diagnostic ?? DIAGNOSTIC.invalidForStateP4, entity);
  if (state === 'resetting') return entity.out.drop('circuit reset');
  const dteResetting =
    circuit.line.profile.role === 'dce' ? DIAGNOSTIC.invalidForStateD2 : DIAGNOSTIC.invalidForStateD3;
  resetForError(circuit, diagnostic ?? (state === 'flowing' ? DIAGNOSTIC.invalidForStateD1 : dteResetting), entity);
}

export function receivePacket(circuit: Circuit, packet: Packet, entity: Entity): void {
  if (circuit.permanent && CALL_CONTROL.has(packet.name)) {
    refusePacket(circuit, packet.name, DIAGNOSTIC.invalidOnPermanentCircuit, entity);
  } else if (packet.name === 'RESTART' || packet.name === 'RESTART-CONFIRMATION') {
    refusePacket(circuit, packet.name, DIAGNOSTIC.restartWithChannel, entity);
  } else if (!step(packets, circuit, packet, entity)) {
    refusePacket(circuit, packet.name, undefined, entity);
  }
}
