import type { StateRow, StateTable } from '@septet/core';
import type { Link, Out } from './link.ts';
import { begin, establish, release, respond } from './procedures/modes.ts';
import { receiveInformation, receiveSupervisory, sendInformation } from './procedures/transfer.ts';
import { transmit } from './procedures/transmitter.ts';
import type { Frame } from './wire/frame.ts';

type Row = StateRow<Link, Frame, Out>;

/** A leased line has one agreed modulo. A T.70 terminal with the extended mode also has the basic one. */
export function agreeModulo(link: Link, frame: Frame, out: Out): boolean {
  const modulo = frame.name === 'SABME' ? 128 : 8;
  const supported = modulo === out.config.modulo || (out.config.profile === 'x75' && modulo === 8);
  if (supported) link.modulo = modulo;
  else respond(link, 'DM', frame.pollFinal, out);
  return supported;
}

function setMode(link: Link, frame: Frame, out: Out): void {
  if (!agreeModulo(link, frame, out)) return;
  respond(link, 'UA', frame.pollFinal, out);
  if (link.state !== 'connected' || !link.unused) return establish(link, out);
  // Our UA was lost, or the network repeats its SABM (TR/16 A2.2.2.1). The user need not know.
  link.sendState = link.attempts = 0;
  link.polling = link.peerBusy = link.rejectSent = false;
  out.stopTimer('T1');
  sendInformation(link, out);
}

function disconnect(link: Link, frame: Frame, out: Out): void {
  respond(link, 'UA', frame.pollFinal, out);
  release(link, 'The other end released the link.', out, true);
}

function refuse(link: Link, frame: Frame, out: Out): void {
  respond(link, 'DM', frame.pollFinal, out);
}

function refusePoll(link: Link, frame: Frame, out: Out): void {
  if (frame.pollFinal && frame.address === link.address) refuse(link, frame, out);
}

function repeatRejection(link: Link, { address, pollFinal }: Frame, out: Out): void {
  if (address === link.address) transmit(link, { name: 'FRMR', address, pollFinal, information: link.rejection }, out);
}

/** A switched call is given up. On a leased line T1 goes on asking, until the other end is ready. */
function setUpRefused(link: Link, out: Out): void {
  if (out.config.profile === 'lapb') return;
  if (link.modulo === 8 || link.established) return release(link, 'The other end refused the link.', out);
  link.modulo = 8;
  begin(link, 'connecting', out);
}

const numbered = (cell: (link: Link, frame: Frame, out: Out) => void): Row => ({
  I: cell,
  RR: cell,
  RNR: cell,
  REJ: cell,
});

const whileUp: Row = {
  SABM: setMode,
  SABME: setMode,
  DISC: disconnect,
  FRMR(link, _frame, out) {
    out.warn('The other end rejected a frame');
    begin(link, 'connecting', out);
  },
  DM(link, _frame, out) {
    if (out.config.profile === 'lapb') begin(link, 'connecting', out);
  },
};

/** What each frame does in each phase. A frame that a phase does not list is ignored. */
export const frames: StateTable<Link, Frame, Out> = {
  disconnected: { ...numbered(refusePoll), SABM: refuse, SABME: refuse, DISC: refuse },
  offered: { DISC: disconnect },
  connecting: {
    SABM: setMode,
    SABME: setMode,
    UA(link, frame, out) {
      if (frame.pollFinal) establish(link, out);
    },
    DM(link, frame, out) {
      if (frame.pollFinal) setUpRefused(link, out);
    },
    FRMR: (link, _frame, out) => setUpRefused(link, out),
    DISC(link, frame, out) {
      refuse(link, frame, out);
      if (out.config.profile === 'x75') release(link, 'The other end released the link.', out);
    },
  },
  connected: {
    ...whileUp,
    I: receiveInformation,
    RR: receiveSupervisory,
    RNR: receiveSupervisory,
    REJ: receiveSupervisory,
  },
  frameRejected: { ...whileUp, ...numbered(repeatRejection) },
  disconnecting: {
    UA: (link, _frame, out) => release(link, 'The link was released.', out),
    DM: (link, _frame, out) => release(link, 'The link was released.', out),
    DISC: (link, frame, out) => respond(link, 'UA', frame.pollFinal, out),
    SABM: refuse,
    SABME: refuse,
  },
};
