// The calling end of an association: each request goes out as a PDU, and each answer comes up as a primitive.
import { dequeue, EMPTY, emptyQueue, EncodeError, enqueue, queueLength, step } from '@septet/core';
import type { Channel, Named, StateRow, StateTable } from '@septet/core';
import type { Calling, MmsState, MmsTypes, Out } from './state.ts';
import { ABSTRACT_SYNTAX, APPLICATION_CONTEXT, LEAST_PDU_SIZE, OWN_IDENTITY, ownTerms } from './terms.ts';
import { readPdu } from './wire/decode.ts';
import { encodePdu } from './wire/encode.ts';
import { RejectedPdu, rejectOf, type Pdu, type Request } from './wire/pdu.ts';

type Event = MmsTypes['fromAbove'] | MmsTypes['fromBelow'];
type Next = Calling['state'] | undefined;

/** A user with this many requests unanswered gets no more credit. */
const MOST_WAITING = 64;

export const ANSWER_TIMER = 'answer';

const timerOf = ({ upper }: Calling): string => `${ANSWER_TIMER} ${upper}`;
const expectAnswer = (calling: Calling, out: Out): void => out.startTimer(timerOf(calling), calling.timeout);
const sendPdu = ({ lower }: Calling, pdu: Pdu, out: Out): void =>
  out.send(lower, { name: 'P-DATA.request', userData: encodePdu(pdu) });

/** The association is over for the user, in the way that its state calls for. */
function fail({ state, upper }: Calling, explanation: string, out: Out): Next {
  if (state === 'initiating') {
    out.send(upper, { name: 'M-INITIATE.confirm', explanation, pduSize: 0, outstanding: 0, services: [] });
  } else if (state === 'releasing') {
    // Many devices close the connection as soon as they have agreed to conclude.
    out.send(upper, { name: 'M-CONCLUDE.confirm' });
  } else {
    out.send(upper, { name: 'M-ABORT.indication', explanation });
  }
  return 'closed';
}

function abort(calling: Calling, explanation: string, out: Out): Next {
  out.send(calling.lower, { name: 'A-ABORT.request', userData: EMPTY });
  return fail(calling, explanation, out);
}

/** Sends what the device has room for, and a Conclude once all is answered. */
function transmit(calling: Calling, out: Out): void {
  const { unanswered, waiting, lower } = calling;
  while (unanswered.size - queueLength(waiting) < calling.window) {
    const next = dequeue(waiting);
    const request = next && unanswered.get(next.invokeId);
    if (!request) break;
    request.sent = true;
    out.send(lower, { name: 'P-DATA.request', userData: next.octets }, { cause: next.cause });
  }
  if (calling.state === 'concluding' && unanswered.size === 0 && !calling.concludeSent) {
    calling.concludeSent = true;
    sendPdu(calling, { name: 'conclude-Request' }, out);
  }
  if (unanswered.size === 0 && !calling.concludeSent) out.stopTimer(timerOf(calling));
  else if (!out.timerRunning(timerOf(calling))) expectAnswer(calling, out);
}

function request(calling: Calling, primitive: Request, out: Out): void {
  const { name, invokeId } = primitive;
  if (calling.unanswered.has(invokeId)) return out.reject(`The invoke ID ${invokeId} is still unanswered.`);
  let octets;
  try {
    octets = encodePdu(primitive);
  } catch (error) {
    if (error instanceof EncodeError) return out.reject(error.message);
    throw error;
  }
  if (octets.length > calling.pduSize) {
    const description = `the request has ${octets.length} octets, and the device takes ${calling.pduSize}`;
    return out.send(calling.upper, {
      name: 'M-ERROR.indication',
      invokeId,
      errorClass: 'service',
      code: 'pdu-size',
      description,
    });
  }
  calling.unanswered.set(invokeId, { name, sent: false });
  enqueue(calling.waiting, { invokeId, octets, cause: out.cause });
  transmit(calling, out);
}

function answer(calling: Calling, invokeId: number, primitive: MmsTypes['toAbove'], out: Out): void {
  calling.unanswered.delete(invokeId);
  out.stopTimer(timerOf(calling));
  out.send(calling.upper, primitive);
  transmit(calling, out);
}

