import { EMPTY, type Downward, type Named, type Upward } from '@septet/core';
import type { Outcome, RnamPrimitive } from '@septet/primitives/rnam';

/** The requests of RNAM that have a confirm. */
export type RnamRequest = Exclude<Downward<RnamPrimitive>, { name: 'CLOSELU.request' }>;
export type RnamConfirm = Extract<Upward<RnamPrimitive>, { name: `${string}.confirm` }>;

export function emptyReceived(outcome: Outcome): Named<RnamPrimitive, 'RECEIVE.confirm'> {
  return {
    name: 'RECEIVE.confirm',
    outcome,
    userData: EMPTY,
    length: 0,
    chain: 'only',
    changeDirection: false,
    sequence: 0,
  };
}

/** The confirm of a request, with an outcome and nothing else to tell. */
export function bareConfirm(request: RnamRequest['name'], outcome: Outcome): RnamConfirm {
  const nobody = { outcome, host: '', application: '', userData: EMPTY };
  switch (request) {
    case 'BIND.request':
      return { name: 'BIND.confirm', ...nobody, maxLength: 0, distance: 0 };
    case 'INVITE.request':
      return { name: 'INVITE.confirm', ...nobody, maxLength: 0, distance: 0 };
    case 'MAIL.request':
      return { name: 'MAIL.confirm', ...nobody };
    case 'SEND.request':
      return { name: 'SEND.confirm', outcome, sequence: 0 };
    case 'RECEIVE.request':
      return emptyReceived(outcome);
    case 'INQUIRE.request':
      return { name: 'INQUIRE.confirm', outcome, reachable: false };
    default:
      return { name: request.replace('request', 'confirm'), outcome } as RnamConfirm;
  }
}
