import type { Channel, Machine } from '@septet/core';
import type { LctActivate } from '@septet/primitives/rpcnet';
import {
  ATTACH_RETRY,
  decodePiu,
  FIRST_HOST,
  LARGEST_WINDOW,
  nodeOf,
  terminationOf,
  unlessMalformed,
} from '@septet/rpcnet/codecs/piu';
import { repeatAside, sendBreak, takeAsideAnswer, takeAsideRequest, test } from './aside.ts';
import { cancel, receive } from './delivery.ts';
import { takeSegment, takeSolicitation } from './receiving.ts';
import { requestStatus, send, senderReconfigured, takeStatus } from './sending.ts';
import { createSession, timerOf, type Out, type Session, type Sessions, type SessionTypes } from './session.ts';
import { decodeControl, isSegment } from './wire/decode.ts';

const ATTACH_TIMER = 'attach';

function release(sessions: Sessions, session: Session, out: Out): void {
  sessions.byChannel.delete(session.channel);
  sessions.byTermination.delete(terminationOf(session.local));
  out.stopTimer(timerOf('status', session));
  out.stopTimer(timerOf('aside', session));
  out.close(session.channel);
}

function activate(sessions: Sessions, channel: Channel, request: LctActivate, out: Out): void {
  if (request.window < 1 || request.window > LARGEST_WINDOW || request.maxLength > 0xffff) {
    out.reject(`The window must be 1 to ${LARGEST_WINDOW}, and the length at most 65535.`);
    return out.close(channel);
  }
  const termination = terminationOf(request.localAddress);
  const former = sessions.byTermination.get(termination);
  if (former) release(sessions, former, out);
  const session = createSession(channel, request, out.config);
  sessions.byChannel.set(channel, session);
  sessions.byTermination.set(termination, session);
  out.send(channel, { name: 'LCT-ACTIVATE.confirm' });
}

/** Distributes incoming traffic among the logical channels (4.2.2.5). */
function demultiplex({ byTermination }: Sessions, packet: Uint8Array, out: Out): void {
  const piu = unlessMalformed(decodePiu, packet);
  const session = piu && byTermination.get(terminationOf(piu.destination));
  if (!piu || session?.remote !== piu.origin) return out.drop('no session');
  if (isSegment(piu)) return takeSegment(session, piu, out);
  const message = unlessMalformed(decodeControl, piu);
  switch (message?.type) {
    case 'STATUS':
      return takeStatus(session, message, out);
    case 'REQUEST':
    case 'INFORMATION':
      return takeSolicitation(session, message, out);
    case 'BREAK':
    case 'TESTLC':
      return takeAsideRequest(session, message, out);
    case 'BREAK-ACK':
    case 'TESTLC-REPLY':
      return takeAsideAnswer(session, message, out);
    case undefined:
      return out.drop('malformed PIU');
  }
}

/** The Session Handler (4.2), for all the logical channels of one host. */
export const sessionMachine: Machine<SessionTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',

  create(out) {
    out.startTimer(ATTACH_TIMER, 0);
    return { byChannel: new Map(), byTermination: new Map() };
  },

  fromAbove(sessions, primitive, out, channel) {
    if (primitive.name === 'LCT-ACTIVATE.request') return activate(sessions, channel, primitive, out);
    const session = sessions.byChannel.get(channel);
    if (!session) return;
    switch (primitive.name) {
      case 'SEND.request':
        return send(session, primitive, out);
      case 'RECEIVE.request':
        return receive(session, primitive, out);
      case 'BREAK.request':
        return sendBreak(session, primitive.userData, out);
      case 'TESTLC.request':
        return test(session, primitive.scope, out);
      case 'CANCEL.request':
        return cancel(session, out);
      case 'LCT-RELEASE.request':
        return release(sessions, session, out);
    }
  },

  fromBelow(sessions, primitive, out) {
    if (primitive.name === 'PS-PACKET.indication') return demultiplex(sessions, primitive.packet, out);
    if (primitive.name === 'PS-DETACH.indication') {
      out.close('lower');
      return out.startTimer(ATTACH_TIMER, ATTACH_RETRY);
    }
    if (!primitive.reductive) return;
    for (const session of sessions.byChannel.values()) {
      senderReconfigured(session, out);
      repeatAside(session, out);
    }
  },

  onTimer({ byTermination }, timer, out) {
    if (timer === ATTACH_TIMER)
      return out.down({ name: 'PS-ATTACH.request', host: FIRST_HOST, user: 'sessions', bequest: [] });
    const [kind, termination] = timer.split(' ');
    const session = byTermination.get(Number(termination));
    if (session && kind === 'status') requestStatus(session, false, out);
    else if (session) repeatAside(session, out);
  },

  // The handler knows nodes only by their numbers.
  connections: ({ byChannel }) =>
    Array.from(byChannel.values(), ({ channel, local, remote }) => ({
      key: channel,
      peer: `node ${nodeOf(remote)}`,
      details: { termination: terminationOf(local), peerTermination: terminationOf(remote) },
    })),
  describe: ({ byChannel }, channel) => byChannel.get(channel ?? '')?.role,
};
