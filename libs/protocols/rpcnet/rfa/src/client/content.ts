import { concat, EMPTY } from '@septet/core';
import type { Data } from '@septet/primitives/rfa';
import {
  explainOutcome,
  hear,
  isIdle,
  issueReceive,
  rejectCall,
  type Call,
  type RnamUser,
} from '@septet/rpcnet/codecs/piu';
import {
  acceptConnection,
  acknowledge,
  hangUp,
  isOver,
  octetsIn,
  sendStatus,
  takeBlock,
} from '../channels/receiver.ts';
import { supply, type SenderNews } from '../channels/sender.ts';
import { WINDOW } from '../channels/window.ts';
import { BLOCK_SIZE, type Connect } from '../wire/message.ts';
import { endBulk, ownAddress, reportProgress } from './bulk.ts';
import type { Bulk, Context } from './client.ts';

/** The RFAP as one end of a data channel, with the program as its file. */

const LONGEST_DIGEST = 32;

function limitUpload({ out }: Context, { channel, upload }: Bulk): void {
  if (upload) out.hold(channel, upload.sender.blocks.size > 4 * WINDOW);
}

/** A whole block is kept back until more comes, because only then is it known not to be the last. */
export function takeContent(context: Context, bulk: Bulk, { data, last, digest }: Data): void {
  const { out } = context;
  const { upload } = bulk;
  if (!upload || upload.sender.last !== undefined) return out.reject('This transfer takes no more data.');
  if (digest && digest.length > LONGEST_DIGEST) return out.reject(`A digest has at most ${LONGEST_DIGEST} octets.`);
  let rest = upload.rest.length > 0 ? concat([upload.rest, data]) : data;
  for (; rest.length > BLOCK_SIZE; rest = rest.subarray(BLOCK_SIZE)) {
    supply(upload.sender, upload.blocks++, rest.subarray(0, BLOCK_SIZE), false, out);
  }
  upload.rest = last ? EMPTY : rest;
  if (last) {
    upload.sender.digest = digest ?? EMPTY;
    bulk.total = upload.blocks * BLOCK_SIZE + rest.length;
    supply(upload.sender, upload.blocks++, rest, true, out);
  }
  limitUpload(context, bulk);
}

export function uploadNews(context: Context, bulk: Bulk, news: SenderNews): void {
  if (news.kind === 'completed') return endBulk(context, bulk);
  if (news.kind === 'rejected' || news.kind === 'abandoned') {
    const outcome = news.kind === 'rejected' ? news.outcome : 'unreachable';
    return endBulk(context, bulk, {
      outcome,
      explanation: `${bulk.order.destinationHost}: ${explainOutcome(outcome)}`,
    });
  }
  if (bulk.upload) bulk.octets = octetsIn(bulk.upload.sender.window, bulk.total);
  limitUpload(context, bulk);
  reportProgress(context, bulk, news.kind === 'interrupted');
}

export function takeBulkCall(
  context: Context,
  call: Call,
  { number, origin, restart, givesDigest }: Connect & { type: 'BULK' },
): void {
  const bulk = [...context.client.bulks.values()].find((each) => each.number === number);
  const receiver = bulk?.download?.receiver;
  const expected = origin === ownAddress(context) && bulk?.source?.party.link.host === call.host;
  if (!bulk || !receiver || !expected || (!restart && octetsIn(receiver.window) > 0))
    return rejectCall(call, context.out);
  // This window is never behind the sender's, since it lives no longer than the transfer.
  acceptConnection(receiver, call.unit, undefined, context.out);
  if (restart) sendStatus(receiver, receiver.window, context.out);
  else receiver.awaitsDigest = givesDigest;
  receiveMore(context, bulk);
}

/** A program that does not read stops the transfer. */
export function receiveMore({ out }: Context, { channel, download }: Bulk): void {
  const unit = download?.receiver.unit;
  if (unit && !out.congested(channel) && unit.queue.length < 2 && !isOver(download.receiver)) issueReceive(unit, out);
}

export function downloadHears(context: Context, bulk: Bulk, primitive: RnamUser['fromBelow']): void {
  const { out } = context;
  const { download } = bulk;
  const unit = download?.receiver.unit;
  const event = unit && hear(unit, primitive, out);
  if (!download || !event) return;
  const { receiver, early } = download;
  if (isOver(receiver)) return event.name === 'ended' || isIdle(unit) ? endBulk(context, bulk) : undefined;
  if (event.name === 'ended') {
    hangUp(receiver, out);
    return reportProgress(context, bulk, true);
  }
  if (event.name === 'RECEIVE.confirm' && event.outcome === 'normal') {
    const { block, statusDue } = takeBlock(receiver, event.userData);
    if (block) early.set(block.number, { data: block.data, cause: out.cause });
    for (let next; (next = early.get(download.blocks)); early.delete(download.blocks++)) {
      bulk.octets += next.data.length;
      const last = bulk.octets === receiver.length;
      out.send(bulk.channel, { name: 'DATA.indication', data: next.data, last }, { cause: next.cause });
    }
    if (isOver(receiver)) return acknowledge(receiver, download.blocks, out);
    if (statusDue) sendStatus(receiver, receiver.window, out);
    if (statusDue) reportProgress(context, bulk, false);
  }
  receiveMore(context, bulk);
}
