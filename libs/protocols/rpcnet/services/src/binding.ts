import { EMPTY } from '@septet/core';
import type { Bind, Bound, Invite, Outcome } from '@septet/primitives/rnam';
import { hostOf, isName, LONGEST_BIND_MESSAGE, nameOfNode, nodeOf, terminationOf } from '@septet/rpcnet/codecs/piu';
import type { Context, LogicalUnit, Partner } from './manager.ts';
import { post } from './peers.ts';
import { findHost, reach } from './screening.ts';
import { complete, localAddress, requestTimer, reserveTermination, reset, unitsWhere } from './units.ts';
import type { BindMessage, BindResponse, InviteBroadcast } from './wire/message.ts';

/** The Session Service Protocol (4.3.4.1) up to the state LCT ACTIVE. The letters are those of its state diagram. */

function bound({ manager, out }: Context, partner: Partner, userData: Uint8Array): Bound {
  const { node, application, maxLength } = partner;
  const distance = manager.distances.get(node) ?? 0;
  return { outcome: 'normal', host: nameOfNode(out.config, node), application, userData, maxLength, distance };
}

export function respond(context: Context, to: Partner, result: BindResponse['result'], from = 0, text = EMPTY): void {
  const { node, address: destination, maxLength, window } = to;
  if (result !== 'normal') context.manager.measurements.bindsRefused++;
  post(context, node, { type: 'BIND-RESPONSE', result, maxLength, window, destination, origin: from, text });
}

function sendBind(context: Context, unit: LogicalUnit): void {
  if (!unit.bind || !unit.partner) return;
  unit.state = 'bindRequest';
  unit.bind.invited = false;
  context.out.startTimer(requestTimer(unit), context.out.config.requestTimeout);
  post(context, unit.partner.node, unit.bind.message, unit.bind.cause);
}

/** Rule a. */
function requestSession(context: Context, unit: LogicalUnit, request: Bind): Outcome | undefined {
  const { password, wait, userData } = request;
  if (!isName(request.application)) return 'invalidApplication';
  if (password && !isName(password)) return 'invalidPassword';
  const node = reach(context, request.destination);
  if (typeof node !== 'number') return node;
  const application = request.application.toUpperCase();
  const limits = { maxLength: unit.maxLength, window: context.out.config.window };
  reserveTermination(context, unit);
  const names = { application, password, originator: unit.application, termination: localAddress(context, unit) };
  const message = { type: 'BIND', wait, ...limits, ...names, text: userData.slice() } as const;
  unit.partner = { node, application, address: 0, ...limits };
  unit.bind = { message, cause: context.out.cause, invited: false, unbound: new Set() };
  sendBind(context, unit);
  return undefined;
}

/** Returns the outcome, if the request has ended already. */
export function bind(context: Context, unit: LogicalUnit, request: Bind): Outcome | undefined {
  const { action, userData } = request;
  const { partner, state } = unit;
  if (userData.length > LONGEST_BIND_MESSAGE) return 'invalidArea';
  if (action === 'bind') return state === 'idle' ? requestSession(context, unit, request) : 'invalidOption';
  if (state !== 'binding' || !partner) return state === 'idle' ? 'notInSession' : 'invalidOption';
  // Rule n.
  if (action === 'accept') return void activate(context, unit, partner, userData.slice());
  // Rule l.
  respond(context, partner, 'bindRefused', 0, userData.slice());
  reset(context, unit);
  if (action === 'rejectReset') return 'normal';
  complete(context, unit, 'normal');
  unit.pending = 'INVITE.request';
  return invite(context, unit, { bindMessage: true, broadcast: false, destination: '' });
}

/** Rule b, and the BROADCAST option. */
export function invite(context: Context, unit: LogicalUnit, request: Invite): Outcome | undefined {
  if (unit.state !== 'idle') return 'invalidOption';
  const { application } = unit;
  const general = request.destination === '';
  const single = request.broadcast && !general ? findHost(context, request.destination) : 0;
  if (typeof single !== 'number') return single;
  unit.state = 'invite';
  unit.requiresMessage = request.bindMessage;
  reserveTermination(context, unit);
  for (const node of request.broadcast ? context.out.config.hosts : []) {
    if (!(general || node === single) || !context.manager.distances.has(node)) continue;
    post(context, node, { type: 'INVITE', general, originator: application, application });
  }
  return undefined;
}

