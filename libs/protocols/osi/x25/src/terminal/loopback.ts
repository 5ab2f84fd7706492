// A terminal's call to itself, where no network would bring it back. It is two users joined, and takes no channel.
import { step, type Channel, type Outputs, type StateTable } from '@septet/core';
import type { NConnect } from '@septet/primitives/network';
import { DIAGNOSTIC } from '../wire/reasons.ts';
import type { LoopEnd, TerminalState, TerminalTypes } from './state.ts';

type Out = Outputs<TerminalTypes>;
type Request = TerminalTypes['fromAbove'];

interface Context {
  readonly other: LoopEnd;
  readonly out: Out;
}

const NO_OPTIONS = { receiptConfirmation: false, expedited: false } as const;

function completeReset(_end: LoopEnd, _request: Request, { other, out }: Context): 'open' {
  other.state = 'open';
  out.send(other.user, { name: 'N-RESET.confirm' });
  return 'open';
}

const requests: StateTable<LoopEnd, Request, Context> = {
  connecting: {},
  offered: {
    'N-CONNECT.response'(_end, _response, { other, out }) {
      other.state = 'open';
      out.send(other.user, { name: 'N-CONNECT.confirm', ...NO_OPTIONS });
      return 'open';
    },
  },
  open: {
    'N-DATA.request'({ user }, { userData, qualifier }, { other, out }) {
      const { maxNsdu } = out.config;
      if (userData.length > maxNsdu) return out.reject(`An NSDU has at most ${maxNsdu} octets. Raise "maxNsdu".`);
      const data = { userData, confirmationRequest: false, ...(qualifier && { qualifier }) };
      out.send(other.user, { name: 'N-DATA.indication', ...data });
      out.hold(user, out.congested(other.user));
    },
    'N-RESET.request'(_end, _request, { other, out }) {
      other.state = 'resetIndicated';
      out.send(other.user, {
        name: 'N-RESET.indication',
        originator: 'user',
        reason: DIAGNOSTIC.userResynchronization,
      });
      return 'resetRequested';
    },
  },
  resetRequested: {},
  resetIndicated: {
    'N-DATA.request': (_end, _request, { out }) => out.drop('circuit reset'),
    'N-RESET.response': completeReset,
    'N-RESET.request': completeReset,
  },
};

export function loopBack(state: TerminalState, caller: Channel, call: NConnect, out: Out): void {
  const called = out.open('upper', { ...call, ...NO_OPTIONS, name: 'N-CONNECT.indication' });
  (state.loops ??= new Map())
    .set(caller, { state: 'connecting', user: caller, other: called })
    .set(called, { state: 'offered', user: called, other: caller });
}

/** Returns false if the request is out of turn. */
export function requestOnLoop({ loops }: TerminalState, end: LoopEnd, request: Request, out: Out): boolean {
  const other = loops?.get(end.other) as LoopEnd;
  if (request.name !== 'N-DISCONNECT.request') return step(requests, end, request, { other, out });
  const abnormal = out.neighbourLost || request.reason === DIAGNOSTIC.abnormalDisconnection;
  const reason = abnormal ? DIAGNOSTIC.abnormalDisconnection : DIAGNOSTIC.normalDisconnection;
  const explanation = `The call was cleared by its other end, which is on this host${out.neighbourLost ? ' and has gone' : ''}.`;
  out.send(other.user, { name: 'N-DISCONNECT.indication', originator: 'user', reason, explanation });
  for (const { user } of [end, other]) {
    loops?.delete(user);
    out.close(user);
  }
  return true;
}
