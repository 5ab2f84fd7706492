import { DecodeError, EncodeError, type Primitive, type Service } from '@septet/core';
import protobuf, { type Type } from 'protobufjs';
import { beginDelimited, endDelimited } from './delimiting.ts';
import { primitiveName } from './naming.ts';
import { messageType } from './schema.ts';
import { Shape, type Values } from './shape.ts';
import { compileReader, compileWriter, type ReadShortcut, type WriteShortcut } from './shortcut.ts';

const { Reader, Writer } = protobuf;

/** One message type, to and from plain data. Its shortcuts are compiled when they are first needed. */
class Coder {
  readonly shape: Shape;
  private readShortcut: ReadShortcut | undefined;
  private writeShortcut: WriteShortcut | undefined;

  constructor(
    private readonly type: Type,
    private readonly fixed: Record<string, string> = {},
  ) {
    this.shape = Shape.of(type);
  }

  /** Reads all that the reader has left. */
  read(reader: protobuf.Reader): Values {
    const start = reader.pos;
    const plain = (this.readShortcut ??= compileReader(this.type, this.shape, this.fixed))(reader);
    if (plain) return plain;
    reader.pos = start;
    return this.shape.toPlain(this.type.decode(reader) as unknown as Values, Object.assign({}, this.fixed));
  }

  write(plain: Values, writer: protobuf.Writer): protobuf.Writer {
    const written = (this.writeShortcut ??= compileWriter(this.type, this.shape))(plain, writer);
    return written ? writer : this.type.encode(this.shape.toWire(plain), writer);
  }
}

interface Variant {
  readonly tag: number;
  readonly coder: Coder;
}

const LENGTH_DELIMITED = 2;
const codecs = new WeakMap<Service, PrimitiveCodec>();

/** The primitives of one service, to and from their protobuf encoding. */
export class PrimitiveCodec<P extends Primitive = Primitive> {
  private readonly byName = new Map<string, Variant>();
  private readonly byTag = new Map<number, Variant>();

  static of<P extends Primitive>(service: Service<P>): PrimitiveCodec<P> {
    if (!codecs.has(service)) codecs.set(service, new PrimitiveCodec(service));
    return codecs.get(service) as PrimitiveCodec<P>;
  }

  private constructor(private readonly service: Service) {
    if (!service.protos) throw new TypeError(`The ${service.name} service has no proto. Make it with defineService.`);
    for (const field of messageType(service.protos, service.message).fieldsArray) {
      const type = field.resolve().resolvedType as Type;
      const tag = (field.id << 3) | LENGTH_DELIMITED;
      const name = primitiveName(field.name);
      const variant = { tag, coder: new Coder(type, { name }) };
      this.byName.set(name, variant);
      this.byTag.set(tag, variant);
    }
  }

  shapeOf(primitive: P): Shape {
    return this.variantOf(primitive).coder.shape;
  }

  encode(primitive: P): Uint8Array {
    const writer = new Writer();
    this.write(primitive, writer);
    return writer.finish();
  }

  /** Appends the service's message, holding this primitive, to what the writer has. */
  write(primitive: P, writer: protobuf.Writer): void {
    const { tag, coder } = this.variantOf(primitive);
    coder.write(primitive as Values, writer.uint32(tag).fork()).ldelim();
  }

  /** The same as a field of another message, after its tag. It is quickest if `size` is a little too large. */
  writeDelimited(primitive: P, writer: protobuf.Writer, size: number): void {
    const { tag, coder } = this.variantOf(primitive);
    const outer = beginDelimited(writer, size);
    const inner = beginDelimited(writer.uint32(tag), size);
    coder.write(primitive as Values, writer);
    endDelimited(writer, inner, size);
    endDelimited(writer, outer, size);
  }

  /** Long octet strings are views, not copies. */
  decode(encoded: Uint8Array): P {
    const reader = new Reader(plainView(encoded));
    try {
      const variant = encoded.length > 0 ? this.byTag.get(reader.uint32()) : undefined;
      if (!variant) throw new DecodeError(`the message holds no primitive of the ${this.service.name} service`);
      const length = reader.uint32();
      if (reader.pos + length !== reader.len) throw new DecodeError('the message does not hold exactly one primitive');
      return variant.coder.read(reader) as unknown as P;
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
  if (octets.constructor === Uint8Array) return octets;
  return new Uint8Array(octets.buffer, octets.byteOffset, octets.length);
}

export interface MessageCodec<T> {
  /** Parameters that are left out take their defaults. */
  encode(value: Partial<T>): Uint8Array;
  write(value: Partial<T>, writer: protobuf.Writer): void;
  /** Throws `DecodeError`. */
  decode(encoded: Uint8Array): T;
}

/** A codec for any other message, typed by its generated interface. */
export function messageCodec<T>(protos: readonly string[], name: string): MessageCodec<T> {
  const type = messageType(protos, name);
  const coder = new Coder(type);
  return {
    encode: (value) => coder.write(value, Writer.create()).finish(),
    write: (value, writer) => void coder.write(value, writer),
    decode(encoded) {
      try {
        return coder.read(new Reader(plainView(encoded))) as T;
      } catch (error) {
        throw new DecodeError(`malformed ${type.name}: ${(error as Error).message}`);
      }
    },
  };
}
