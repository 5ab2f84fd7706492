import { emptyQueue } from '@septet/core';
import { FRESH_TRANSFER, tellUser, type Link, type Out } from '../link.ts';
import { encodeRejection, type RejectedFrame } from '../wire/encode.ts';
import { commandAddress, transmit, transmitWatched } from './transmitter.ts';

export function respond(link: Link, name: 'UA' | 'DM', pollFinal: boolean, out: Out): void {
  transmit(link, { name, address: link.address, pollFinal }, out);
}

/** Sends the unnumbered frame that the present state repeats until it is answered. */
export function repeat(link: Link, out: Out): void {
  const provenance = { cause: out.cause, retransmission: link.attempts++ > 0 };
  if (link.state === 'frameRejected') {
    const frame = { name: 'FRMR', address: link.address, pollFinal: false, information: link.rejection } as const;
    return transmitWatched(link, frame, out, provenance);
  }
  const name = link.state === 'disconnecting' ? 'DISC' : link.modulo === 8 ? 'SABM' : 'SABME';
  transmitWatched(link, { name, address: commandAddress(link), pollFinal: true }, out, provenance);
}

export function begin(link: Link, state: 'connecting' | 'disconnecting', out: Out): void {
  link.state = state;
  link.attempts = 0;
  repeat(link, out);
}

/** Enters the information transfer phase, and tells the user of the set-up or the reset. */
export function establish(link: Link, out: Out): void {
  const accepted = link.state === 'offered';
  Object.assign(link, FRESH_TRANSFER);
  link.state = 'connected';
  link.attempts = 0;
  link.outgoing = emptyQueue();
  out.stopTimer('T1');
  if (link.closing) return begin(link, 'disconnecting', out);
  if (link.user) out.hold(link.user, false);
  if (link.established) {
    link.unansweredResets++;
    out.count('link_resets');
  }
  if (!accepted) tellUser(link, { name: link.established ? 'DL-RESET.indication' : 'DL-CONNECT.confirm' }, out);
  link.established = true;
}

export function dismissUser(link: Link, out: Out): void {
  if (link.user) out.close(link.user);
  link.user = undefined;
  link.established = false;
  link.unansweredResets = 0;
}

/** Enters the disconnected phase. */
export function release(link: Link, explanation: string, out: Out, released = false): void {
  if (link.established && !released && link.state !== 'disconnecting') link.failures = (link.failures ?? 0) + 1;
  tellUser(link, { name: 'DL-DISCONNECT.indication', explanation, released }, out);
  dismissUser(link, out);
  link.state = 'disconnected';
  link.closing = false;
  link.outgoing = emptyQueue();
  out.stopTimer('T1');
  out.stopTimer('T3');
}

export function rejectFrame(link: Link, rejected: RejectedFrame, pollFinal: boolean, out: Out): void {
  out.warn(`A frame was rejected: ${rejected.rejection}`);
  link.state = 'frameRejected';
  link.attempts = 1;
  link.rejection = encodeRejection(rejected, link);
  transmitWatched(link, { name: 'FRMR', address: link.address, pollFinal, information: link.rejection }, out);
}
