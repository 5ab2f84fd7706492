import type { Channel } from '@septet/core';
import type { Content, Packet, Reason } from '../wire/packet.ts';
import { causeInWords, CLEARING, DIAGNOSTIC, DTE_ORIGINATED, RESTARTING } from '../wire/reasons.ts';
import { placeCall } from './calls.ts';
import { createCircuit, occupy, sendOn, vacate, type Circuit, type Entity, type Line } from './level.ts';
import { timeLimit, type Profile } from './profile.ts';

/** A lost link is asked for again after this many milliseconds. Its own timers pace the attempts on the line. */
const RELINK_DELAY = 200;

export function addLine(port: string, profile: Profile, { level }: Entity): Line {
  const line: Line = {
    id: ++level.lastId,
    port,
    profile,
    state: 'down',
    link: undefined,
    attempts: 0,
    channels: new Map(),
    waiting: new Set(),
  };
  level.lines.set(line.id, line);
  return line;
}

export function attachLink(line: Line, link: Channel, { level }: Entity): void {
  line.link = link;
  level.lineOfLink.set(link, line);
}

function detachLink(line: Line, { level, out }: Entity): void {
  if (line.link) {
    out.close(line.link);
    level.lineOfLink.delete(line.link);
  }
  line.link = undefined;
}

export function requestLink(line: Line, entity: Entity, calledAddress = ''): void {
  attachLink(
    line,
    entity.out.open(line.port, { name: 'DL-CONNECT.request', calledAddress, callingAddress: '' }),
    entity,
  );
}

export function sendOnChannelZero(line: Line, content: Content, entity: Entity): void {
  sendOn(line, content, { channel: 0, modulo: line.profile.modulo }, entity);
}

function dropCalls(circuits: Iterable<Circuit>, explanation: string, entity: Entity): void {
  const dropped = [...circuits];
  // All go before any user hears, so that no user acts on a circuit that is about to go.
  for (const circuit of dropped) vacate(circuit, entity);
  const reason = { cause: CLEARING.outOfOrder, diagnostic: DIAGNOSTIC.noInformation };
  for (const circuit of dropped) entity.onCleared(circuit, reason, explanation);
}

/** TR/16 A2.2.3.5: every call is lost with the link. A leased line asks for it again, and will then restart. */
export function loseLink(line: Line, explanation: string, entity: Entity): void {
  const { level, out } = entity;
  detachLink(line, entity);
  line.state = 'down';
  dropCalls(line.channels.values(), explanation, entity);
  if (line.profile.access !== 'dialled') return out.startTimer(`line ${line.id}`, RELINK_DELAY);
  dropCalls(line.waiting, explanation, entity);
  level.lines.delete(line.id);
  out.stopTimer(`line ${line.id}`);
}

/** All are detached first, since a call between two of them must not be cleared on either. */
export function removeLines(lines: readonly Line[], entity: Entity): void {
  for (const line of lines) detachLink(line, entity);
  for (const line of lines) {
    loseLink(line, 'The line has been removed.', entity);
    entity.level.lines.delete(line.id);
    entity.out.stopTimer(`line ${line.id}`);
  }
}

export function releaseLink(line: Line, explanation: string, entity: Entity): void {
  if (line.link) entity.out.send(line.link, { name: 'DL-DISCONNECT.request' });
  loseLink(line, explanation, entity);
}

function sendRestart(line: Line, { cause, diagnostic }: Reason, entity: Entity): void {
  const { profile } = line;
  line.attempts++;
  sendOnChannelZero(
    line,
    { name: 'RESTART', cause: profile.role === 'dce' ? cause : DTE_ORIGINATED, diagnostic },
    entity,
  );
  entity.out.startTimer(`line ${line.id}`, timeLimit(entity.out.config.timers, profile, 'restart'));
}

export const OPERATIONAL: Reason = { cause: RESTARTING.networkOperational, diagnostic: DIAGNOSTIC.noInformation };

export function restart(line: Line, reason: Reason, explanation: string, entity: Entity): void {
  line.state = 'restarting';
  line.attempts = 0;
  dropCalls(line.channels.values(), explanation, entity);
  sendRestart(line, reason, entity);
}

function becomeReady(line: Line, entity: Entity): void {
  line.state = 'ready';
  entity.out.stopTimer(`line ${line.id}`);
  for (const channel of line.profile.channels.permanent) {
    occupy({ ...createCircuit(line, channel, entity), state: 'flowing', permanent: true }, entity);
  }
  for (const circuit of [...line.waiting]) placeCall(circuit, entity);
}

/** Returns false for a packet that has no place on channel 0. */
export function receiveOnChannelZero(line: Line, packet: Packet, entity: Entity): boolean {
  if (packet.name !== 'RESTART' && packet.name !== 'RESTART-CONFIRMATION') return false;
  if (line.state === 'restarting') {
    becomeReady(line, entity);
  } else if (packet.name === 'RESTART') {
    line.state = 'restarting';
    dropCalls(line.channels.values(), `The line was restarted: ${causeInWords('RESTART', packet.cause)}.`, entity);
    sendOnChannelZero(line, { name: 'RESTART-CONFIRMATION' }, entity);
    becomeReady(line, entity);
  } else {
    const reason = { cause: RESTARTING.localProcedureError, diagnostic: DIAGNOSTIC.invalidForStateR1 };
    restart(line, reason, 'The line was restarted for a procedure error.', entity);
  }
  return true;
}

export function onLineTimer(line: Line, entity: Entity): void {
  if (line.state === 'down') return requestLink(line, entity);
  const reason = { cause: RESTARTING.localProcedureError, diagnostic: DIAGNOSTIC.timeExpiredForRestart };
  if (line.attempts < 2) return sendRestart(line, reason, entity);
  const explanation = 'The line has failed: two restarts went unanswered.';
  entity.out.warn(explanation);
  releaseLink(line, explanation, entity);
}
