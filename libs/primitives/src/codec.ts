import { DecodeError, EncodeError, type Primitive, type Service } from '@septet/core';
import protobuf, { type Reader, type Type, type Writer } from 'protobufjs/light.js';
import { primitiveName } from './naming.ts';
import { messageType } from './schema.ts';
import { Shape, type Values } from './shape.ts';

interface Variant {
  readonly name: string;
  readonly tag: number;
  readonly type: Type;
  readonly shape: Shape;
}

const LENGTH_DELIMITED = 2;
const codecs = new Map<string, PrimitiveCodec>();

/** The primitives of one service, to and from their protobuf encoding. */
export class PrimitiveCodec<P extends Primitive = Primitive> {
  private readonly byName = new Map<string, Variant>();
  private readonly byTag = new Map<number, Variant>();

  static of<P extends Primitive>(service: Service<P>): PrimitiveCodec<P> {
    if (!codecs.has(service.message)) codecs.set(service.message, new PrimitiveCodec(service));
    return codecs.get(service.message) as PrimitiveCodec<P>;
  }

  private constructor(private readonly service: Service) {
    for (const field of messageType(service.message).fieldsArray) {
      const type = field.resolve().resolvedType as Type;
      const tag = (field.id << 3) | LENGTH_DELIMITED;
      const variant = { name: primitiveName(field.name), tag, type, shape: Shape.of(type) };
      this.byName.set(variant.name, variant);
      this.byTag.set(tag, variant);
    }
  }

  shapeOf(primitive: P): Shape {
    return this.variantOf(primitive).shape;
  }

  encode(primitive: P): Uint8Array {
    const writer = new protobuf.Writer();
    this.write(primitive, writer);
    return writer.finish();
  }

  /** Appends the service's message, holding this primitive, to what the writer has. */
  write(primitive: P, writer: Writer): void {
    const { tag, type, shape } = this.variantOf(primitive);
    type.encode(shape.toWire(primitive as Values), writer.uint32(tag).fork()).ldelim();
  }

  decode(encoded: Uint8Array): P {
    return this.read(new protobuf.Reader(plainView(encoded)), encoded.length);
  }

  /** Reads the service's message from the reader's position up to `end`. Long octet strings are views, not copies. */
  read(reader: Reader, end: number): P {
    try {
      const variant = reader.pos < end ? this.byTag.get(reader.uint32()) : undefined;
      if (!variant) throw new DecodeError(`the message holds no primitive of the ${this.service.name} service`);
      const message = variant.type.decode(reader, reader.uint32()) as unknown as Values;
      if (reader.pos !== end) throw new DecodeError('the message does not hold exactly one primitive');
      return variant.shape.toPlain(message, { name: variant.name }) as unknown as P;
    } catch (error) {
      if (error instanceof DecodeError) throw error;
      throw new DecodeError(`malformed primitive: ${(error as Error).message}`, reader.pos);
    }
  }

  private variantOf({ name }: Primitive): Variant {
    const variant = this.byName.get(name);
    if (!variant) throw new EncodeError(`The ${this.service.name} service has no primitive ${name}`);
    return variant;
  }
}

/** A Node.js `Buffer` differs from a `Uint8Array` in that its `slice` does not copy, so machines never get one. */
export function plainView(octets: Uint8Array): Uint8Array {
  return new Uint8Array(octets.buffer, octets.byteOffset, octets.length);
}

export interface MessageCodec<T> {
  /** Parameters that are left out take their defaults. */
  encode(value: Partial<T>): Uint8Array;
  write(value: Partial<T>, writer: Writer): void;
  /** Throws `DecodeError`. */
  decode(encoded: Uint8Array): T;
}

/** A codec for any other message of `proto/`, typed by its generated interface. */
export function messageCodec<T>(name: string): MessageCodec<T> {
  const type = messageType(name);
  const shape = Shape.of(type);
  return {
    encode: (value) => type.encode(shape.toWire(value as Values)).finish(),
    write: (value, writer) => void type.encode(shape.toWire(value as Values), writer),
    decode(encoded) {
      try {
        return shape.toPlain(type.decode(new protobuf.Reader(plainView(encoded))) as unknown as Values) as T;
      } catch (error) {
        throw new DecodeError(`malformed ${type.name}: ${(error as Error).message}`);
      }
    },
  };
}
