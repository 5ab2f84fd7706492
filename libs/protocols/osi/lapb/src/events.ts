import { DecodeError, enqueue, queueLength, step } from '@septet/core';
import type { Link, LinkTypes, Out } from './link.ts';
import { begin, dismissUser, rejectFrame, release, repeat } from './procedures/modes.ts';
import { clearBusy, poll, sendInformation, sendStatus, status, validReceiveSequence } from './procedures/transfer.ts';
import { finishTransmission } from './procedures/transmitter.ts';
import { frames } from './states.ts';
import { decodeFrame } from './wire/decode.ts';
import { POLL_FINAL, UnexpectedFrameError, type Frame, type Rejection } from './wire/frame.ts';

/** A user that ignores its credit, or that answers a peer which never stops being busy, loses the link here. */
const MOST_WAITING_UNITS = 65_536;

const COMMANDS = new Set(['I', 'SABM', 'SABME', 'DISC']);
const RESPONSES = new Set(['UA', 'DM']);

function rejectionOf(link: Link, frame: Frame, out: Out): Rejection | undefined {
  if ((frame.address === link.address ? RESPONSES : COMMANDS).has(frame.name)) return 'undefinedControl';
  if (link.state !== 'connected' || !('receiveSequence' in frame)) return undefined;
  if (frame.name === 'I' && frame.information.length > out.config.maxInformation) return 'tooLong';
  return validReceiveSequence(link, frame.receiveSequence) ? undefined : 'invalidReceiveSequence';
}

function unexpected(link: Link, octets: Uint8Array, rejection: Rejection, pollFinal: boolean, out: Out): void {
  if (link.state !== 'connected') return out.drop('unexpected frame');
  const response = octets[0] !== link.address;
  rejectFrame(link, { octets, response, rejection }, pollFinal && !response, out);
}

/** Returns the frame if it is to be acted upon; otherwise it has been discarded or rejected. */
export function admitFrame(link: Link, octets: Uint8Array, out: Out): Frame | undefined {
  let frame: Frame;
  try {
    frame = decodeFrame(octets, link.modulo);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    if (!(error instanceof UnexpectedFrameError)) out.drop('invalid frame');
    else unexpected(link, octets, error.rejection, ((octets[1] ?? 0) & POLL_FINAL) !== 0, out);
    return undefined;
  }
  const rejection = rejectionOf(link, frame, out);
  if (!rejection) return frame;
  unexpected(link, octets, rejection, frame.pollFinal, out);
  return undefined;
}

export function onFrame(link: Link, frame: Frame, out: Out): void {
  if (!step(frames, link, frame, out)) out.drop('unexpected frame');
  if (link.state === 'connected') watchSilence(link, false, out);
}

/** Flags are not simulated, so a poll halfway through T3 is what tells a quiet line from a dead one. */
export function watchSilence(link: Link, quiet: boolean, out: Out): void {
  if (out.config.t3 === undefined) return;
  link.quiet = quiet;
  out.startTimer('T3', out.config.t3 / 2);
}

export function onRequest(link: Link, primitive: LinkTypes['fromAbove'], out: Out): void {
  switch (primitive.name) {
    case 'DL-DATA.request':
      return send(link, primitive.userData, out);
    case 'DL-RESET.response':
      link.unansweredResets = Math.max(0, link.unansweredResets - 1);
      return;
    case 'DL-DISCONNECT.request':
      dismissUser(link, out);
      link.closing = link.state === 'connected' && !out.neighbourLost;
      if (!link.closing) return begin(link, 'disconnecting', out);
      clearBusy(link, out);
      return sendInformation(link, out);
    default:
      return out.reject(`${primitive.name} is out of turn`);
  }
}

function send(link: Link, information: Uint8Array, out: Out): void {
  const { maxInformation } = out.config;
  if (!link.established) return out.reject('DL-DATA.request came before the link was up');
  if (information.length === 0 || information.length > maxInformation) {
    return out.reject(`A frame carries 1 to ${maxInformation} octets, not ${information.length}. Raise the link's n1.`);
  }
  if (link.unansweredResets > 0) return out.drop('link reset');
  if (queueLength(link.outgoing) >= MOST_WAITING_UNITS) return release(link, 'Too many frames were waiting.', out);
  enqueue(link.outgoing, { information, cause: out.cause });
  sendInformation(link, out);
}

export function onTimer(link: Link, timer: string, out: Out): void {
  const connected = link.state === 'connected';
  switch (timer) {
    case 'line':
      finishTransmission(link, out);
      sendInformation(link, out);
      return acknowledge(link, out);
    case 'T2':
      link.answering = false;
      return acknowledge(link, out);
    case 'T1':
      if (link.attempts >= out.config.n2)
        return release(link, `The other end did not answer ${link.attempts} attempts.`, out);
      return connected ? poll(link, out) : repeat(link, out);
    case 'T3':
      if (link.quiet) return release(link, 'The line was idle for T3.', out);
      watchSilence(link, true, out);
      if (connected && !link.polling) poll(link, out);
  }
}

/** While the line is busy the acknowledgement waits, as the next I frame may carry it. */
function acknowledge(link: Link, out: Out): void {
  const due = link.state === 'connected' && link.acknowledgementOwed && queueLength(link.transmitting) === 0;
  if (due) sendStatus(link, status(link), false, out);
}
