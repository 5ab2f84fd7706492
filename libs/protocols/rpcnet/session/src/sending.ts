import type { Outcome, ResponseType, Send, Sense } from '@septet/primitives/rnam';
import { ONLY_SEGMENT, unwrap } from '@septet/rpcnet/codecs/piu';
import { refuseDirection } from './delivery.ts';
import { sendControl, sendPiu, timerOf, type Out, type SentUnit, type Session } from './session.ts';
import { segment } from './wire/encode.ts';
import { beginsChain, endsChain, type Status } from './wire/message.ts';

/** The checks of Presentation Services at the sender (4.2.3.2.1, 4.2.3.3, 4.2.3.4). */
function objectionTo(session: Session, { userData, chain, response, changeDirection }: Send): Outcome | undefined {
  if (session.sender.current) return 'requestPending';
  if (session.role !== 'send' && session.role !== 'exchangingReceive') return 'notSender';
  if (userData.length > session.maxLength) return 'invalidArea';
  if (beginsChain(chain) === (session.chain !== undefined)) return 'invalidOption';
  if (session.chain && session.chain.responds === (response === 'none')) return 'invalidOption';
  if (changeDirection && !endsChain(chain) && response !== 'definite') return 'invalidOption';
  return undefined;
}

/** The first unit after a turn is always definite; a definite chain has one response, for its last unit. */
function responseFor(session: Session, { chain, response, changeDirection }: Send): ResponseType {
  if (session.role === 'exchangingReceive') return 'definite';
  return response === 'definite' && !endsChain(chain) && !changeDirection ? 'exception' : response;
}

export function send(session: Session, request: Send, out: Out): void {
  const outcome = objectionTo(session, request);
  if (outcome) return out.send(session.channel, { name: 'SEND.confirm', outcome, sequence: 0 });
  const { sender } = session;
  const sequence = sender.nextUnit++;
  const response = responseFor(session, request);
  const segments = segment(request, request.userData, response, sequence);
  const chain = session.chain ?? { start: sequence, responds: request.response !== 'none' };
  const unit: SentUnit = {
    sequence,
    firstPiu: sender.next,
    lastPiu: sender.next + segments.length - 1,
    response,
    changeDirection: request.changeDirection,
    chain: chain.start,
  };
  session.chain = endsChain(request.chain) ? undefined : chain;
  sender.unacknowledged.push(unit);
  sender.current = { unit, segments, cause: out.cause };
  proceed(session, out);
}

/** Sends all that the window allows, and completes the SEND unless that leaves it waiting for a status. */
function proceed(session: Session, out: Out): void {
  const { sender } = session;
  if (!sender.current) return;
  const { unit, segments, cause } = sender.current;
  for (let body; sender.next < sender.limit && (body = segments[sender.next - unit.firstPiu]);) {
    // The first and last segments stand for the others in a trace, or one long transfer would fill it.
    sendPiu(session, sender.next++, body, out, { cause: body.flags & ONLY_SEGMENT ? cause : null });
  }
  if (sender.edge < sender.next && !out.timerRunning(timerOf('status', session))) {
    out.startTimer(timerOf('status', session), out.config.statusTimeout);
  }
  if ((unit.response === 'definite' ? sender.edge : sender.next) > unit.lastPiu) return complete(session, unit, out);
  if (sender.lastBefore === undefined) return;
  const { lastBefore } = sender;
  sender.lastBefore = undefined;
  sendControl(session, { type: 'INFORMATION', reconfiguration: true, lastSent: sender.next - 1, lastBefore }, out);
}

function complete(session: Session, { sequence, lastPiu, sense, response, changeDirection }: SentUnit, out: Out): void {
  const { channel, sender } = session;
  const provenance = { cause: sender.current?.cause };
  const failed = sense !== undefined && (response !== 'none' || changeDirection);
  sender.current = undefined;
  if (!failed) session.role = changeDirection ? 'exchangingSend' : 'send';
  const position = { lastBiu: sequence & 0xff, lastPiu: lastPiu & 0xff };
  out.send(channel, { name: 'LCT-POSITION.indication', ...position }, { cause: null });
  const result = failed ? ({ outcome: 'negativeResponse', sense } as const) : ({ outcome: 'normal' } as const);
  out.send(channel, { name: 'SEND.confirm', sequence: position.lastBiu, ...result }, provenance);
}

/** The Session Exception Handler at the sender (4.2.6). Nothing is sent again: recovery is the application's. */
function reflect(session: Session, unit: SentUnit, reported: Sense, out: Out): void {
  const sense = (unit.sense = unit.changeDirection ? 'directionRefused' : reported);
  if (unit.response !== 'none' && session.chain?.start === unit.chain) session.chain = undefined;
  if (unit === session.sender.current?.unit) return;
  if (unit.changeDirection) refuseDirection(session, out);
  else if (unit.response === 'exception') {
    out.send(session.channel, { name: 'EXCRESP.indication', sequence: unit.sequence & 0xff, sense });
  }
}

export function takeStatus(session: Session, status: Status, out: Out): void {
  const { sender } = session;
  const { unacknowledged } = sender;
  const edge = unwrap(status.edge, sender.edge);
  if (edge > sender.next) return out.drop('old status');
  for (const error of status.errors) {
    const piu = unwrap(error.sequence, sender.edge);
    const unit = piu < edge ? unacknowledged.find(({ lastPiu }) => piu <= lastPiu) : undefined;
    if (unit && !unit.sense) reflect(session, unit, error.sense, out);
  }
  while (unacknowledged[0] && unacknowledged[0].lastPiu < edge) unacknowledged.shift();
  if (edge === sender.next) out.stopTimer(timerOf('status', session));
  else if (edge > sender.edge) out.startTimer(timerOf('status', session), out.config.statusTimeout);
  if (edge > (sender.lastBefore ?? edge)) sender.lastBefore = undefined;
  sender.edge = edge;
  sender.limit = Math.max(sender.limit, edge + Math.min(status.width, session.window));
  proceed(session, out);
}

/** Also sent on a timer, because the news of a failure reaches only those nodes whose neighbours' tables change. */
export function requestStatus(session: Session, reconfiguration: boolean, out: Out): void {
  const lastSent = session.sender.next - 1;
  sendControl(session, { type: 'REQUEST', reconfiguration, lastSent, lastBefore: lastSent }, out);
  out.startTimer(timerOf('status', session), out.config.statusTimeout);
}

/** Sender rules h and l of 4.2.5.2. */
export function senderReconfigured(session: Session, out: Out): void {
  const { sender } = session;
  if (sender.current) requestStatus(session, true, out);
  else if (sender.edge < sender.next) sender.lastBefore = sender.next - 1;
}
