// The ways into the state `closed`. Each sets it before the owner is told, since the owner may react at once.
import type { HopOutputs } from './events.ts';
import type { HopEnd } from './state.ts';
import { say } from './transmission.ts';

/** Without a word to the other end or to the owner. */
export function leave(end: HopEnd, out: HopOutputs): void {
  end.state = 'closed';
  out.release();
}

export function terminate(end: HopEnd, failure: string | undefined, out: HopOutputs): void {
  leave(end, out);
  out.ended(failure);
}

/** The other end is told, in case it is only paused. */
export function fail(end: HopEnd, failure: string, out: HopOutputs, told = failure): void {
  say(end, { failure: told }, out);
  terminate(end, failure, out);
}
