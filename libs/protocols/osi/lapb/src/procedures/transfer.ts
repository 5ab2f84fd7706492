import { dequeue, peek, queueLength } from '@septet/core';
import { tellUser, type Link, type Out } from '../link.ts';
import type { InformationFrame, SupervisoryFrame } from '../wire/frame.ts';
import { begin } from './modes.ts';
import { commandAddress, lineBusy, transmit, transmitWatched } from './transmitter.ts';

/** The user's credit is withheld while this many frames wait beyond the window. */
const BACKLOG = 32;

/** T2: how long an acknowledgement may wait for an I frame to carry it. */
const ANSWER_TIME = 10;
/** A smaller window would be stopped by that wait. */
const LEAST_PATIENT_WINDOW = 4;

function sinceAcknowledged(link: Link, sequence: number): number {
  return (sequence - link.acknowledged + link.modulo) % link.modulo;
}

export function validReceiveSequence(link: Link, receiveSequence: number): boolean {
  return sinceAcknowledged(link, receiveSequence) <= link.sentOnce;
}

/** Sends the I frames that the window and the line allow. */
export function sendInformation(link: Link, out: Out): void {
  if (link.state !== 'connected') return;
  const window = Math.min(out.config.k, link.modulo - 1);
  while (!link.polling && !link.peerBusy && !lineBusy(link)) {
    const position = sinceAcknowledged(link, link.sendState);
    const unit = position < window && peek(link.outgoing, position);
    if (!unit) break;
    const frame: InformationFrame = {
      name: 'I',
      address: commandAddress(link),
      pollFinal: false,
      sendSequence: link.sendState,
      receiveSequence: link.receiveState,
      information: unit.information,
    };
    const send = position === 0 ? transmitWatched : transmit;
    send(link, frame, out, { cause: unit.cause, retransmission: position < link.sentOnce });
    link.sendState = (link.sendState + 1) % link.modulo;
    link.sentOnce = Math.max(link.sentOnce, position + 1);
    link.acknowledgementOwed = false;
    link.answering = out.now - (link.takenAt ?? -Infinity) < ANSWER_TIME;
    out.stopTimer('T2');
  }
  const waiting = queueLength(link.outgoing);
  // If both ends had a closed window and waited for an I frame, neither would send one.
  if (link.acknowledgementOwed && waiting > link.sentOnce) out.startTimer('T2', 0);
  if (link.peerBusy && waiting > 0 && !out.timerRunning('T1')) out.startTimer('T1', out.config.t1);
  if (link.user) out.hold(link.user, waiting > window + BACKLOG);
  if (link.closing && waiting === 0) begin(link, 'disconnecting', out);
}

function acknowledge(link: Link, receiveSequence: number, out: Out): void {
  const count = sinceAcknowledged(link, receiveSequence);
  if (count === 0) return;
  // After going back, frames that were sent the first time round may still be acknowledged.
  if (count > sinceAcknowledged(link, link.sendState)) link.sendState = receiveSequence;
  for (let done = 0; done < count; done++) dequeue(link.outgoing);
  link.acknowledged = receiveSequence;
  link.sentOnce -= count;
  link.unused = false;
  if (link.polling) return;
  if (link.sendState === receiveSequence) out.stopTimer('T1');
  else out.startTimer('T1', out.config.t1);
}

export function sendStatus(link: Link, name: SupervisoryFrame['name'], pollFinal: boolean, out: Out): void {
  link.acknowledgementOwed = false;
  transmit(link, { name, address: link.address, pollFinal, receiveSequence: link.receiveState }, out);
}

export function status(link: Link): 'RR' | 'RNR' {
  return link.busy ? 'RNR' : 'RR';
}

/** Enters or continues the timer recovery condition. */
export function poll(link: Link, out: Out): void {
  link.polling = true;
  link.attempts++;
  const header = { address: commandAddress(link), pollFinal: true, receiveSequence: link.receiveState };
  transmitWatched(link, { name: status(link), ...header }, out);
}

export function receiveInformation(link: Link, frame: InformationFrame, out: Out): void {
  acknowledge(link, frame.receiveSequence, out);
  let answer: SupervisoryFrame['name'] | undefined;
  if (link.busy) {
    link.missed = true;
    out.drop('receiver busy');
  } else if (frame.sendSequence !== link.receiveState) {
    if (!link.rejectSent) answer = 'REJ';
    link.rejectSent = true;
    out.drop('out of sequence');
  } else {
    link.receiveState = (link.receiveState + 1) % link.modulo;
    link.rejectSent = link.unused = false;
    link.acknowledgementOwed = true;
    link.takenAt = out.now;
    if (frame.information.length > 0) tellUser(link, { name: 'DL-DATA.indication', userData: frame.information }, out);
    link.busy = link.user !== undefined && out.congested(link.user);
    if (link.busy) answer = 'RNR';
  }
  if (answer ?? frame.pollFinal) sendStatus(link, answer ?? status(link), frame.pollFinal, out);
  sendInformation(link, out);
  if (link.acknowledgementOwed && !out.timerRunning('T2')) out.startTimer('T2', patience(link, out));
}

/** Where frames take no time, a lone RR costs as much as a window of data. */
function patience({ answering }: Link, { config }: Out): number {
  return answering && !config.rate && config.k >= LEAST_PATIENT_WINDOW ? Math.min(ANSWER_TIME, config.t1 / 4) : 0;
}

export function receiveSupervisory(link: Link, frame: SupervisoryFrame, out: Out): void {
  const command = frame.address === link.address;
  const final = frame.pollFinal && !command;
  // T.70 3.3.2.3.2 b). A slow peer causes the same on LAPB, when it answers several polls at once.
  if (final && !link.polling) return out.drop('unsolicited response');
  const wasBusy = link.peerBusy;
  link.peerBusy = frame.name === 'RNR';
  acknowledge(link, frame.receiveSequence, out);
  if (frame.pollFinal && command) sendStatus(link, status(link), true, out);
  if (final) link.polling = false;
  // A busy peer may be polled for as long as a user waits for it.
  if (!link.polling && !(link.closing && link.peerBusy)) link.attempts = 0;
  if (!link.polling && (final || frame.name === 'REJ' || (wasBusy && !link.peerBusy))) {
    link.sendState = link.acknowledged;
    out.stopTimer('T1');
  }
  sendInformation(link, out);
}

/** The user takes data again, or has gone. */
export function clearBusy(link: Link, out: Out): void {
  if (link.state !== 'connected' || !link.busy) return;
  link.busy = false;
  link.rejectSent = link.missed;
  sendStatus(link, link.missed ? 'REJ' : 'RR', false, out);
  link.missed = false;
}
