// From the owner to the other end: what one turn sends is collected, and then numbered and sent together.
import { concat } from '@septet/core';
import type { Envelope } from '@septet/primitives/bus';
import { envelopes, unpack, type Item } from '../envelope.ts';
import { LARGEST_BACKLOG } from '../limits.ts';
import { noteCongestion } from './credit.ts';
import { fail } from './ending.ts';
import type { HopOutputs } from './events.ts';
import { sequence } from './sequencing.ts';
import { isCongested, type HopEnd } from './state.ts';
import { sayWhatIsDue, transmit } from './transmission.ts';
import { arm } from './watchdog.ts';

export function collect(end: HopEnd, item: Required<Item>, out: HopOutputs): void {
  end.ledger.origin ??= item.cause;
  if (end.outbox.length === 0) out.flushLater();
  end.outbox.push(item);
  end.outboxCost += item.cost;
  // Credit that came with the primitive being handled is announced afterwards, so that no handler runs inside another.
  if (isCongested(end)) noteCongestion(end, out);
}

export function notify(end: HopEnd, notices: Partial<Envelope>, out: HopOutputs): void {
  end.notices = { ...end.notices, ...notices };
  out.flushLater();
}

/** Turns what has been collected into numbered messages, and returns them. If it cannot, the connection fails. */
function seal(end: HopEnd, out: HopOutputs): Uint8Array[] | undefined {
  const { ledger, outbox, notices } = end;
  end.outbox = [];
  end.outboxCost = 0;
  end.notices = undefined;
  try {
    if (ledger.spent - ledger.credit > LARGEST_BACKLOG) throw new RangeError('The sender ignored congestion.');
    return sequence(ledger, outbox, notices, out);
  } catch (error) {
    out.fault(error);
    fail(end, (error as Error).message, out);
    return undefined;
  }
}

export function sendCollected(end: HopEnd, _flush: unknown, out: HopOutputs): void {
  if (end.outbox.length > 0 || end.notices) {
    const messages = seal(end, out);
    if (!messages) return;
    for (const message of messages) transmit(end, message, out);
    end.acknowledgementDue = false;
    arm(end, out);
    noteCongestion(end, out);
  }
  if ((end.acknowledgementDue || end.gapDue || end.pollDue) && end.state !== 'closed') sayWhatIsDue(end, out);
}

/** Only the first message goes to the other side's queue group. The rest wait for a replica to answer. */
export function retainCollected(end: HopEnd, _flush: unknown, out: HopOutputs): void {
  const isFirst = end.ledger.sent === 0;
  if ((end.outbox.length === 0 && !end.notices) || !seal(end, out)) return;
  arm(end, out);
  if (isFirst) offer(end, out);
  noteCongestion(end, out);
}

export function offer(end: HopEnd, out: HopOutputs): void {
  const [first] = end.ledger.unacknowledged;
  if (!first) return;
  const [opening] = unpack(out.site.service, envelopes.decode(first), null);
  if (!opening) return fail(end, 'The opening primitive is larger than the broker allows.', out);
  const message = concat([first, envelopes.encode({ sender: out.sender, connection: end.ledger.id })]);
  if (!out.offer(opening.primitive, message)) fail(end, 'Nothing listens there.', out);
}
