import { hear, issueReceive, rejectCall, type Call, type RnamUser } from '@septet/rpcnet/codecs/piu';
import { acceptConnection, acknowledge, blocksIn, createReceiver, hangUp, isOver } from '../channels/receiver.ts';
import { sendStatus, takeBlock } from '../channels/receiver.ts';
import { START } from '../channels/window.ts';
import { codeOfFault, IND, type Fault } from '../wire/indicators.ts';
import { BLOCK_SIZE, WHOLE_FILE, type Connect, type ReceiveRequest } from '../wire/message.ts';
import type { Result, SavedReceiving } from './effects.ts';
import { reservedByOthers, rivalsOf, writes } from './reservations.ts';
import { perform, type Context, type Outcome, type Receiving, type Sequel, type User } from './server.ts';
import {
  admit,
  claimFor,
  expiryTimer,
  finish,
  forget,
  identify,
  isCurrent,
  isUnfinished,
  save,
  tellMaster,
} from './transfers.ts';

/** With this much waiting for the disk or to be signalled, no further block is received. */
const MOST_BEHIND = 2;

export function createReceiving(saved: SavedReceiving, master?: User): Receiving {
  const { window, length, awaitsDigest, digest } = saved;
  const receiver = { ...createReceiver(window, length), awaitsDigest, digest };
  return { saved, receiver, master, unsaved: [], storing: 0 };
}

export function beginReceiving(context: Context, user: User, request: ReceiveRequest): Outcome {
  const { file, placement, at, exclusive } = request;
  if (!user.connection.control.backward) return 'singleChannel';
  if (!writes(user.connection.mode)) return IND.RECEIVE.fileSystemReserved;
  const order = { file, placement, at, exclusive, count: request.count === WHOLE_FILE ? undefined : request.count };
  const identity = identify('receive', user, request.transfer);
  const transfer = createReceiving(
    { role: 'receive', ...identity, ...order, phase: 'waiting', window: START, base: 0 },
    user,
  );
  const rivals = rivalsOf(context.server.claims, claimFor(context, transfer));
  if (rivals.some(({ kind }) => kind === 'permanent')) return IND.RECEIVE.permanentlyReserved;
  if (rivals.length > 0) return IND.RECEIVE.temporarilyReserved;
  if (!admit(context, transfer)) return 'tooMany';
  transfer.storing++;
  return { effect: { kind: 'stage', transfer: { ...transfer.saved } }, sequel: { kind: 'staged', transfer, user } };
}

/** RECEIVE has no reply until its sender connects. */
export function staged(context: Context, transfer: Receiving, { fault, base = 0, version: basis }: Result): void {
  if (!isCurrent(context, transfer)) return;
  if (fault) {
    tellMaster(context, transfer, IND.stopped, [codeOfFault(fault)]);
    return forget(context, transfer);
  }
  transfer.storing--;
  Object.assign(transfer.saved, { base, basis });
  awaitSender(context, transfer);
}

export function awaitSender({ out }: Context, transfer: Receiving): void {
  hangUp(transfer.receiver, out);
  out.startTimer(expiryTimer(transfer), out.config.restartTimeout);
}

/** The Connection Protocol and the Restart Protocol. */
export function takeBulkCall(
  context: Context,
  call: Call,
  { origin, number, restart, givesDigest }: Connect & { type: 'BULK' },
): void {
  const { server, out } = context;
  const transfer = server.transfers.get(`receive-${origin}-${number}`);
  if (!transfer || 'sender' in transfer) return rejectCall(call, out);
  const { saved, receiver } = transfer;
  const expected = restart ? saved.phase !== 'waiting' : saved.phase === 'waiting' && transfer.storing === 0;
  if (!expected) return rejectCall(call, out);
  acceptConnection(receiver, call.unit, restart, out);
  if (!isUnfinished(transfer)) return acknowledgeEnd(context, transfer);
  out.stopTimer(expiryTimer(transfer));
  if (restart) {
    store(context, transfer);
  } else {
    saved.phase = 'running';
    saved.awaitsDigest = receiver.awaitsDigest = givesDigest;
    save(context, transfer);
    tellMaster(context, transfer, IND.scheduled);
  }
  receiveMore(context, transfer);
}

function receiveMore({ out }: Context, transfer: Receiving): void {
  const { receiver, storing } = transfer;
  if (!receiver.unit || !isUnfinished(transfer) || isOver(receiver)) return;
  if (storing + receiver.unit.queue.length < MOST_BEHIND) issueReceive(receiver.unit, out);
}

/** A status is sent only when its blocks and its window are on disk, since a restart trusts either side's window. */
function store(context: Context, transfer: Receiving): void {
  const { window, length, awaitsDigest, digest } = transfer.receiver;
  const saved = { ...transfer.saved, window, length, awaitsDigest, digest };
  const effect = { kind: 'store', transfer: saved, pieces: transfer.unsaved } as const;
  transfer.unsaved = [];
  transfer.storing++;
  perform(context, effect, { kind: 'stored', transfer, window, awaitsDigest });
}

export function stored(context: Context, sequel: Sequel & { kind: 'stored' }, { fault }: Result): void {
  const { transfer, window, awaitsDigest } = sequel;
  if (!isCurrent(context, transfer)) return;
  if (fault) return endReceiving(context, transfer, fault);
  const { length, digest } = transfer.receiver;
  const saved = Object.assign(transfer.saved, { window, length, awaitsDigest, digest });
  if (isOver(saved)) return install(context, transfer);
  transfer.storing--;
  sendStatus(transfer.receiver, window, context.out);
  receiveMore(context, transfer);
}

export function install(context: Context, transfer: Receiving): void {
  const isOrphan = !transfer.master;
  const reserved = reservedByOthers(context.server.claims, transfer.saved.owner);
  const effect = { kind: 'install', transfer: { ...transfer.saved }, isOrphan, reserved } as const;
  perform(context, effect, { kind: 'installed', transfer });
}

export function endReceiving(context: Context, transfer: Receiving, fault?: Fault): void {
  if (!isCurrent(context, transfer)) return;
  transfer.unsaved = [];
  finish(context, transfer, fault);
  acknowledgeEnd(context, transfer);
}

function acknowledgeEnd({ out }: Context, { receiver, saved }: Receiving): void {
  const { edge } = saved.window;
  const blocks = saved.length === undefined ? Infinity : blocksIn(saved.length);
  acknowledge(receiver, saved.phase === 'completed' ? blocks : Math.min(edge, blocks - 1), out);
}

export function receiverHears(context: Context, transfer: Receiving, primitive: RnamUser['fromBelow']): void {
  const { receiver, saved } = transfer;
  const event = receiver.unit && hear(receiver.unit, primitive, context.out);
  if (event?.name === 'ended') return awaitSender(context, transfer);
  if (event?.name === 'RECEIVE.confirm' && event.outcome === 'normal' && isUnfinished(transfer)) {
    const { block, statusDue } = takeBlock(receiver, event.userData);
    if (block) transfer.unsaved.push({ position: saved.base + block.number * BLOCK_SIZE, data: block.data });
    if (statusDue) store(context, transfer);
  }
  if (event) receiveMore(context, transfer);
}
