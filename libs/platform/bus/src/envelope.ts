import { sizeOf, withResent, type Cause, type Primitive, type Service } from '@septet/core';
import { messageCodec, PrimitiveCodec } from '@septet/primitives';
import { protos, type Envelope } from '@septet/primitives/bus';
import { formatTraceparent, parseTraceparent } from '@septet/telemetry';
import type { Message } from './broker/message.ts';
import { HEADROOM, PRIMITIVE_COST } from './limits.ts';
import { releaseWriter, takeWriter } from './writers.ts';

export const envelopes = messageCodec<Envelope>(protos, 'septet.bus.v1.Envelope');

/** A primitive with its place in a trace. */
export interface Item<P extends Primitive = Primitive> {
  readonly primitive: P;
  readonly cause: Cause;
  /** Its `costOf`, if that is known already. */
  readonly cost?: number;
}

/** An item in an envelope. */
export interface PackedItem<P extends Primitive = Primitive> extends Item<P> {
  /** The primitive as it arrived, so that it can be passed on without being encoded again. */
  readonly encoded?: Uint8Array | undefined;
}

/** The tag of `Envelope.primitives`. */
const PRIMITIVES_TAG = (1 << 3) | 2;

/** What an item's `Trace` takes. */
const TRACE_SIZE = 72;

export function costOf(primitive: Primitive): number {
  return PRIMITIVE_COST + sizeOf(primitive);
}

/** How far the items from `first` probably fit `size` octets, and how many they take. The first always fits. */
function nextBatch(items: readonly Item[], first: number, size: number): { end: number; octets: number } {
  let end = first;
  let octets = 0;
  for (let item = items[end]; item; item = items[++end]) {
    const more = (item.cost ?? costOf(item.primitive)) + (item.cause ? TRACE_SIZE : 0);
    if (end > first && octets + more > size) break;
    octets += more;
  }
  return { end, octets };
}

/**
 * Encodes items into envelopes of about `size` octets, in order. Only an envelope with a single item is ever larger.
 * `header` gives the other fields of each; it is told the size of the content, and whether this is the last.
 */
export function pack(
  service: Service,
  items: readonly PackedItem[],
  size: number,
  header: (octets: number, count: number, last: boolean) => Partial<Envelope>,
  emit: (envelope: Uint8Array) => void,
): void {
  const codec = PrimitiveCodec.of(service);
  let next = 0;
  do {
    const first = next;
    const { end, octets } = nextBatch(items, first, size);
    const writer = takeWriter(octets + HEADROOM);
    const start = writer.pos;
    for (let item = items[next]; item && next < end; item = items[++next]) {
      const before = writer.pos;
      const { primitive, cause, encoded } = item;
      writer.uint32(PRIMITIVES_TAG);
      if (encoded) writer.bytes(encoded);
      else codec.writeDelimited(primitive, writer, item.cost ?? costOf(primitive));
      if (cause) {
        const { secret, resent } = cause;
        const trace = {
          index: next - first,
          traceparent: cause.traceId && formatTraceparent(cause),
          secret,
          resent: resent?.join(' '),
        };
        envelopes.write({ traces: [trace] }, writer);
      }
      if (next > first && writer.pos - start > size) {
        writer.pos = before;
        break;
      }
    }
    envelopes.write(header(writer.pos - start, next - first, next >= items.length), writer);
    emit(releaseWriter(writer, start));
  } while (next < items.length);
}

/** The items of an envelope. Those without a trace of their own take `fallback`. Throws `DecodeError`. */
export function unpack<P extends Primitive>(service: Service<P>, envelope: Envelope, fallback: Cause): PackedItem<P>[] {
  const codec = PrimitiveCodec.of(service);
  const items = envelope.primitives.map((encoded) => ({ primitive: codec.decode(encoded), cause: fallback, encoded }));
  for (const { index, traceparent, secret, resent } of envelope.traces) {
    const item = items[index];
    if (!item) continue;
    item.cause = parseTraceparent(traceparent, secret);
    if (resent) item.cause = withResent(item.cause, resent.split(' '));
  }
  return items;
}

/** A program that is not ours may put the trace context in a NATS header. */
export function causeInHeaders(message: Message): Cause {
  const traceparent = message.header('traceparent');
  return traceparent === undefined ? null : parseTraceparent(traceparent);
}
