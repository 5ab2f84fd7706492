import { EMPTY, type Channel, type Upward } from '@septet/core';
import type { Bound, OpenLu, RnamPrimitive } from '@septet/primitives/rnam';
import { closeUnit, hear, issue, issueBind, openUnit, type Unit, type UnitOut } from './unit.ts';

/** The logical units that an application keeps in the INVITE state. Each requires a bind message. */
export interface Listener {
  readonly opening: Partial<OpenLu> & { readonly application: string };
  /** Each INVITE is broadcast, for the sake of BINDs that wait. */
  readonly broadcast: boolean;
  readonly units: Map<Channel, Unit>;
}

/** When this timer expires, the machine calls `listen` again. */
export const LISTEN_TIMER = 'listen';
const LISTEN_RETRY = 500;

export function createListener(opening: Listener['opening'], broadcast = false): Listener {
  return { opening, broadcast, units: new Map() };
}

/** Opens logical units until `count` of them are inviting. */
export function listen({ opening, broadcast, units }: Listener, count: number, out: UnitOut): void {
  while (units.size < count) {
    const unit = openUnit(opening, out);
    units.set(unit.channel, unit);
    issue(unit, { name: 'INVITE.request', bindMessage: true, broadcast, destination: '' }, out);
  }
}

/** A BIND that has arrived. The unit now belongs to the machine, which accepts or rejects on it. */
export interface Call extends Bound {
  readonly unit: Unit;
}

/** Takes a primitive for one of the listener's units. */
export function hearCall(
  { units }: Listener,
  channel: Channel,
  primitive: Upward<RnamPrimitive>,
  out: UnitOut,
): Call | undefined {
  const unit = units.get(channel);
  const event = unit && hear(unit, primitive, out);
  if (!unit || !event) return undefined;
  units.delete(channel);
  if (event.name === 'INVITE.confirm' && event.outcome === 'normal') return { ...event, unit };
  closeUnit(unit, out);
  if (!out.timerRunning(LISTEN_TIMER)) out.startTimer(LISTEN_TIMER, LISTEN_RETRY);
  return undefined;
}

/** Rejects a call, and lets go of its unit. */
export function rejectCall({ unit }: Call, out: UnitOut, userData = EMPTY): void {
  issueBind(unit, { action: 'rejectReset', userData }, out);
  closeUnit(unit, out);
}
