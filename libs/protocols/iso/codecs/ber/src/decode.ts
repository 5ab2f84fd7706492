import { concat, DecodeError } from '@septet/core';
import { ASN1Construction, BERElement } from 'asn1-ts';
import { classOf, nameOfTag, numberOf, tagOf, UNIVERSAL, type Tag } from './tags.ts';

/** Elements nest no deeper than this within one PDU. */
export const MAX_DEPTH = 128;
/** An INTEGER has at most this many octets: enough for 128 bits without a sign. */
export const MAX_INTEGER_OCTETS = 17;
export const MAX_IDENTIFIER_OCTETS = 128;

const END_OF_CONTENTS = 2;
const INDEFINITE = 0x80;
const CONSTRUCTED = 0x20;
const HIGH_TAG = 0x1f;
const NO_CHILDREN: readonly Element[] = [];

/** The library reads every header and value into this one object, which costs far less than one for each. */
const reading = new BERElement();

/** The octets of one PDU. Most are read without ever needing the `Buffer`, which is dear to make. */
class Source {
  private made: Buffer | undefined;

  constructor(readonly octets: Uint8Array) {}

  /** For text, and for the library, which slices what it reads: a `Buffer`'s slice is not a copy. */
  get buffer(): Buffer {
    return (this.made ??= Buffer.from(this.octets.buffer, this.octets.byteOffset, this.octets.length));
  }
}

/**
 * One element of a BER encoding (X.690), and where it lies. Its members are read when they are first asked for, so a
 * layer does not pay for, or stumble over, what belongs to the layer above. Every fault is a `DecodeError`.
 */
export class Element {
  readonly tag: Tag;
  readonly constructed: boolean;
  /** Of the whole element, from its tag. With `offset`, this makes it a dissector's `Extent`. */
  readonly length: number;
  /** Where its contents start and end. */
  readonly start: number;
  readonly end: number;
  private members: readonly Element[] | undefined;

  constructor(
    private readonly source: Source,
    readonly offset: number,
    limit: number,
    readonly depth: number,
  ) {
    const first = source.octets[offset] ?? HIGH_TAG;
    const size = source.octets[offset + 1] ?? INDEFINITE;
    this.members = undefined;
    // Nearly every element has a header of two octets, for which the library's two slices would be most of the work.
    if (size < INDEFINITE && (first & HIGH_TAG) !== HIGH_TAG && offset + 2 + size <= limit) {
      this.tag = tagOf(first >> 6, first & HIGH_TAG);
      this.constructed = (first & CONSTRUCTED) !== 0;
      this.length = 2 + size;
      this.start = offset + 2;
      this.end = this.start + size;
      return;
    }
    this.length = readHeader(source.buffer, offset, limit);
    this.tag = tagOf(reading.tagClass, reading.tagNumber);
    this.constructed = reading.construction === ASN1Construction.constructed;
    this.end =
      offset + this.length - (source.octets[lengthOffset(source.octets, offset)] === INDEFINITE ? END_OF_CONTENTS : 0);
    this.start = this.end - reading.value.length;
  }

  /** The number of its tag if that is context-specific, and otherwise -1: what a CHOICE switches on. */
  get choice(): number {
    return classOf(this.tag) === 2 ? numberOf(this.tag) : -1;
  }

  /** A view of the whole element. */
  get encoding(): Uint8Array {
    return this.view(this.offset, this.offset + this.length);
  }

  /** A view of its contents. */
  get contents(): Uint8Array {
    return this.view(this.start, this.end);
  }

  get children(): readonly Element[] {
    if (this.members) return this.members;
    if (!this.constructed) throw this.fault('must be constructed');
    if (this.start === this.end) return NO_CHILDREN;
    if (this.depth >= MAX_DEPTH) throw this.fault(`nests deeper than ${MAX_DEPTH}`);
    const first = new Element(this.source, this.start, this.end, this.depth + 1);
    // Most have one member, and an array that starts empty grows to sixteen places.
    const members = [first];
    for (let at = this.start + first.length; at < this.end;) {
      const member = new Element(this.source, at, this.end, this.depth + 1);
      members.push(member);
      at += member.length;
    }
    return (this.members = members);
  }

  /** The element inside an explicit tag. */
  get inner(): Element {
    const { 0: first, length } = this.children;
    if (!first || length > 1) throw this.fault('must hold exactly one element');
    return first;
  }

  find(tag: Tag): Element | undefined {
    for (const child of this.children) if (child.tag === tag) return child;
    return undefined;
  }

  /** A mandatory member. `name` is for the error. */
  need(tag: Tag, name: string): Element {
    const member = this.find(tag);
    if (!member) throw this.fault(`lacks its ${name}`);
    return member;
  }

  /** A mandatory member by position. */
  at(index: number, name: string): Element {
    const member = this.children[index];
    if (!member) throw this.fault(`lacks its ${name}`);
    return member;
  }

