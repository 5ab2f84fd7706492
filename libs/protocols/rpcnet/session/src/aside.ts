import type { TestScope } from '@septet/primitives/rnam';
import { LONGEST_BREAK } from '@septet/rpcnet/codecs/piu';
import { sendControl, timerOf, type Out, type Session } from './session.ts';
import type { AsideAnswer, AsideRequest } from './wire/message.ts';

/** Short, because the first BREAK can overtake the BIND RESPONSE and find no session. */
const FIRST_PATIENCE = 250;

function begin(session: Session, request: AsideRequest, scope: TestScope | undefined, out: Out): void {
  session.aside.pending = { request, scope, cause: out.cause, patience: FIRST_PATIENCE };
  sendControl(session, request, out);
  out.startTimer(timerOf('aside', session), FIRST_PATIENCE);
}

export function sendBreak(session: Session, data: Uint8Array, out: Out): void {
  const { aside, channel } = session;
  if (aside.pending) return out.send(channel, { name: 'BREAK.confirm', outcome: 'requestPending' });
  if (data.length > LONGEST_BREAK) return out.send(channel, { name: 'BREAK.confirm', outcome: 'invalidArea' });
  begin(session, { type: 'BREAK', count: aside.nextCount, data }, undefined, out);
}

export function test(session: Session, scope: TestScope, out: Out): void {
  const { aside, channel } = session;
  if (scope === 'local') return out.send(channel, { name: 'TESTLC.confirm', outcome: 'normal', local: session.role });
  if (aside.pending) return out.send(channel, { name: 'TESTLC.confirm', outcome: 'requestPending' });
  begin(session, { type: 'TESTLC', count: aside.nextCount }, scope, out);
}

/** A BREAK is never lost (5.4.2.1): it is repeated after a reconfiguration, and on a timer. */
export function repeatAside(session: Session, out: Out): void {
  const { pending } = session.aside;
  if (!pending) return;
  sendControl(session, pending.request, out, { cause: pending.cause, retransmission: true, user: session.channel });
  pending.patience = Math.min(pending.patience * 2, out.config.statusTimeout);
  out.startTimer(timerOf('aside', session), pending.patience);
}

export function takeAsideRequest(session: Session, request: AsideRequest, out: Out): void {
  const { aside, channel } = session;
  const { count } = request;
  if (count === aside.expectedCount) {
    if (out.congested(channel)) return out.drop('application not reading');
    aside.expectedCount = (count + 1) & 0xff;
    if (request.type === 'TESTLC') {
      aside.lastAnswer = { type: 'TESTLC-REPLY', count, state: session.role };
    } else {
      const refused = session.breakLength === 0 || request.data.length > session.breakLength;
      if (!refused) out.send(channel, { name: 'BREAK.indication', userData: request.data });
      aside.lastAnswer = { type: 'BREAK-ACK', count, refused };
    }
  }
  if (aside.lastAnswer?.count === count) sendControl(session, aside.lastAnswer, out);
}

export function takeAsideAnswer(session: Session, answer: AsideAnswer, out: Out): void {
  const { aside, channel } = session;
  const { pending } = aside;
  if (pending?.request.count !== answer.count || (pending.request.type === 'BREAK') !== (answer.type === 'BREAK-ACK'))
    return;
  aside.pending = undefined;
  aside.nextCount = (answer.count + 1) & 0xff;
  out.stopTimer(timerOf('aside', session));
  if (answer.type === 'BREAK-ACK') {
    return out.send(channel, { name: 'BREAK.confirm', outcome: answer.refused ? 'negativeResponse' : 'normal' });
  }
  const local = pending.scope === 'path' && { local: session.role };
  out.send(channel, { name: 'TESTLC.confirm', outcome: 'normal', remote: answer.state, ...local });
}
