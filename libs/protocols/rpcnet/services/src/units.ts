import { EMPTY } from '@septet/core';
import type { InquiryKind, Outcome } from '@septet/primitives/rnam';
import { addressOf, bareConfirm, FIRST_HOST, type Address, type RnamConfirm } from '@septet/rpcnet/codecs/piu';
import type { Context, LogicalUnit } from './manager.ts';

const TERMINATIONS = 255;

export const requestTimer = ({ channel }: LogicalUnit): string => `request ${channel}`;

export function unitsWhere({ manager }: Context, wanted: (unit: LogicalUnit) => boolean): LogicalUnit[] {
  return [...manager.units.values()].filter(wanted);
}

export function localAddress({ out }: Context, unit: LogicalUnit): Address {
  return addressOf(out.config.node, FIRST_HOST, unit.termination);
}

/** Terminations are used in rotation, so that a late packet of an old session seldom finds a new one. */
export function reserveTermination(context: Context, unit: LogicalUnit): void {
  const { manager } = context;
  const taken = new Set(Array.from(manager.units.values(), ({ termination }) => termination));
  do manager.lastTermination = (manager.lastTermination % TERMINATIONS) + 1;
  while (taken.has(manager.lastTermination));
  unit.termination = manager.lastTermination;
}

/** Completes the pending request, if there is one. */
export function complete({ out }: Context, unit: LogicalUnit, result: RnamConfirm | Outcome): void {
  const { pending } = unit;
  if (!pending) return;
  unit.pending = unit.errand = undefined;
  out.stopTimer(requestTimer(unit));
  out.send(unit.channel, typeof result === 'string' ? bareConfirm(pending, result) : result);
}

/** Releases the termination, and puts the logical unit back in its basic state. */
export function reset({ manager, out }: Context, unit: LogicalUnit): void {
  if (unit.session) {
    out.send(unit.session, { name: 'LCT-RELEASE.request' });
    out.close(unit.session);
    manager.sessions.delete(unit.session);
  }
  unit.state = 'idle';
  unit.termination = 0;
  unit.session = unit.partner = unit.bind = undefined;
  unit.text = EMPTY;
  unit.lastBiu = unit.lastPiu = unit.lastReceived = 0xff;
}

type Answer = 'receipt' | InquiryKind;

/** Makes the pending request wait for another host. Returns the number that the answer will bear. */
export function awaitAnswer({ manager, out }: Context, unit: LogicalUnit, kind: Answer, node: number): number {
  const ticket = (manager.lastTicket = (manager.lastTicket + 1) & 0xffff);
  unit.errand = { kind, node, ticket };
  out.startTimer(requestTimer(unit), out.config.requestTimeout);
  return ticket;
}

export function unitAwaiting(context: Context, kind: Answer, node: number, ticket: number): LogicalUnit | undefined {
  return unitsWhere(
    context,
    ({ errand }) => errand?.kind === kind && errand.node === node && errand.ticket === ticket,
  )[0];
}
