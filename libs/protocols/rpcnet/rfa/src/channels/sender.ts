import type { Cause, Outputs } from '@septet/core';
import type { Outcome } from '@septet/primitives/rnam';
import { closeUnit, hear, isIdle, issueBind, issueSend, openUnit, unlessMalformed } from '@septet/rpcnet/codecs/piu';
import type { Address, RnamUser, Unit, UnitEvent } from '@septet/rpcnet/codecs/piu';
import { decodeBlock } from '../wire/decode.ts';
import { encodeBlock, encodeConnect } from '../wire/encode.ts';
import { BLOCK_HEADER, BLOCK_SIZE, type Window } from '../wire/message.ts';
import { aligned, bitFor, moreAdvanced, START, WINDOW } from './window.ts';

export interface TransferConfig {
  readonly statusTimeout: number;
  readonly retryInterval: number;
  readonly restartTimeout: number;
}

type Out = Outputs<RnamUser & { config: TransferConfig }>;

export interface Route {
  /** The logical unit to open, and the application to bind. */
  readonly opening: { readonly application: string; readonly password: string };
  readonly partner: { readonly destination: string; readonly application: string; readonly password: string };
  readonly number: number;
  readonly origin: Address;
  readonly givesDigest?: boolean;
}

/** The sending side of a data channel (figure 9), in an RFAC or an RFAP. Its owner gives it the blocks. */
export interface Sender {
  readonly timer: string;
  readonly route: Route;
  readonly cause: Cause;
  /** `restarting` waits for the status that tells where to go on from. */
  state: 'idle' | 'connecting' | 'restarting' | 'sending' | 'interrupted';
  unit?: Unit;
  /** The receiver has accepted a connection, so any other is a restart. */
  started: boolean;
  /** When an interrupted transfer is given up. */
  deadline?: number;
  window: Window;
  /** Which blocks of the window are on their way; and which of them were when the status was last requested. */
  sent: number;
  asked: number;
  readonly blocks: Map<number, Uint8Array>;
  last?: number;
  /** It is known along with the last block, and goes with every request for the status from then on. Empty for none. */
  digest?: Uint8Array;
}

export type SenderNews =
  | { readonly kind: 'accepted' | 'advanced' | 'interrupted' | 'completed' | 'receiverStopped' | 'abandoned' }
  | { readonly kind: 'rejected'; readonly outcome: Outcome };

export function createSender(timer: string, route: Route, cause: Cause, saved?: Window): Sender {
  const progress = { started: saved !== undefined, window: saved ?? START, sent: 0, asked: 0 };
  return { timer, route, cause, state: 'idle', ...progress, blocks: new Map() };
}

export function connect(sender: Sender, out: Out): void {
  const { opening, partner, number, origin, givesDigest } = sender.route;
  const stage = sender.started ? { restart: sender.window } : { givesDigest };
  const userData = encodeConnect({ type: 'BULK', number, origin, ...stage });
  sender.state = 'connecting';
  sender.unit = openUnit({ ...opening, breakLength: BLOCK_HEADER + 1 }, out, sender.cause);
  issueBind(sender.unit, { ...partner, userData }, out, sender.cause);
}

export function disconnect(sender: Sender, out: Out): void {
  if (sender.unit) closeUnit(sender.unit, out);
  out.stopTimer(sender.timer);
  sender.unit = undefined;
  sender.state = 'idle';
  sender.sent = sender.asked = 0;
}

export function supply(sender: Sender, number: number, data: Uint8Array, last: boolean, out: Out): void {
  if (number >= sender.window.edge) sender.blocks.set(number, data);
  if (last) sender.last = number;
  sendBlocks(sender, out);
}

function sendBlocks(sender: Sender, out: Out): void {
  const { unit, window } = sender;
  if (sender.state !== 'sending' || !unit) return;
  const before = sender.sent;
  for (let number = window.edge; number < window.edge + WINDOW; number++) {
    const data = sender.blocks.get(number);
    if (!data || (window.bits | sender.sent) & bitFor(window, number)) continue;
    sender.sent |= bitFor(window, number);
    const userData = encodeBlock({ type: number === sender.last ? 'LAST' : 'DATA', number, data });
    issueSend(unit, { userData, response: 'none' }, out, out.originate(data.length, unit.channel));
    if (number === sender.last) requestStatus(sender, out);
  }
  if (sender.sent !== before) out.startTimer(sender.timer, out.config.statusTimeout);
}

