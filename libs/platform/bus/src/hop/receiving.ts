// From the other end to the owner: acknowledgements, content in order, gaps and polls.
import type { Cause, Named } from '@septet/core';
import type { Envelope } from '@septet/primitives/bus';
import { unpackInbound } from './admission.ts';
import { grant, noteCongestion } from './credit.ts';
import { terminate } from './ending.ts';
import type { HopEvent, HopOutputs } from './events.ts';
import { acknowledge, consume } from './sequencing.ts';
import type { HopEnd } from './state.ts';
import { resend, say, sayLater } from './transmission.ts';
import { heard } from './watchdog.ts';

/** What was retained behind the opening goes out now, unless the envelope itself asks for it. */
export function takeAnswer(end: HopEnd, { envelope }: Named<HopEvent, 'answer'>, out: HopOutputs): void {
  end.ledger.peerToken = envelope.token;
  heard(end, acknowledge(end.ledger, envelope), out);
  if (!envelope.gap) resend(end, out);
}

export function takeMessage(end: HopEnd, { envelope, fallback }: Named<HopEvent, 'message'>, out: HopOutputs): void {
  const { ledger } = end;
  const { sequence, poll } = envelope;
  heard(end, acknowledge(ledger, envelope), out);
  if (envelope.gap) {
    out.count('resends', ledger.unacknowledged.length);
    resend(end, out);
  }

  if (sequence === ledger.received + 1) takeContent(end, envelope, fallback, out);
  else if (sequence > ledger.received) reportGap(end, false, out);
  else if (sequence > 0) sayLater(end, 'acknowledgementDue', out);
  if (end.state === 'closed') return;

  if (poll !== undefined && poll > ledger.received) reportGap(end, true, out);
  else if (poll !== undefined) sayLater(end, 'acknowledgementDue', out);
  noteCongestion(end, out);
}

function takeContent(end: HopEnd, envelope: Envelope, fallback: Cause, out: HopOutputs): void {
  const { ledger } = end;
  // The opener sends nothing more until it is answered.
  if (ledger.received === 0 && ledger.sent === 0) sayLater(end, 'acknowledgementDue', out);
  const content = consume(ledger, envelope);
  for (const { primitive, cause } of content ? unpackInbound(out.site, content, fallback) : []) {
    ledger.origin ??= cause;
    out.deliver(primitive, cause);
  }
  if (!end.withheld) grant(end, out);
  if (!content) return;
  for (const reason of content.rejections) out.rejected(reason);
  // Decoded octets are views of a whole batch, which an idle connection must not keep alive.
  if (content.will) ledger.will = { subject: content.will.subject, envelope: content.will.envelope.slice() };
  if (!content.closed || end.state === 'closed') return;
  say(end, undefined, out);
  terminate(end, content.failure, out);
}

/** Every message after a lost one shows the same gap. It is reported once, and `again` only when a poll asks. */
function reportGap(end: HopEnd, again: boolean, out: HopOutputs): void {
  if (again || end.gapReportedAt !== end.ledger.received) sayLater(end, 'gapDue', out);
  end.gapReportedAt = end.ledger.received;
}