function refuse(calling: Calling, { message, reject }: RejectedPdu, out: Out): void {
  out.warn(`A PDU from ${calling.peer} was rejected: ${message}`);
  sendPdu(calling, reject, out);
  const { invokeId, pduType } = reject;
  const isAnswer = invokeId !== undefined && /^confirmed-(response|error)/.test(pduType);
  if (isAnswer && calling.unanswered.get(invokeId)?.sent) answer(calling, invokeId, reject, out);
}

function release(calling: Calling, out: Out): Next {
  out.send(calling.lower, { name: 'A-RELEASE.request', userData: EMPTY });
  expectAnswer(calling, out);
  return 'releasing';
}

function receive(calling: Calling, { userData }: Named<Event, 'P-DATA.indication'>, out: Out): Next {
  const pdu = readPdu(userData);
  const reject = (pduType: string, code: string, invokeId?: number): void =>
    refuse(calling, new RejectedPdu(`${pduType} ${code}`, rejectOf(pduType, code, invokeId)), out);
  const isAwaited = (invokeId?: number): invokeId is number => calling.unanswered.get(invokeId ?? -1)?.sent === true;

  if (pdu instanceof RejectedPdu) {
    // Unsolicited status and event notifications are none of a client's business, and need no answer.
    if (pdu.reject.pduType === 'unconfirmedPDU' && pdu.reject.code === 'unrecognized-service')
      out.drop('unknown service');
    else refuse(calling, pdu, out);
    return undefined;
  }
  switch (pdu.name) {
    case 'M-INFORMATION-REPORT.indication':
      out.send(calling.upper, pdu);
      break;
    case 'M-REJECT.indication':
      if (calling.concludeSent && pdu.pduType !== 'confirmed-responsePDU') return release(calling, out);
      if (pdu.pduType === 'confirmed-requestPDU' && isAwaited(pdu.invokeId)) answer(calling, pdu.invokeId, pdu, out);
      else out.send(calling.upper, rejectOf(pdu.pduType, pdu.code));
      break;
    case 'M-ERROR.indication':
      if (isAwaited(pdu.invokeId)) answer(calling, pdu.invokeId, pdu, out);
      else reject('confirmed-errorPDU', 'invalid-invokeID', pdu.invokeId);
      break;
    case 'M-IDENTIFY.request':
      sendPdu(calling, { name: 'M-IDENTIFY.confirm', invokeId: pdu.invokeId, ...OWN_IDENTITY }, out);
      break;
    case 'conclude-Request':
      sendPdu(calling, { name: 'conclude-Response' }, out);
      break;
    case 'conclude-Response':
      if (calling.concludeSent) return release(calling, out);
      reject('conclude-responsePDU', 'other');
      break;
    case 'conclude-Error':
      if (!calling.concludeSent) return void reject('conclude-errorPDU', 'other');
      calling.concludeSent = false;
      out.stopTimer(timerOf(calling));
      out.send(calling.upper, { name: 'M-CONCLUDE.confirm', explanation: `${calling.peer} refused: ${pdu.code}.` });
      return 'open';
    default: {
      if (!('invokeId' in pdu) || !pdu.name.startsWith('M-')) return void reject('pdu-error', 'invalid-pdu');
      const { name, invokeId } = pdu;
      const asked = calling.unanswered.get(invokeId)?.name.replace('.request', '.confirm');
      if (name.endsWith('.request')) reject('confirmed-requestPDU', 'unrecognized-service', invokeId);
      else if (!isAwaited(invokeId)) reject('confirmed-responsePDU', 'invalid-invokeID', invokeId);
      else if (name !== asked) reject('confirmed-responsePDU', 'invalid-result', invokeId);
      else answer(calling, invokeId, pdu as MmsTypes['toAbove'], out);
    }
  }
  return undefined;
}

function confirmed(calling: Calling, confirm: Named<Event, 'A-ASSOCIATE.confirm'>, out: Out): Next {
  const pdu = readPdu(confirm.userData);
  const { peer } = calling;
  if (confirm.result === 'reject') {
    const hasError = !(pdu instanceof RejectedPdu) && pdu.name === 'initiate-Error' && pdu.code !== 'other';
    const detail = hasError ? ` MMS gives the error ${pdu.errorClass} ${pdu.code}.` : '';
    return fail(calling, `${confirm.explanation ?? `${peer} refused the association.`}${detail}`, out);
  }
  if (pdu instanceof RejectedPdu || pdu.name !== 'initiate-Response') {
    return abort(calling, `${peer} accepted the association, but did not answer in MMS.`, out);
  }
  out.stopTimer(timerOf(calling));
  calling.pduSize = Math.max(LEAST_PDU_SIZE, Math.min(calling.pduSize, pdu.pduSize ?? Infinity));
  calling.window = Math.max(1, Math.min(calling.window, pdu.outstandingCalling));
  const { pduSize, window: outstanding } = calling;
  out.send(calling.upper, { name: 'M-INITIATE.confirm', pduSize, outstanding, services: pdu.services });
  return 'open';
}

