import { queueLength } from '@septet/core';
import type { Reason } from '../wire/packet.ts';
import { CLEARING, DIAGNOSTIC, diagnosticInWords, DTE_ORIGINATED, RESETTING } from '../wire/reasons.ts';
import { freshFlow, send, startTimer, stopTimers, vacate, type Circuit, type Entity } from './level.ts';
import { timeLimit } from './profile.ts';

/** Only a DCE may give a cause. */
export function reasonFrom({ line }: Circuit, cause: number, diagnostic: number): Reason {
  return { cause: line.profile.role === 'dce' ? cause : DTE_ORIGINATED, diagnostic };
}

/** Sends the clear or the reset that the circuit's state awaits an answer to. */
function sendRequest(circuit: Circuit, entity: Entity): void {
  const procedure = circuit.state === 'clearing' ? 'clear' : 'reset';
  const content = { ...(circuit.request as Reason), name: procedure === 'clear' ? 'CLEAR' : 'RESET' } as const;
  send(circuit, content, entity, { retransmission: circuit.attempts++ > 0 });
  startTimer(circuit, 'answer', timeLimit(entity.out.config.timers, circuit.line.profile, procedure), entity);
}

function request(circuit: Circuit, state: 'clearing' | 'resetting', reason: Reason, entity: Entity): void {
  circuit.state = state;
  circuit.request = reason;
  circuit.attempts = 0;
  sendRequest(circuit, entity);
}

export function purge(circuit: Circuit, entity: Entity): void {
  Object.assign(circuit, freshFlow());
  stopTimers(circuit, entity, 'delivery');
}

/** Ends a call at once. A permanent circuit, which cannot be cleared, is reset. */
export function requestClear(circuit: Circuit, asked: Reason, entity: Entity): void {
  const cutShort = circuit.closing !== undefined && queueLength(circuit.outgoing) > 0;
  const misleading = cutShort && asked.diagnostic === DIAGNOSTIC.normalDisconnection;
  const reason = misleading ? { ...asked, diagnostic: DIAGNOSTIC.abnormalDisconnection } : asked;
  if (cutShort) entity.onReleased?.(circuit, 'The call had to be cleared before all its data was sent.');
  circuit.closing = undefined;
  if (circuit.permanent) return requestReset(circuit, reason, entity);
  if (circuit.state === 'waiting') return vacate(circuit, entity);
  purge(circuit, entity);
  stopTimers(circuit, entity, 'idle');
  request(circuit, 'clearing', reason, entity);
}

/** If the peer's reset is still unconfirmed the two collide, which completes both. */
export function requestReset(circuit: Circuit, reason: Reason, entity: Entity): void {
  purge(circuit, entity);
  if (circuit.state === 'flowing') return request(circuit, 'resetting', reason, entity);
  if (circuit.state !== 'resetIndicated') return;
  confirmReset(circuit, entity);
  entity.onResetComplete(circuit);
}

export function confirmReset(circuit: Circuit, entity: Entity): void {
  if (circuit.state !== 'resetIndicated') return;
  circuit.state = 'flowing';
  stopTimers(circuit, entity, 'answer');
  send(circuit, { name: 'RESET-CONFIRMATION' }, entity);
}

/** Clears a call that its user did not ask to end, and tells the user. */
export function abandon(circuit: Circuit, reason: Reason, explanation: string, entity: Entity): void {
  requestClear(circuit, reasonFrom(circuit, reason.cause, reason.diagnostic), entity);
  const cause = reason.cause === CLEARING.localProcedureError ? CLEARING.remoteProcedureError : reason.cause;
  entity.onCleared(circuit, { ...reason, cause }, explanation);
}

export function clearForError(circuit: Circuit, diagnostic: number, entity: Entity): void {
  const explanation = `The call was cleared for a procedure error: ${diagnosticInWords(diagnostic)}.`;
  entity.out.warn(explanation);
  abandon(circuit, { cause: CLEARING.localProcedureError, diagnostic }, explanation, entity);
}

/** Resets a circuit that its user did not ask to reset, and tells the user. */
export function interruptFlow(circuit: Circuit, reason: Reason, entity: Entity): void {
  if (circuit.closing) return requestClear(circuit, circuit.closing, entity);
  const known = circuit.state !== 'flowing';
  if (!known) purge(circuit, entity);
  request(circuit, 'resetting', reasonFrom(circuit, reason.cause, reason.diagnostic), entity);
  const cause = reason.cause === RESETTING.localProcedureError ? RESETTING.remoteProcedureError : reason.cause;
  if (!known) entity.onReset(circuit, { ...reason, cause });
}

export function resetForError(circuit: Circuit, diagnostic: number, entity: Entity): void {
  entity.out.warn(`Channel ${circuit.channel} was reset for a procedure error: ${diagnosticInWords(diagnostic)}.`);
  interruptFlow(circuit, { cause: RESETTING.localProcedureError, diagnostic }, entity);
}

/** A DCE gives the channel up as ready. A DTE reports it out of order, and leaves it until the next clear or restart. */
function giveUpClearing(circuit: Circuit, entity: Entity): void {
  const { role, access } = circuit.line.profile;
  entity.out.warn(`Logical channel ${circuit.channel} is out of order: two clears went unanswered.`);
  entity.onReleased?.(circuit, 'The clear went unanswered.');
  if (role === 'dce' || access === 'dialled') vacate(circuit, entity);
  else circuit.state = 'outOfOrder';
}

function giveUpResetting(circuit: Circuit, entity: Entity): void {
  const explanation = `The permanent circuit on channel ${circuit.channel} has failed: two resets went unanswered.`;
  entity.out.warn(explanation);
  circuit.state = 'flowing';
  entity.onCleared(circuit, { cause: CLEARING.outOfOrder, diagnostic: DIAGNOSTIC.timeExpiredForReset }, explanation);
}

/** The time limits of TR/16 7.2.1 and 7.2.3. */
export function onAnswerOverdue(circuit: Circuit, entity: Entity): void {
  const expire = (diagnostic: number, explanation: string): void =>
    abandon(circuit, { cause: CLEARING.localProcedureError, diagnostic }, explanation, entity);
  switch (circuit.state) {
    case 'waiting':
      return abandon(
        circuit,
        { cause: CLEARING.outOfOrder, diagnostic: DIAGNOSTIC.noInformation },
        'The line is down. Check it, and the link at its other end.',
        entity,
      );
    case 'calling':
    case 'called':
      return expire(DIAGNOSTIC.timeExpiredForCall, 'The call was not answered in time.');
    case 'clearing':
      return circuit.attempts < 2 ? sendRequest(circuit, entity) : giveUpClearing(circuit, entity);
    case 'resetting':
    case 'resetIndicated':
      if (circuit.state === 'resetting' && circuit.permanent) {
        return circuit.attempts < 2 ? sendRequest(circuit, entity) : giveUpResetting(circuit, entity);
      }
      return expire(DIAGNOSTIC.timeExpiredForReset, 'A reset was not answered in time.');
    default:
      return expire(DIAGNOSTIC.timeExpiredForData, 'The last data was not accepted in time.');
  }
}
