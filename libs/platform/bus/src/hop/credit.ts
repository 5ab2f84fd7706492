// Credit never delays a primitive. It only tells the sender's owner to stop, so an abort or an expedited unit is never
// stuck behind a closed window.
import { WINDOW } from '../limits.ts';
import type { HopOutputs } from './events.ts';
import { isCongested, type HopEnd } from './state.ts';
import { sayLater } from './transmission.ts';

/** Credit rides on whatever is sent next. Only a quarter of the window is worth a message of its own. */
export function grant(end: HopEnd, out: HopOutputs): void {
  const { ledger } = end;
  ledger.granted = ledger.consumed;
  if (ledger.granted - end.announcedCredit >= WINDOW / 4) sayLater(end, 'acknowledgementDue', out);
}

export function noteCongestion(end: HopEnd, out: HopOutputs): void {
  if (end.stalled === isCongested(end)) return;
  end.stalled = !end.stalled;
  if (end.stalled) out.count('creditStalls', 1);
  else out.drained();
}
