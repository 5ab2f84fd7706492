import type { Extent, PduRecord } from '@septet/core';
import { pduOf } from './pdu.ts';
import { flagOf, goesDown, serviceOf, textOf, type Span } from './span.ts';

/** One primitive, on its way from one service to its neighbour. */
export interface Arrow {
  /** The receiver's span id, or else the sender's. */
  readonly id: string;
  readonly primitive: string;
  readonly down: boolean;
  /** Absent for an abort that stands in for a neighbour that is gone, and where the span has not arrived. */
  readonly sender: Span | undefined;
  /** Absent where nobody took the primitive, or the span has not arrived. */
  readonly receiver: Span | undefined;
  /** Services, as `host/layer`. They are the same where only one end is known. */
  readonly from: string;
  readonly to: string;
  /** When it was sent, but never before its cause: the clocks of two processes differ. */
  time: number;
  /** The PDU of the upper of the two services. */
  readonly pdu: PduRecord | undefined;
  readonly retransmission: boolean;
  /** What it went through in the sender, such as collisions. */
  readonly remark: string | undefined;
  /** Why the receiver discarded it. */
  readonly dropped: string | undefined;
  readonly error: string | undefined;
  /** What fault rules did to it, in words. */
  readonly fault: string | undefined;
  /** Its parameters refuse what was asked. */
  readonly refusal: boolean;
  /** The primitive whose handling sent this one. */
  cause: Arrow | undefined;
  readonly effects: Arrow[];
  /** Its place among the PDUs into which its cause was cut, from 1. */
  segment?: { readonly number: number; readonly count: number };
  /** For a retransmission, the first sending. */
  original?: Arrow;
  /** The later sendings of the same PDU. */
  readonly repeats: Arrow[];
  /** The primitive that its data went into, by reassembly or concatenation, where that has another cause. */
  joined?: Arrow;
  /** The primitives that were joined into this one, earliest first. */
  readonly parts: Arrow[];
  /** A medium delivered the same frame before. */
  duplicate?: boolean;
}

function arrowOf(sender: Span | undefined, receiver: Span | undefined, faults: readonly Span[] = []): Arrow {
  const fatal = receiver ? undefined : faults.find((span) => textOf(span, 'dropped') !== undefined);
  const [first, last] = [sender ?? receiver, receiver ?? fatal ?? sender] as [Span, Span];
  const primitive = textOf(receiver, 'received') ?? textOf(sender, 'sent') ?? '';
  const down = goesDown(primitive);
  const pdu = down ? pduOf(sender, 'sentPdu') : pduOf(receiver, 'receivedPdu');
  return {
    id: receiver ? receiver.spanId : `${first.spanId}-`,
    primitive,
    down,
    sender,
    receiver,
    from: serviceOf(first),
    to: serviceOf(last),
    time: first.start,
    pdu,
    retransmission: flagOf(sender, 'retransmission'),
    remark: textOf(sender, 'remark'),
    dropped: textOf(receiver ?? fatal, 'dropped'),
    fault: faults.map((span) => textOf(span, 'fault')?.split(':')[0]).join(', ') || undefined,
    error: receiver?.error ?? pdu?.error,
    refusal: flagOf(receiver, 'refused'),
    cause: undefined,
    effects: [],
    repeats: [],
    parts: [],
  };
}

/** Joins each span that sent a primitive to the span that received it. */
function pair(spans: ReadonlyMap<string, Span>): Arrow[] {
  const arrows: Arrow[] = [];
  const answered = new Set<Span | undefined>();
  const faults = new Map<string | null | undefined, Span[]>();
  for (const span of spans.values()) {
    if (textOf(span, 'fault') === undefined) continue;
    if (!faults.get(span.parentSpanId)?.push(span)) faults.set(span.parentSpanId, [span]);
  }
  for (const span of spans.values()) {
    const received = textOf(span, 'received');
    if (received === undefined) continue;
    const parent = spans.get(span.parentSpanId ?? '');
    const sender = textOf(parent, 'sent') === received ? parent : undefined;
    answered.add(sender);
    arrows.push(arrowOf(sender, span, faults.get(sender?.spanId)));
  }
  for (const span of spans.values()) {
    if (textOf(span, 'sent') !== undefined && !answered.has(span))
      arrows.push(arrowOf(span, undefined, faults.get(span.spanId)));
  }
  return arrows.sort((one, other) => one.time - other.time);
}