function requestStatus(sender: Sender, out: Out): void {
  if (!sender.unit) return;
  sender.asked ||= sender.sent;
  issueSend(
    sender.unit,
    { userData: encodeBlock({ type: 'REQUEST', number: sender.window.edge, digest: sender.digest }), response: 'none' },
    out,
  );
}

/**
 * The channel keeps its order, so a block is lost if a later one has arrived; or if a status that brings no news, and
 * so answers a request, still lacks it.
 */
function updateWindow(sender: Sender, reported: Window, out: Out): SenderNews | undefined {
  const before = sender.window;
  const window = moreAdvanced(before, aligned(reported, before));
  const shift = Math.min(window.edge - before.edge, WINDOW);
  const overtaken = window.bits === 0 ? 0 : -(window.bits & -window.bits);
  sender.sent = (sender.sent << shift) & ~overtaken & ~(window === before ? sender.asked : 0) & 0xff;
  sender.asked = 0;
  sender.window = window;
  sender.state = 'sending';
  sender.deadline = undefined;
  for (const number of sender.blocks.keys()) if (number < window.edge) sender.blocks.delete(number);
  sendBlocks(sender, out);
  return window === before ? undefined : { kind: 'advanced' };
}

function interrupt(sender: Sender, out: Out): SenderNews {
  const wasConnected = sender.state !== 'connecting';
  disconnect(sender, out);
  sender.deadline ??= out.now + out.config.restartTimeout;
  if (out.now >= sender.deadline) return { kind: 'abandoned' };
  sender.state = 'interrupted';
  if (wasConnected) out.count('interruptions');
  out.startTimer(sender.timer, out.config.retryInterval);
  return { kind: 'interrupted' };
}

function takeAnswer(
  sender: Sender,
  { outcome, maxLength }: Extract<UnitEvent, { name: 'BIND.confirm' }>,
  out: Out,
): SenderNews | undefined {
  const refusal = outcome === 'normal' && maxLength < BLOCK_HEADER + BLOCK_SIZE ? 'invalidLength' : outcome;
  if (refusal !== 'normal') {
    const passing = ['unreachable', 'applicationUnavailable', 'noPort', 'shutdown', 'notInSession', 'storageShortage'];
    if (sender.started && passing.includes(refusal)) return interrupt(sender, out);
    disconnect(sender, out);
    return { kind: 'rejected', outcome: refusal };
  }
  if (sender.started) {
    sender.state = 'restarting';
    out.count('restarts');
    return void out.startTimer(sender.timer, out.config.statusTimeout);
  }
  sender.started = true;
  sender.state = 'sending';
  sendBlocks(sender, out);
  return { kind: 'accepted' };
}

/** Takes a primitive that has come up on the sender's unit. */
export function senderHears(sender: Sender, primitive: RnamUser['fromBelow'], out: Out): SenderNews | undefined {
  const event = sender.unit && hear(sender.unit, primitive, out);
  switch (event?.name) {
    case 'BIND.confirm':
      return takeAnswer(sender, event, out);
    case 'ended':
      return interrupt(sender, out);
    case 'BREAK.indication': {
      const block = unlessMalformed(decodeBlock, event.userData);
      if (block?.type === 'STATUS') return updateWindow(sender, { edge: block.number, bits: block.bits }, out);
      if (block?.type !== 'ACKNOWLEDGE') return void out.drop('malformed block');
      const { last } = sender;
      const completed = last !== undefined && block.number === (last & 0xffff);
      disconnect(sender, out);
      return { kind: completed ? 'completed' : 'receiverStopped' };
    }
    default:
      return undefined;
  }
}

export function senderTimeout(sender: Sender, out: Out): void {
  if (sender.state === 'interrupted') return connect(sender, out);
  // After a restart the digest takes a while, and to ask without it now would tell the receiver that none will come.
  const owesOnlyDigest = sender.route.givesDigest && !sender.digest && sender.window.edge > (sender.last ?? Infinity);
  if (sender.unit && isIdle(sender.unit) && !owesOnlyDigest) requestStatus(sender, out);
  out.startTimer(sender.timer, out.config.statusTimeout);
}
