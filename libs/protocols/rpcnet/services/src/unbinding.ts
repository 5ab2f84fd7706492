import type { Outcome } from '@septet/primitives/rnam';
import { bareConfirm, nodeOf } from '@septet/rpcnet/codecs/piu';
import { respond } from './binding.ts';
import type { Context, LogicalUnit } from './manager.ts';
import { post } from './peers.ts';
import { complete, localAddress, requestTimer, reset, unitsWhere } from './units.ts';
import type { Unbind } from './wire/message.ts';

/** Tells the partner that the session, or the attempt at one, is over. `forced` means by a failure. */
export function tellPartner(context: Context, unit: LogicalUnit, forced: boolean): void {
  const { partner, state, lastBiu, lastPiu } = unit;
  if (!partner || state === 'bindWaiting') return;
  if (!unit.bind && state !== 'active') return respond(context, partner, 'applicationUnavailable');
  post(context, partner.node, { type: 'UNBIND', forced, origin: localAddress(context, unit), lastBiu, lastPiu });
}

/** Ends whatever the logical unit is doing, and tells its application why (4.3.2; rule l of 4.3.4.1). */
export function interrupt(context: Context, unit: LogicalUnit, outcome: Outcome, undelivered = 0): void {
  const { manager, out } = context;
  const wasBound = unit.state === 'active' || unit.state === 'binding';
  if (unit.state === 'active' && outcome === 'unreachable') manager.measurements.sessionsFailed++;
  reset(context, unit);
  if (wasBound) out.send(unit.channel, { name: 'LUSTAT.indication', outcome, undelivered });
  complete(context, unit, outcome);
  for (; unit.cancels > 0; unit.cancels--) out.send(unit.channel, bareConfirm('CANCEL.request', 'inactiveCancelled'));
}

/** Ends a session from outside it: both applications are told. */
export function abort(context: Context, unit: LogicalUnit, outcome: Outcome): void {
  tellPartner(context, unit, outcome !== 'notInSession');
  interrupt(context, unit, outcome);
}

export function unbind(context: Context, unit: LogicalUnit): Outcome {
  if (unit.state !== 'active') return 'notInSession';
  tellPartner(context, unit, false);
  reset(context, unit);
  return 'normal';
}

export function takeUnbind(context: Context, node: number, { origin, forced, lastBiu }: Unbind): void {
  const outcome = forced ? 'unreachable' : 'notInSession';
  for (const unit of unitsWhere(context, ({ partner }) => partner?.node === node)) {
    if (unit.state === 'bindRequest' && nodeOf(origin) === node) unit.bind?.unbound.add(origin);
    if (unit.partner?.address !== origin) continue;
    // An INVITE that has not been completed stays open.
    if (unit.pending === 'INVITE.request') reopen(context, unit);
    else interrupt(context, unit, outcome, (lastBiu - unit.lastReceived) & 0xff);
  }
}

function reopen(context: Context, unit: LogicalUnit): void {
  const { termination } = unit;
  reset(context, unit);
  Object.assign(unit, { state: 'invite', termination });
}

/** CLOSELU, or the abnormal end of an application (4.3.1). */
export function release(context: Context, unit: LogicalUnit, forced: boolean): void {
  const { manager, out } = context;
  tellPartner(context, unit, forced);
  reset(context, unit);
  manager.units.delete(unit.channel);
  out.stopTimer(requestTimer(unit));
  out.close(unit.channel);
}

/** The Logical Network Control Point (4.3.2). A host that is only cut off is told on its return; one that restarted, never. */
export function loseHost(context: Context, node: number, how: 'cutOff' | 'restarted'): void {
  const involved = ({ partner, errand }: LogicalUnit): boolean =>
    partner?.node === node || (errand?.kind !== 'mailbox' && errand?.node === node);
  for (const unit of unitsWhere(context, involved)) {
    if (how === 'cutOff') tellPartner(context, unit, true);
    interrupt(context, unit, 'unreachable');
  }
}
