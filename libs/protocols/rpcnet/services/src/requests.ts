import { EMPTY, type Channel, type Upward } from '@septet/core';
import type { OpenLu, Outcome } from '@septet/primitives/rnam';
import type { RpcnetSessionPrimitive } from '@septet/primitives/rpcnet';
import { bareConfirm, type RnamRequest } from '@septet/rpcnet/codecs/piu';
import { activated, bind, invite } from './binding.ts';
import { inquire } from './inquiry.ts';
import { mail } from './mail.ts';
import type { Context, LogicalUnit } from './manager.ts';
import { measure } from './measurement.ts';
import { screen, screenOpening } from './screening.ts';
import { abort, unbind } from './unbinding.ts';
import { complete, reset } from './units.ts';

/** The Logical Unit Handler (4.3.1). */

export function openUnit(context: Context, channel: Channel, request: OpenLu): void {
  const { manager, out } = context;
  const objection = screenOpening(context, request);
  out.send(channel, { name: 'OPENLU.confirm', outcome: objection ?? 'normal' });
  if (objection) return out.close(channel);
  const taken = new Set(Array.from(manager.units.values(), ({ number }) => number));
  let number = 0;
  while (taken.has(number)) number++;
  manager.units.set(channel, {
    number,
    channel,
    application: request.application.toUpperCase(),
    password: request.password,
    breakLength: request.breakLength,
    maxLength: Math.min(request.dataLength || Infinity, out.config.maxLength),
    state: 'idle',
    cancels: 0,
    termination: 0,
    requiresMessage: false,
    text: EMPTY,
    lastBiu: 0xff,
    lastPiu: 0xff,
    lastReceived: 0xff,
  });
}

export function takeRequest(context: Context, unit: LogicalUnit, request: RnamRequest): void {
  const objection = screen(context, unit, request);
  if (objection) return context.out.send(unit.channel, bareConfirm(request.name, objection));
  if (request.name === 'CANCEL.request') return cancel(context, unit);
  unit.pending = request.name;
  const outcome = execute(context, unit, request);
  if (outcome) complete(context, unit, outcome);
}

/** The Network Services Switcher (4.3.4), for local requests. Returns the outcome, if the request has ended already. */
function execute(context: Context, unit: LogicalUnit, request: RnamRequest): Outcome | undefined {
  switch (request.name) {
    case 'BIND.request':
      return bind(context, unit, request);
    case 'INVITE.request':
      return invite(context, unit, request);
    case 'UNBIND.request':
      return unbind(context, unit);
    case 'MAIL.request':
      return mail(context, unit, request);
    case 'INQUIRE.request':
      return inquire(context, unit, request);
    case 'OPENLU.request':
    case 'CANCEL.request':
      return 'invalidOption';
  }
  if (unit.session) {
    if (request.name === 'SEND.request') measure(context, 'octetsSent', request.userData.length);
    return void context.out.send(unit.session, request);
  }
  if (request.name !== 'TESTLC.request' || request.scope !== 'local') return 'notInSession';
  const local = unit.state === 'binding' ? 'binding' : 'idle';
  return void complete(context, unit, { name: 'TESTLC.confirm', outcome: 'normal', local });
}

/** Only what waits locally, and has moved no data, can be cancelled (5.3.3). */
function cancel(context: Context, unit: LogicalUnit): void {
  const { out } = context;
  if (unit.state === 'active' && unit.session) {
    unit.cancels++;
    return out.send(unit.session, { name: 'CANCEL.request' });
  }
  const isLocal = unit.state === 'invite' || unit.state === 'bindWaiting' || unit.errand?.kind === 'mailbox';
  if (isLocal) {
    reset(context, unit);
    complete(context, unit, 'cancelled');
  }
  out.send(unit.channel, { name: 'CANCEL.confirm', outcome: isLocal ? 'normal' : 'cancelTooLate' });
}

/** In session, the Session Handler does the work, and what it says is passed to the application. */
export function takeFromSession(context: Context, unit: LogicalUnit, primitive: Upward<RpcnetSessionPrimitive>): void {
  const { manager, out } = context;
  switch (primitive.name) {
    case 'LCT-ACTIVATE.confirm':
      return activated(context, unit);
    case 'LCT-RELEASE.indication':
      return abort(context, unit, 'unreachable');
    case 'LCT-POSITION.indication':
      unit.lastBiu = primitive.lastBiu;
      unit.lastPiu = primitive.lastPiu;
      return;
    case 'RECEIVE.confirm':
      if (primitive.outcome === 'normal' || primitive.outcome === 'areaTooSmall')
        unit.lastReceived = primitive.sequence;
      measure(context, 'octetsReceived', primitive.length);
      return complete(context, unit, primitive);
    case 'TESTLC.confirm': {
      const path = primitive.local && primitive.remote && { distance: manager.distances.get(unit.partner?.node ?? 0) };
      return complete(context, unit, { ...primitive, ...path });
    }
    case 'SEND.confirm':
    case 'BREAK.confirm':
      return complete(context, unit, primitive);
    case 'CANCEL.confirm':
      unit.cancels--;
      return out.send(unit.channel, primitive);
    default:
      return out.send(unit.channel, primitive);
  }
}
