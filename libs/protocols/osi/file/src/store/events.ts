import { dequeue, enqueue, step, type Cause, type StateTable } from '@septet/core';
import type { FTermination } from '@septet/primitives/file';
import type { ProviderPrimitive } from '../entity/entity.ts';
import { RECORD_COST } from '../model/pacing.ts';
import type { StoreResult } from './effects.ts';
import { beginning, managementResults, managing, opened, RENEWAL_INTERVAL, transferred } from './management.ts';
import { closingAfter, perform, type Store, type StoreOutputs } from './store.ts';
import { aborting, readAhead, receiving, sending, sent, transferResults } from './transfer.ts';

/** Credit is withheld from the Sender while this much waits for the disk. */
const LARGEST_BACKLOG = 4 * 1024 * 1024;

const STORE: StateTable<Store, ProviderPrimitive, StoreOutputs> = {
  ...{ managing, open: opened, beginning, sending, sent, receiving, aborting, transferred },
  gone: {},
};

const RESULTS = { ...managementResults, ...transferResults };

/** Only queues the indication, so the entity that gives it is never re-entered. Call `serve` afterwards. */
export function indicate(store: Store, primitive: ProviderPrimitive, cause: Cause): void {
  if (primitive.name === 'F-DATA.indication') store.backlog += primitive.fileData.length + RECORD_COST;
  enqueue(store.inbox, { item: primitive, cause });
}

export function takeResult(store: Store, result: StoreResult, out: StoreOutputs): void {
  const { awaiting } = store;
  store.awaiting = undefined;
  if (awaiting) RESULTS[awaiting](store, result, out);
}

/** The timer `renew` has expired. */
export function renewLock(store: Store, out: StoreOutputs): void {
  store.renewalDue = true;
  out.startTimer('renew', RENEWAL_INTERVAL);
}

/** Does all that can be done until the next effect has its result. */
export function serve(store: Store, out: StoreOutputs): void {
  const { cause } = out;
  while (!store.awaiting) {
    const next = dequeue(store.inbox);
    if (!next) break;
    const { item } = next;
    out.cause = next.cause;
    if (item.name === 'F-DISCONNECT.indication' || item.name === 'F-ABORT.indication') leave(store, item, out);
    else if (!step(STORE, store, item, out) && item.name === 'F-DATA.indication') {
      store.backlog -= item.fileData.length + RECORD_COST;
    }
  }
  out.cause = cause;
  if (!store.awaiting) readAhead(store, out);
  if (!store.awaiting && store.renewalDue && store.opening) {
    store.renewalDue = false;
    perform(store, { kind: 'renew', opening: store.opening }, out);
  }
  out.hold(store.backlog > LARGEST_BACKLOG);
}

/** Whether the store has nothing more to do, ever. */
export function isFinished({ state, awaiting }: Store): boolean {
  return state === 'gone' && !awaiting;
}

/**
 * The end of the connection closes every enclosure (clause 3.1.2). The context of a file that has been received is
 * kept until CL, since the Primary may not have had our ETR, and would then ask to restart.
 */
function leave(store: Store, { diagnostic }: FTermination, out: StoreOutputs): void {
  const { opening, state, fault } = store;
  store.state = 'gone';
  if (!opening) return;
  const isSettled = fault !== undefined || (state === 'transferred' && !opening.complete);
  const closing = isSettled && store.closing === 'forget' ? 'forget' : closingAfter(diagnostic, opening);
  perform(store, { kind: 'close', opening, closing }, out);
}