const aborted = (calling: Calling, { explanation }: { explanation?: string }, out: Out): Next =>
  fail(calling, explanation ?? `The association with ${calling.peer} was lost, because a layer below has failed.`, out);

const ENDINGS: StateRow<Calling, Event, Out> = {
  'A-ABORT.indication': aborted,
  'A-P-ABORT.indication': aborted,
  'M-ABORT.request'({ lower }, _request, out) {
    out.send(lower, { name: 'A-ABORT.request', userData: EMPTY });
    return 'closed';
  },
  'A-RELEASE.indication'(calling, _indication, out) {
    out.send(calling.lower, { name: 'A-RELEASE.response', userData: EMPTY });
    return calling.state === 'releasing' ? undefined : fail(calling, `${calling.peer} ended the association.`, out);
  },
};

const TABLE: StateTable<Calling, Event, Out> = {
  initiating: { ...ENDINGS, 'A-ASSOCIATE.confirm': confirmed },
  open: {
    ...ENDINGS,
    'P-DATA.indication': receive,
    'M-CONCLUDE.request'(calling, _request, out) {
      calling.state = 'concluding';
      transmit(calling, out);
    },
  },
  concluding: { ...ENDINGS, 'P-DATA.indication': receive },
  releasing: {
    ...ENDINGS,
    'P-DATA.indication': (_calling, _data, out) => out.drop('concluded'),
    'A-RELEASE.confirm'({ upper }, _confirm, out) {
      out.send(upper, { name: 'M-CONCLUDE.confirm' });
      return 'closed';
    },
  },
  closed: {},
};

/** After every event: lets go of an association that is over, or passes back pressure on. */
export function settle(state: MmsState, calling: Calling, out: Out): void {
  const { upper, lower } = calling;
  if (calling.state !== 'closed') {
    out.hold(upper, calling.unanswered.size >= MOST_WAITING);
    out.hold(lower, out.congested(upper) || out.congested(lower));
    return;
  }
  out.stopTimer(timerOf(calling));
  out.close(upper);
  out.close(lower);
  state.calling.delete(upper);
  state.users.delete(lower);
}

export function initiate(state: MmsState, opening: Named<Event, 'M-INITIATE.request'>, upper: Channel, out: Out): void {
  const { name: _name, timeout, ...address } = opening;
  const terms = ownTerms(out.config.pduSize);
  const lower = out.open('lower', {
    name: 'A-ASSOCIATE.request',
    ...address,
    applicationContext: APPLICATION_CONTEXT,
    abstractSyntaxes: [ABSTRACT_SYNTAX],
    userData: encodePdu({ name: 'initiate-Request', ...terms }),
  });
  const calling: Calling = {
    ...{ state: 'initiating', upper, lower, peer: address.calledHost, timeout: timeout || out.config.timeout },
    ...{ pduSize: terms.pduSize, window: terms.outstandingCalling },
    ...{ unanswered: new Map(), waiting: emptyQueue(), concludeSent: false },
  };
  state.calling.set(upper, calling);
  state.users.set(lower, upper);
  expectAnswer(calling, out);
}

export function handle(state: MmsState, calling: Calling, event: Event, out: Out): void {
  if (calling.state === 'open' && 'invokeId' in event) request(calling, event, out);
  else if (!step(TABLE, calling, event, out)) {
    if (event.name.startsWith('M-')) out.reject(`${event.name} is out of turn: the association is ${calling.state}.`);
    else out.drop('out of turn');
  }
  settle(state, calling, out);
}

export function timedOut(state: MmsState, calling: Calling, out: Out): void {
  // The answer may be among what a slow user has not yet taken.
  if (out.congested(calling.upper)) return expectAnswer(calling, out);
  const what = calling.state === 'initiating' ? 'the call' : 'a request';
  abort(calling, `${calling.peer} did not answer ${what} within ${calling.timeout / 1000} s.`, out);
  calling.state = 'closed';
  settle(state, calling, out);
}