/** Returns the arrows with every cause before its effects. Spans whose parents form a ring are left out. */
function relate(arrows: readonly Arrow[]): Arrow[] {
  const byReceiver = new Map(arrows.map((arrow) => [arrow.id, arrow]));
  for (const arrow of arrows) {
    const { sender } = arrow;
    for (const { spanId } of arrow.retransmission ? [] : (sender?.links ?? [])) {
      const part = byReceiver.get(spanId);
      if (part) part.joined ??= arrow;
    }
    const cause = sender && (byReceiver.get(sender.spanId) ?? byReceiver.get(sender.parentSpanId ?? ''));
    if (cause?.to !== arrow.from) continue;
    arrow.cause = cause;
    cause.effects.push(arrow);
  }
  for (const arrow of arrows) arrow.joined?.parts.push(arrow);
  const ordered = arrows.filter(({ cause }) => !cause);
  for (const arrow of ordered) {
    for (const effect of arrow.effects) {
      effect.time = Math.max(effect.time, arrow.time);
      ordered.push(effect);
    }
  }
  return ordered;
}

/** Where a PDU holds the layer above's octets. A dissector calls them user data where they are not a whole PDU. */
export function carriedBy(pdu: PduRecord | undefined): readonly Extent[] {
  if (!pdu) return [];
  return pdu.payloads.length > 0 ? pdu.payloads : pdu.fields.filter(({ privacy }) => privacy === 'userData');
}

export function carriedLength(pdu: PduRecord | undefined): number {
  return carriedBy(pdu).reduce((sum, { length }) => sum + length, 0);
}

/** Finds the segments, retransmissions and duplicates among the effects of one primitive. */
function classify({ effects, down, pdu: whole }: Arrow): void {
  if (effects.length < 2) return;
  const firsts = new Map<string, Arrow>();
  for (const effect of effects) {
    const identity = `${effect.to} ${effect.primitive} ${effect.pdu?.type} ${effect.pdu?.length}`;
    const exactly = `${identity} ${effect.pdu?.summary}`;
    const first = firsts.get(exactly) ?? firsts.get(identity);
    if (!first || !effect.retransmission) firsts.set(exactly, effect).set(identity, effect);
    if (first && effect.retransmission) (effect.original = first).repeats.push(effect);
    else if (first && down && !effect.down && effect.receiver && effect.pdu) effect.duplicate = true;
  }
  const pieces = effects.filter((each) => down && each.down && !each.retransmission && carriedLength(each.pdu) > 0);
  if (pieces.length < 2 || pieces.some(({ pdu }) => carriedLength(pdu) === whole?.length)) return;
  pieces.forEach((piece, index) => (piece.segment = { number: index + 1, count: pieces.length }));
}

/** The primitives of a trace, in order of time. */
export function arrowsOf(spans: readonly Span[]): Arrow[] {
  const arrows = relate(pair(new Map(spans.map((span) => [span.spanId, span]))));
  arrows.forEach(classify);
  return arrows.sort((one, other) => one.time - other.time);
}

/** Where a primitive's data goes next. That is onward rather than back, as an acknowledgement goes. */
export function onwardFrom({ effects, joined, down }: Arrow): Arrow | undefined {
  const arrives = ({ dropped, receiver }: Arrow): boolean => receiver !== undefined && dropped === undefined;
  const onward = effects.filter((effect) => effect.down === down);
  return onward.find(arrives) ?? onward[0] ?? joined ?? effects.find(arrives) ?? effects[0];
}
