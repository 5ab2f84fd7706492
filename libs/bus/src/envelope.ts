import { sizeOf, type Cause, type Primitive, type Service } from '@septet/core';
import { messageCodec, PrimitiveCodec } from '@septet/primitives';
import type { Envelope, Trace } from '@septet/primitives/bus';
import { formatTraceparent, parseTraceparent } from '@septet/telemetry';
import { Match, type Msg } from 'nats';
import protobuf from 'protobufjs/light.js';
import { BATCH_SIZE, PRIMITIVE_COST } from './limits.ts';

export const envelopes = messageCodec<Envelope>('septet.bus.v1.Envelope');

/** A primitive with its place in a trace. */
export interface Item<P extends Primitive = Primitive> {
  readonly primitive: P;
  readonly cause: Cause;
}

/** The tag of `Envelope.primitives`. */
const PRIMITIVES_TAG = (1 << 3) | 2;

/** Every envelope is built here and then copied out, so that building one allocates nothing as it grows. */
let scratch = new protobuf.Writer();

export function costOf(primitive: Primitive): number {
  return PRIMITIVE_COST + sizeOf(primitive);
}

/**
 * Encodes items into envelopes of about `size` octets, in order. Only an envelope with a single item is ever larger.
 * `header` gives the other fields of each; it is told the size of the content, and whether this is the last.
 */
export function pack(
  service: Service,
  items: readonly Item[],
  size: number,
  header: (octets: number, count: number, last: boolean) => Partial<Envelope>,
  emit: (envelope: Uint8Array) => void,
): void {
  const codec = PrimitiveCodec.of(service);
  let next = 0;
  do {
    const writer = scratch;
    const first = next;
    const traces: Trace[] = [];
    writer.pos = 0;
    try {
      for (let item = items[next]; item; item = items[++next]) {
        const before = writer.pos;
        if (next > first && before + costOf(item.primitive) > size) break;
        codec.write(item.primitive, writer.uint32(PRIMITIVES_TAG).fork());
        writer.ldelim();
        const { cause } = item;
        if (cause) {
          traces[0] = { index: next - first, traceparent: formatTraceparent(cause), secret: cause.secret };
          envelopes.write({ traces }, writer);
        }
        if (next > first && writer.pos > size) {
          writer.pos = before;
          break;
        }
      }
      envelopes.write(header(writer.pos, next - first, next >= items.length), writer);
    } catch (error) {
      scratch = new protobuf.Writer();
      throw error;
    }
    const envelope = Buffer.allocUnsafe(writer.pos);
    writer.finishInto(envelope, 0);
    if (writer.pos > 4 * BATCH_SIZE) scratch = new protobuf.Writer();
    emit(envelope);
  } while (next < items.length);
}

/** The items of an envelope. Those without a trace of their own take `fallback`. Throws `DecodeError`. */
export function unpack<P extends Primitive>(service: Service<P>, envelope: Envelope, fallback: Cause): Item<P>[] {
  const codec = PrimitiveCodec.of(service);
  const items = envelope.primitives.map((encoded) => ({ primitive: codec.decode(encoded), cause: fallback }));
  for (const { index, traceparent, secret } of envelope.traces) {
    const item = items[index];
    if (item) item.cause = parseTraceparent(traceparent, secret);
  }
  return items;
}

/** A program that is not ours may put the trace context in a NATS header, whose case a proxy may change. */
export function causeInHeaders({ headers }: Msg): Cause {
  return headers ? parseTraceparent(headers.get('traceparent', Match.IgnoreCase)) : null;
}
