import { concat } from '@septet/core';
import {
  closeUnit,
  hear,
  issue,
  issueBind,
  issueReceive,
  listen,
  nearest,
  rejectCall,
} from '@septet/rpcnet/codecs/piu';
import { unlessMalformed, type Call } from '@septet/rpcnet/codecs/piu';
import { MOST_LISTED, SEQUENCE_MODULUS, type Context, type Receiver, type Result, type SpoolTypes } from './spool.ts';
import { contentOf, decodeBlock, SHORTEST_BLOCK } from './wire/block.ts';
import { decodeProposal, encodeAgreement, encodeReport, intervalFor } from './wire/message.ts';

const timerOf = ({ unit }: Receiver): string => `receiver ${unit.channel}`;

export function invite({ spool, out }: Context): void {
  listen(spool.listener, out.config.receivers - spool.receivers.size, out);
}

/** The receiver decides: the smaller length, and the first of its own formats that the sender has. */
export function takeCall(context: Context, call: Call): void {
  const { spool, out } = context;
  const { unit, host } = call;
  const proposal = unlessMalformed(decodeProposal, call.userData);
  const format = out.config.formats.find((each) => proposal?.formats.includes(each));
  const length = Math.min(proposal?.length ?? 0, out.config.blockLength, call.maxLength);
  if (!proposal || !format || length < SHORTEST_BLOCK) {
    rejectCall(call, out);
    return invite(context);
  }
  const agreement = { length, format, interval: intervalFor(call.distance) };
  const file = { first: 1, highest: 0, holes: new Set<number>(), parts: [], size: 0 };
  const stream = [host, proposal.kind, ...proposal.formats].join('/');
  const identities = proposal.ids?.map((id) => ({ stream, id }));
  const receiver = { unit, host, kind: proposal.kind, agreement, identities, ...file, warned: false };
  spool.receivers.set(unit.channel, receiver);
  issueBind(unit, { action: 'accept', userData: encodeAgreement(agreement) }, out);
  expectBlock(context, receiver);
}

function expectBlock({ out }: Context, receiver: Receiver): void {
  receiver.warned = false;
  out.startTimer(timerOf(receiver), out.config.timeout);
  issueReceive(receiver.unit, out);
}

function close(context: Context, receiver: Receiver, problem?: string): void {
  const { spool, out } = context;
  if (problem) out.warn(`A spool file from ${receiver.host} is refused: ${problem}.`);
  spool.receivers.delete(receiver.unit.channel);
  out.stopTimer(timerOf(receiver));
  closeUnit(receiver.unit, out);
  invite(context);
}

function report({ out }: Context, { unit, highest, holes }: Receiver, overdue = false): void {
  const missing = overdue ? [...holes, highest + 1] : [...holes];
  issue(unit, { name: 'BREAK.request', userData: encodeReport({ highest, missing }) }, out);
}

function takeBlock(context: Context, receiver: Receiver, message: Uint8Array): void {
  const { out } = context;
  const { agreement, holes, highest } = receiver;
  const block = unlessMalformed(decodeBlock, message);
  const part = block && unlessMalformed((body) => contentOf(body, agreement.format), block.body);
  if (!block || !part) return close(context, receiver, 'a block is malformed');
  const sequence = nearest(block.sequence, highest, SEQUENCE_MODULUS);
  if (sequence <= highest && !holes.delete(sequence)) return expectBlock(context, receiver);
  if (sequence > Math.min(receiver.last ?? Infinity, Math.min(highest + 1, ...holes) + 2 * agreement.interval)) {
    return close(context, receiver, 'a block lies beyond the table');
  }
  // The NET format ends the last line, which may make the file one octet longer than it was.
  receiver.size += part.length;
  if (receiver.size > out.config.maxFileSize + 1)
    return close(context, receiver, `it is larger than ${out.config.maxFileSize} octets`);
  for (let hole = highest + 1; hole < sequence; hole++) holes.add(hole);
  receiver.highest = Math.max(highest, sequence);
  receiver.parts[sequence - receiver.first] = part;
  if (sequence === receiver.first) receiver.tag = block.tag;
  if (block.last) receiver.last = sequence;

  if (receiver.last !== undefined && holes.size === 0) {
    const { unit, host, kind, tag, parts } = receiver;
    const identity = receiver.identities?.shift();
    out.stopTimer(timerOf(receiver));
    return out.perform({ channel: unit.channel, arrival: { host, kind, tag }, content: concat(parts), identity });
  }
  const passesMark = Math.floor(sequence / agreement.interval) > Math.floor(highest / agreement.interval);
  if (passesMark || block.last || (sequence < highest && holes.size === 0)) report(context, receiver);
  expectBlock(context, receiver);
}

/** The report that completes a file is sent only when the file is on disk. */
export function takeStored(context: Context, result: Result<'channel'>): void {
  const { spool, out } = context;
  if ('stored' in result && result.repeated) out.drop('repeated file');
  else if ('stored' in result && spool.stored.push(result.stored) > MOST_LISTED) spool.stored.shift();
  const receiver = spool.receivers.get(result.channel);
  if (!receiver) return;
  if ('problem' in result) return close(context, receiver, result.problem);
  report(context, receiver);
  Object.assign(receiver, { first: receiver.highest + 1, last: undefined, tag: undefined, parts: [], size: 0 });
  expectBlock(context, receiver);
}

export function receiverHears(context: Context, receiver: Receiver, primitive: SpoolTypes['fromBelow']): void {
  const event = hear(receiver.unit, primitive, context.out);
  if (event?.name === 'ended') return close(context, receiver);
  if (event?.name !== 'RECEIVE.confirm') return;
  if (event.outcome === 'normal') takeBlock(context, receiver, event.userData);
  else if (event.outcome === 'dataLost') issueReceive(receiver.unit, context.out);
  else close(context, receiver);
}

/** The first timeout sends a report. The second drops the unit, which the sender takes for a failure and retries. */
export function receiverTimeout(context: Context, receiver: Receiver): void {
  if (receiver.warned) {
    context.out.close(receiver.unit.channel);
    return close(context, receiver);
  }
  receiver.warned = true;
  report(context, receiver, true);
  context.out.startTimer(timerOf(receiver), context.out.config.timeout);
}