  boolean(): boolean {
    return this.source.octets[this.start + this.primitiveLength('BOOLEAN', 1) - 1] !== 0;
  }

  /** An INTEGER that a number holds exactly. Devices pad integers, so needless leading octets are accepted. */
  integer(): number {
    const length = this.primitiveLength('INTEGER', MAX_INTEGER_OCTETS);
    let value = ((this.source.octets[this.start] ?? 0) << 24) >> 24;
    for (let at = this.start + 1; at < this.start + length; at++) value = value * 256 + (this.source.octets[at] ?? 0);
    if (!Number.isSafeInteger(value)) throw this.fault('is too large');
    return value;
  }

  bigint(): bigint {
    const length = this.primitiveLength('INTEGER', MAX_INTEGER_OCTETS);
    return BigInt.asIntN(8 * length, BigInt(`0x${this.source.buffer.toString('hex', this.start, this.end)}`));
  }

  /** An OCTET STRING, joined if it came in pieces. */
  octets(): Uint8Array {
    return this.constructed ? concat(this.children.map((piece) => piece.octets())) : this.contents;
  }

  /** A character string of any of the types whose octets are ASCII or UTF-8. */
  text(): string {
    return this.constructed
      ? Buffer.from(this.octets()).toString()
      : this.source.buffer.toString('utf8', this.start, this.end);
  }

  /** A BIT STRING, from bit 0. */
  bits(): boolean[] {
    if (this.constructed) return this.children.flatMap((piece) => piece.bits());
    const unused = this.source.octets[this.start] ?? 0;
    if (this.start === this.end || unused > 7) throw this.fault('is not a BIT STRING');
    const bits = [];
    for (let bit = 8; bit < 8 * (this.end - this.start) - unused; bit++) {
      bits.push(((this.source.octets[this.start + (bit >> 3)] ?? 0) & (0x80 >> (bit & 7))) !== 0);
    }
    return bits;
  }

  /** An OBJECT IDENTIFIER, with dots. */
  oid(): string {
    this.primitiveLength('OBJECT IDENTIFIER', MAX_IDENTIFIER_OCTETS);
    reading.construction = ASN1Construction.primitive;
    reading.value = this.contents as Uint8Array<ArrayBuffer>;
    try {
      return reading.objectIdentifier.toString();
    } catch {
      throw this.fault('is not an OBJECT IDENTIFIER');
    }
  }

  /** An error about this element, such as `fault('is not a name')`. It quotes none of the contents. */
  fault(complaint: string): DecodeError {
    const name = this.tag === UNIVERSAL.sequence ? 'the SEQUENCE' : `the element ${nameOfTag(this.tag)}`;
    return new DecodeError(`${name} at offset ${this.offset} ${complaint}`, this.offset);
  }

  private primitiveLength(type: string, most: number): number {
    const length = this.end - this.start;
    if (this.constructed || length < 1 || length > most) throw this.fault(`is no ${type} of 1 to ${most} octets`);
    return length;
  }

  private view(start: number, end: number): Uint8Array {
    return this.source.octets.subarray(start, end);
  }
}

/** Gives the length of the whole element, and leaves the rest in `reading`. */
function readHeader(source: Buffer, offset: number, limit: number): number {
  try {
    return reading.fromBytes(source.subarray(offset, limit));
  } catch {
    throw new DecodeError(`the element at offset ${offset} is cut short, or has a bad tag or length`, offset);
  }
}

function lengthOffset(source: Uint8Array, offset: number): number {
  let at = offset + 1;
  if (((source[offset] ?? 0) & HIGH_TAG) === HIGH_TAG) while ((source[at++] ?? 0) & 0x80);
  return at;
}

/** How long the first element says that it is, though its end may be missing. It is 0 for the indefinite form. */
export function declaredLength(octets: Uint8Array): number {
  const at = lengthOffset(octets, 0);
  const first = octets[at] ?? INDEFINITE;
  if (first <= INDEFINITE) return first === INDEFINITE ? 0 : at + 1 + first;
  const start = at + 1 + first - INDEFINITE;
  return start + octets.subarray(at + 1, start).reduce((length, octet) => length * 256 + octet, 0);
}

/** Reads the element at `offset`, whatever follows it. */
export function decodeFirst(octets: Uint8Array, offset = 0): Element {
  // Views of a `Buffer` would be buffers, which are no plain data.
  const plain = octets instanceof Buffer ? new Uint8Array(octets.buffer, octets.byteOffset, octets.length) : octets;
  return new Element(new Source(plain), offset, octets.length, 1);
}

/** Reads octets that are exactly one element. */
export function decode(octets: Uint8Array): Element {
  const element = decodeFirst(octets);
  if (element.length < octets.length) throw element.fault(`is followed by ${octets.length - element.length} octets`);
  return element;
}

/** Whether the octets are exactly one element, judging by its header. */
export function isElement(octets: Uint8Array): boolean {
  try {
    return decodeFirst(octets).length === octets.length;
  } catch {
    return false;
  }
}