/** Rules g, h, i and m. */
export function takeBind(context: Context, node: number, message: BindMessage): void {
  const { out } = context;
  const { termination: address, originator: application, text } = message;
  if (nodeOf(address) !== node || hostOf(address) === 0 || terminationOf(address) === 0 || message.window === 0) {
    return out.drop('malformed message');
  }
  const window = Math.min(message.window, out.config.window);
  const partner = { node, application, address, maxLength: message.maxLength, window };
  const ports = context.manager.shutDown ? [] : unitsWhere(context, (unit) => unit.application === message.application);
  const unit = ports.find(({ state }) => state === 'invite');
  if (!unit) return respond(context, partner, ports.length > 0 ? 'noPort' : 'applicationUnavailable');
  if (unit.password && unit.password !== message.password) return respond(context, partner, 'passwordIncorrect');
  if (unit.requiresMessage && text.length === 0) return respond(context, partner, 'bindMessageMissing');
  partner.maxLength = Math.min(partner.maxLength, unit.maxLength);
  unit.partner = partner;
  if (!unit.requiresMessage) return activate(context, unit, partner, text);
  unit.state = 'binding';
  complete(context, unit, { name: 'INVITE.confirm', ...bound(context, partner, text) });
}

/** Rules c, d and e. */
export function takeBindResponse(context: Context, node: number, response: BindResponse): void {
  const { result, destination, origin, text } = response;
  const [unit] = unitsWhere(
    context,
    (each) => each.state === 'bindRequest' && localAddress(context, each) === destination,
  );
  if (!unit?.bind || unit.partner?.node !== node) {
    // The BIND was given up, and the partner must not be left in a session of its own.
    const unbind = { type: 'UNBIND', forced: true, origin: destination, lastBiu: 0xff, lastPiu: 0xff } as const;
    return result === 'normal' ? post(context, node, unbind) : undefined;
  }
  const { partner } = unit;
  if (result === 'normal' && !unit.bind.unbound.has(origin)) {
    partner.address = origin;
    partner.maxLength = Math.min(partner.maxLength, response.maxLength);
    partner.window = Math.max(1, Math.min(partner.window, response.window));
    return activate(context, unit, partner, text);
  }
  if (unit.bind.message.wait && (result === 'noPort' || result === 'applicationUnavailable')) {
    if (unit.bind.invited) return sendBind(context, unit);
    unit.state = 'bindWaiting';
    return context.out.stopTimer(requestTimer(unit));
  }
  const outcome = result === 'normal' ? 'notInSession' : result;
  reset(context, unit);
  complete(context, unit, { name: 'BIND.confirm', ...bound(context, partner, text), outcome, maxLength: 0 });
}

/** Rule f. */
export function takeBroadcast(context: Context, node: number, { application }: InviteBroadcast): void {
  for (const unit of unitsWhere(
    context,
    ({ partner }) => partner?.node === node && partner.application === application,
  )) {
    if (unit.bind) unit.bind.invited = true;
    if (unit.state === 'bindWaiting') sendBind(context, unit);
  }
}

function activate(context: Context, unit: LogicalUnit, partner: Partner, text: Uint8Array): void {
  const { manager, out } = context;
  unit.state = 'activating';
  unit.text = text;
  unit.session = out.open(manager.sessionPort, {
    name: 'LCT-ACTIVATE.request',
    localAddress: localAddress(context, unit),
    remoteAddress: partner.address,
    primary: unit.bind !== undefined,
    window: partner.window,
    maxLength: partner.maxLength,
    breakLength: unit.breakLength,
  });
  manager.sessions.set(unit.session, unit);
}

/** The positive response waits for this, or the partner's first packets could find no session. */
export function activated(context: Context, unit: LogicalUnit): void {
  const { partner, text } = unit;
  if (!partner) return;
  const accepted = !unit.bind && unit.requiresMessage;
  unit.state = 'active';
  context.manager.measurements.sessionsOpened++;
  if (!unit.bind) respond(context, partner, 'normal', localAddress(context, unit), accepted ? text : EMPTY);
  const name = unit.pending === 'INVITE.request' ? 'INVITE.confirm' : 'BIND.confirm';
  complete(context, unit, { name, ...bound(context, partner, accepted ? EMPTY : text) });
}
