import { CommandError, type Channel, type Machine } from '@septet/core';
import {
  createListener,
  hear,
  hearCall,
  listen,
  LISTEN_TIMER,
  rejectCall,
  unlessMalformed,
} from '@septet/rpcnet/codecs/piu';
import type { Call } from '@septet/rpcnet/codecs/piu';
import { absorb, unitOn } from '../channels/control.ts';
import { isOver } from '../channels/receiver.ts';
import { senderHears, senderTimeout } from '../channels/sender.ts';
import { decodeConnect } from '../wire/decode.ts';
import { explainFault } from '../wire/indicators.ts';
import { RFAC } from '../wire/message.ts';
import { closeConnection, serve, takeNormalCall } from './connections.ts';
import type { Result, SavedTransfer } from './effects.ts';
import { conclude, operate } from './operations.ts';
import {
  awaitSender,
  createReceiving,
  endReceiving,
  install,
  receiverHears,
  staged,
  stored,
  takeBulkCall,
} from './receiving.ts';
import { createSending, fetched, measured, startSending, takeNews } from './sending.ts';
import { isPresent, perform, type Context, type Sequel, type Server, type ServerTypes } from './server.ts';
import { claimFor, expiryTimer, forget, isUnfinished, progressOf } from './transfers.ts';

/** The RFAC always keeps "an ear free". */
const LISTENING = 4;

function restore(context: Context, saved: SavedTransfer): void {
  const { server, out } = context;
  const transfer = saved.role === 'send' ? createSending(context, saved) : createReceiving(saved);
  server.transfers.set(saved.key, transfer);
  if (!isUnfinished(transfer)) return out.startTimer(expiryTimer(transfer), out.config.restartTimeout);
  server.claims.add(claimFor(context, transfer));
  if ('sender' in transfer) startSending(context, transfer);
  else if (isOver(transfer.saved)) install(context, transfer);
  else awaitSender(context, transfer);
}

/** Without its permanent reservations the server would break its promises, so it takes no calls until it has them. */
function loaded(context: Context, { fault, reservations = [], transfers = [] }: Result): void {
  const { server, out } = context;
  if (fault) {
    out.warn(`The permanent reservations cannot be read: ${explainFault(fault)}. Mend or remove .septet-store/rfa.`);
    return out.startTimer('load', out.config.restartTimeout);
  }
  for (const reservation of reservations) server.claims.add({ ...reservation, kind: 'permanent' });
  for (const saved of transfers) restore(context, saved);
  listen(server.listener, LISTENING, out);
}

/** Returns whether a request has thereby come to its end. */
function proceed(context: Context, sequel: Sequel, result: Result): boolean {
  if (sequel.kind === 'located')
    return !isPresent(context, sequel.user) || operate(context, sequel.user, sequel.request, result);
  if (sequel.kind === 'performed') conclude(context, sequel.user, sequel.request, result, sequel.undo);
  else if (sequel.kind === 'measured') measured(context, sequel.transfer, result);
  else if (sequel.kind === 'fetched') fetched(context, sequel.transfer, sequel.number, result);
  else if (sequel.kind === 'staged') staged(context, sequel.transfer, result);
  else if (sequel.kind === 'stored') stored(context, sequel, result);
  else if (sequel.kind === 'installed') endReceiving(context, sequel.transfer, result.fault);
  else if (sequel.kind === 'load') loaded(context, result);
  else if (result.fault) context.out.warn(`The record of a transfer could not be kept: ${explainFault(result.fault)}.`);
  return true;
}

function takeCall(context: Context, call: Call): void {
  const connect = unlessMalformed(decodeConnect, call.userData);
  if (connect?.type === 'NORMAL') takeNormalCall(context, call, connect);
  else if (connect?.type === 'BULK') takeBulkCall(context, call, connect);
  else rejectCall(call, context.out);
  listen(context.server.listener, LISTENING, context.out);
}

function demultiplex(context: Context, primitive: ServerTypes['fromBelow'], channel: Channel): void {
  const { server, out } = context;
  for (const transfer of server.transfers.values()) {
    if ('receiver' in transfer) {
      if (transfer.receiver.unit?.channel === channel) return receiverHears(context, transfer, primitive);
    } else if (transfer.sender.unit?.channel === channel) {
      const news = senderHears(transfer.sender, primitive, out);
      return news && takeNews(context, transfer, news);
    }
  }
  for (const connection of server.connections) {
    const { control } = connection;
    const unit = unitOn(control, channel);
    if (!unit) continue;
    const event = hear(unit, primitive, out);
    const failure = event && absorb(control, event);
    if (failure) return closeConnection(context, connection, failure === 'notInSession');
    if (event?.name === 'BIND.confirm' && unit === control.backward) control.maxLength = event.maxLength;
    return serve(context, connection);
  }
  const call = hearCall(server.listener, channel, primitive, out);
  if (call) takeCall(context, call);
}

function report(server: Server, name: string): unknown {
  if (name === 'reservations')
    return Array.from(server.claims, ({ file, owner, mode, kind }) => ({ file, owner, mode, kind }));
  if (name !== 'transfers') throw new CommandError('A file server takes the commands "reservations" and "transfers".');
  return Array.from(server.transfers.values(), (transfer) => {
    const { role, number, owner, file, phase } = transfer.saved;
    return { role, number, owner, file, phase, ...progressOf(transfer) };
  });
}

/** The Remote File Access Controller: the one process that controls a file system (5). */
export const serverMachine: Machine<ServerTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',

  create(out) {
    const listener = createListener({ application: RFAC, password: out.config.password });
    out.startTimer('load', 0);
    return { listener, connections: new Set(), transfers: new Map(), claims: new Set(), sequels: [] };
  },

  fromBelow: (server, primitive, out, channel) => demultiplex({ server, out }, primitive, channel),

  onResult(server, result, out) {
    const context = { server, out };
    const sequel = server.sequels.shift();
    if (!sequel || !proceed(context, sequel, result) || !('user' in sequel)) return;
    sequel.user.connection.busy = false;
    serve(context, sequel.user.connection);
  },

  onTimer(server, timer, out) {
    const context = { server, out };
    if (timer === 'load') return perform(context, { kind: 'load' }, { kind: 'load' });
    if (timer === LISTEN_TIMER) return listen(server.listener, LISTENING, out);
    const [kind, key = ''] = timer.split(' ');
    const transfer = server.transfers.get(key);
    if (!transfer) return;
    if (kind === 'sender' && 'sender' in transfer) senderTimeout(transfer.sender, out);
    else if (isUnfinished(transfer) && 'receiver' in transfer) endReceiving(context, transfer, 'interrupted');
    else forget(context, transfer);
  },

  onCommand: (server, { name }) => report(server, name),
};
