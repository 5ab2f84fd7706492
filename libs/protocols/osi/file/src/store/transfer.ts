import { dequeue, peek } from '@septet/core';
import type { Diagnostic, FTermination } from '@septet/primitives/file';
import { positionAfter } from '../model/attributes.ts';
import { checkpointDue, isAhead, pacingFor, RECORD_COST } from '../model/pacing.ts';
import { closingAfter, currentOpening, perform } from './store.ts';
import type { Continuations, Store, StoreOutputs, StoreRow, StoreState } from './store.ts';

/** A Sender need not take checkpoints, so the Receiver secures its data after this many octets in any case. */
const MOST_UNSECURED = 4 * 1024 * 1024;

function acceptAbort(store: Store, { diagnostic }: FTermination, out: StoreOutputs): StoreState {
  if (!store.fault) store.closing = closingAfter(diagnostic, currentOpening(store));
  out.issue({ name: 'F-ABORT-DATA.response' });
  return 'transferred';
}

const disruptible: StoreRow = {
  'F-ABORT-DATA.indication': acceptAbort,
  'F-RESTART.indication'(store, { restartPosition = Infinity }, out) {
    const opening = currentOpening(store);
    perform(
      store,
      { kind: 'seek', opening, count: Math.min(restartPosition, positionAfter(opening.cursor.count)) - 1 },
      out,
    );
  },
};

export const sending: StoreRow = {
  ...disruptible,
  'F-CHECKPOINT.confirm': (store) => void store.pacing.outstanding--,
};

export const sent: StoreRow = {
  ...sending,
  'F-END-DATA.confirm'(store) {
    store.closing = 'forget';
    return 'transferred';
  },
};

export const receiving: StoreRow = {
  ...disruptible,
  'F-DATA.indication': (store, { fileData }, out) => write(store, [fileData], undefined, out),
  'F-CHECKPOINT.indication': (store, { identification }, out) => write(store, [], identification, out),
  'F-END-DATA.indication': (store, { digest }, out) =>
    perform(store, { kind: 'commit', opening: currentOpening(store), digest }, out),
};

/** Whatever else arrives has crossed our AT. The Primary's own AT prevails over it. */
export const aborting: StoreRow = {
  'F-ABORT-DATA.indication': acceptAbort,
  'F-ABORT-DATA.confirm': () => 'transferred',
};

export function readAhead(store: Store, out: StoreOutputs): void {
  if (store.state !== 'sending' || out.congested || isAhead(store.pacing)) return;
  perform(store, { kind: 'read', opening: currentOpening(store) }, out);
}

/** One effect takes all the data and checkpoints that arrived during the last, so a slow sync only makes it larger. */
function write(store: Store, data: Uint8Array[], firstCheckpoint: number | undefined, out: StoreOutputs): void {
  let checkpoint = firstCheckpoint;
  for (let next = peek(store.inbox); next; next = peek(store.inbox)) {
    if (next.item.name === 'F-DATA.indication') {
      data.push(next.item.fileData);
    } else if (next.item.name === 'F-CHECKPOINT.indication') {
      checkpoint = next.item.identification;
      out.cause = next.cause;
    } else {
      break;
    }
    dequeue(store.inbox);
  }
  const octets = data.reduce((sum, { length }) => sum + length, 0);
  const opening = currentOpening(store);
  store.backlog -= octets + data.length * RECORD_COST;
  store.unsecured += octets;
  const secure =
    checkpoint !== undefined || (opening.identification !== undefined && store.unsecured >= MOST_UNSECURED);
  if (secure) store.unsecured = 0;
  store.serving = { checkpoint };
  out.count('octets_received', octets);
  perform(store, { kind: 'write', opening, data, secure }, out);
}

export const transferResults: Continuations<'read' | 'write' | 'seek' | 'commit' | 'renew'> = {
  read(store, { diagnostic, opening, data = [], digest, isTallying }, out) {
    if (diagnostic) return abortTransfer(store, diagnostic, out);
    store.opening = opening;
    for (const fileData of data) {
      out.issue({ name: 'F-DATA.request', fileData }, out.originate(fileData.length));
      if (out.checkpoints && checkpointDue(store.pacing, fileData.length)) out.issue({ name: 'F-CHECKPOINT.request' });
    }
    out.count(
      'octets_sent',
      data.reduce((sum, { length }) => sum + length, 0),
    );
    if (data.length > 0 || isTallying) return;
    out.issue({ name: 'F-END-DATA.request', digest });
    store.state = 'sent';
  },
  write(store, { diagnostic, opening }, out) {
    if (diagnostic) return abortTransfer(store, diagnostic, out);
    store.opening = opening;
    const { checkpoint: identification } = store.serving;
    if (identification !== undefined) out.issue({ name: 'F-CHECKPOINT.response', identification });
  },
  seek(store, { diagnostic, opening }, out) {
    if (diagnostic || !opening) return abortTransfer(store, diagnostic, out);
    store.opening = opening;
    store.pacing = pacingFor(opening.file.octets);
    store.state = opening.mode === 'read' ? 'sending' : 'receiving';
    out.issue({ name: 'F-RESTART.response', restartPosition: opening.cursor.count + 1 });
  },
  commit(store, { diagnostic, opening, file }, out) {
    if (diagnostic) return abortTransfer(store, diagnostic, out);
    Object.assign(store, { state: 'transferred', closing: 'forget', opening, file });
    out.issue({ name: 'F-END-DATA.response' });
  },
  // A lock that is lost shows at the next read or write.
  renew: () => undefined,
};

function abortTransfer(store: Store, diagnostic: Diagnostic | undefined, out: StoreOutputs): void {
  store.state = 'aborting';
  store.fault = diagnostic;
  store.closing = closingAfter(diagnostic, currentOpening(store));
  out.issue({ name: 'F-ABORT-DATA.request', diagnostic });
}
