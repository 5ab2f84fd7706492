import type { PduRecord } from '@septet/core';
import { carriedBy, carriedLength, type Arrow } from './arrows.ts';
import { carriersOf } from './pdu.ts';

/** One of the PDUs that a primitive carries, each inside the one before. */
export interface NestedPdu {
  readonly pdu: PduRecord;
  /** The service that described it, or in a capture its protocol. */
  readonly service: string;
  /** The position of the outermost PDU that holds its start. It is its own where the one before holds a later part. */
  readonly root: number;
  /** Where it starts in that PDU. */
  readonly offset: number;
  /** Where it ends there, or is cut off. */
  readonly end: number;
  /** How many of its octets the PDU before holds, if not all. */
  readonly part?: number;
}

/** No stack is deeper, and no path longer. */
const LONGEST_PATH = 1024;

/** The arrow that put on its way down the PDU that `arrow` brings up. */
function departureOf(arrow: Arrow): Arrow | undefined {
  let depth = 0;
  for (let step: Arrow | undefined = arrow, steps = 0; step && steps < LONGEST_PATH; step = step.cause, steps++) {
    depth += step.down ? -1 : 1;
    if (step.down && depth <= 0) return step.pdu?.protocol === arrow.pdu?.protocol ? step : undefined;
  }
  return undefined;
}

/** The arrow whose PDU lies inside this one's. */
function innerOf(arrow: Arrow): Arrow | undefined {
  const carried = carriedLength(arrow.pdu);
  if (carried === 0) return undefined;
  if (arrow.down) {
    const { cause, parts } = arrow;
    // What came from below and goes down again is being relayed.
    if (cause && !cause.down) return innerOf(cause);
    // A primitive without data, such as a mark, can send off the data that was waiting.
    return cause?.pdu ? cause : parts.find(({ down, pdu }) => down && pdu);
  }
  const delivered = arrow.effects.find(({ down, pdu }) => !down && pdu);
  if (delivered) return delivered;
  const departure = departureOf(arrow);
  return departure && innerOf(departure);
}

/** Adds a PDU inside the last one. Where that holds only a part of it, `isFirst` says that the part is its start. */
function nest(nested: NestedPdu[], pdu: PduRecord, service: string, isFirst: boolean): void {
  const outer = nested.at(-1);
  const places = carriedBy(outer?.pdu);
  const whole = places.find(({ length }) => length === pdu.length);
  const place = whole ?? (isFirst && places.length === 1 ? places[0] : undefined);
  const part = whole ? undefined : outer && carriedLength(outer.pdu);
  if (outer && place) {
    const offset = outer.offset + place.offset;
    nested.push({ pdu, service, part, root: outer.root, offset, end: Math.min(outer.end, offset + place.length) });
  } else {
    nested.push({ pdu, service, part, root: nested.length, offset: 0, end: pdu.length });
  }
}

/** A span holds only its own layer's PDU, so the layers are joined along the chain of causes. Outermost first. */
export function nestingOf(arrow: Arrow): NestedPdu[] {
  const nested: NestedPdu[] = [];
  for (const pdu of carriersOf(arrow.receiver)) nest(nested, pdu, pdu.protocol, false);
  const seen = new Set<Arrow>();
  let carrier: Arrow | undefined;
  for (let step: Arrow | undefined = arrow; step?.pdu && !seen.has(step); carrier = step, step = innerOf(step)) {
    seen.add(step);
    const isFirst = carrier && (carrier.down ? carrier : departureOf(carrier))?.segment?.number === 1;
    nest(nested, step.pdu, step.down ? step.from : step.to, isFirst ?? false);
  }
  return nested;
}

/** An octet that a trace shows, and the position of the PDU whose field it is. */
export interface ShownOctet {
  readonly value: number;
  readonly layer: number;
}

/** The octets of one root PDU and of those that start inside it, by offset. The others are withheld. */
export function shownOctets(nested: readonly NestedPdu[], root: number): Map<number, ShownOctet> {
  const shown = new Map<number, ShownOctet>();
  nested.forEach((each, layer) => {
    if (each.root !== root) return;
    for (const { offset, hex } of each.pdu.octets) {
      for (let index = 0; 2 * index < hex.length && each.offset + offset + index < each.end; index++) {
        const value = parseInt(hex.slice(2 * index, 2 * index + 2), 16) || 0;
        shown.set(each.offset + offset + index, { value, layer });
      }
    }
  });
  return shown;
}
