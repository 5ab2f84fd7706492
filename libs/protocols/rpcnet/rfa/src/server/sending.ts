import { OctetWriter, split } from '@septet/core';
import { nameOfNode, nodeOf, terminationOf } from '@septet/rpcnet/codecs/piu';
import { blocksIn } from '../channels/receiver.ts';
import { connect, createSender, disconnect, supply, type SenderNews } from '../channels/sender.ts';
import { START, WINDOW } from '../channels/window.ts';
import { codeOfFault, IND } from '../wire/indicators.ts';
import { BLOCK_SIZE, RFAC, RFAP, WHOLE_FILE, type SendRequest } from '../wire/message.ts';
import type { Result, SavedSending } from './effects.ts';
import { reservedByOthers, rivalsOf } from './reservations.ts';
import { perform, type Context, type Outcome, type Sending, type User } from './server.ts';
import { admit, claimFor, finish, forget, identify, isCurrent, save, tellMaster } from './transfers.ts';

/** The saved window must stay within half the cycle of block numbers of the true one. */
const SAVE_EVERY = 1024;

export function createSending({ out }: Context, saved: SavedSending, master?: User): Sending {
  const { password } = out.config;
  const toServer = terminationOf(saved.destination) === 0;
  const destination = nameOfNode(out.config, nodeOf(saved.destination));
  const partner = { destination, application: toServer ? RFAC : RFAP, password: toServer ? password : '' };
  const route = {
    opening: { application: RFAC, password },
    partner,
    number: saved.number,
    origin: saved.origin,
    givesDigest: true,
  };
  const sender = createSender(
    `sender ${saved.key}`,
    route,
    out.cause,
    saved.phase === 'waiting' ? undefined : saved.window,
  );
  return { saved, sender, master, fetched: 0 };
}

export function beginSending(context: Context, user: User, request: SendRequest): Outcome {
  const { file, first, count, destination } = request;
  if (!user.connection.control.backward) return 'singleChannel';
  const extent = { start: 0, length: 0, version: '' };
  const identity = identify('send', user, request.transfer);
  const transfer = createSending(
    context,
    { role: 'send', ...identity, file, phase: 'waiting', window: START, destination, extent },
    user,
  );
  if (rivalsOf(context.server.claims, claimFor(context, transfer)).length > 0) return IND.SEND.reserved;
  if (!admit(context, transfer)) return 'tooMany';
  const effect = {
    kind: 'measure',
    file,
    first: Math.max(first, 1),
    count: count === WHOLE_FILE ? undefined : count,
    reserved: reservedByOthers(context.server.claims, user.owner),
  } as const;
  return { effect, sequel: { kind: 'measured', transfer, user } };
}

export function measured(context: Context, transfer: Sending, { fault = 'io', extent }: Result): void {
  if (!isCurrent(context, transfer)) return;
  if (!extent) {
    tellMaster(context, transfer, IND.failed, [codeOfFault(fault)]);
    return forget(context, transfer);
  }
  transfer.saved.extent = extent;
  startSending(context, transfer);
}

export function startSending(context: Context, transfer: Sending): void {
  transfer.sender.last = blocksIn(transfer.saved.extent.length) - 1;
  connect(transfer.sender, context.out);
  fetch(context, transfer);
}

/** Reads a window ahead, so that the disk and the network work at once. The last block is read in any case, for the digest. */
function fetch(context: Context, transfer: Sending): void {
  const { file, extent } = transfer.saved;
  const { edge } = transfer.sender.window;
  const blocks = blocksIn(extent.length);
  const number = Math.max(transfer.fetched, Math.min(edge, blocks - 1));
  const end = Math.min(edge + 2 * WINDOW, blocks);
  if (number >= end) return;
  const from = number * BLOCK_SIZE;
  transfer.fetched = end;
  const length = Math.min(end * BLOCK_SIZE, extent.length) - from;
  const effect = { kind: 'fetch', file, extent, from, length, isLast: end === blocks } as const;
  perform(context, effect, { kind: 'fetched', transfer, number });
}

export function fetched(
  context: Context,
  transfer: Sending,
  first: number,
  { fault = 'io', data, digest }: Result,
): void {
  const { sender } = transfer;
  if (!isCurrent(context, transfer)) return;
  if (digest) sender.digest = digest;
  if (data)
    return split(data, BLOCK_SIZE).forEach((block, at) => supply(sender, first + at, block, false, context.out));
  disconnect(sender, context.out);
  finish(context, transfer, fault);
}

function saveWindow(context: Context, transfer: Sending): void {
  if (transfer.saved.window === transfer.sender.window) return;
  transfer.saved.window = transfer.sender.window;
  save(context, transfer);
}

export function takeNews(context: Context, transfer: Sending, news: SenderNews): void {
  const { saved, sender } = transfer;
  switch (news.kind) {
    case 'accepted':
      saved.phase = 'running';
      save(context, transfer);
      return tellMaster(context, transfer, IND.scheduled, new OctetWriter(6).uint(saved.extent.length, 6).finish());
    case 'advanced':
      if (sender.window.edge - saved.window.edge >= SAVE_EVERY) saveWindow(context, transfer);
      return fetch(context, transfer);
    case 'interrupted':
      return saveWindow(context, transfer);
    case 'rejected':
      tellMaster(context, transfer, IND.SEND.rejected);
      return forget(context, transfer);
    case 'completed':
      return finish(context, transfer);
    case 'receiverStopped':
      return finish(context, transfer, 'receiverStopped');
    case 'abandoned':
      return finish(context, transfer, 'interrupted');
  }
}
