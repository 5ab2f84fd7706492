import { concat, EMPTY, EncodeError } from '@septet/core';
import { ASN1Construction, BERElement, ObjectIdentifier } from 'asn1-ts';
import { classOf, numberOf, UNIVERSAL, type Tag } from './tags.ts';

/** A member of a constructed element. One that is `undefined` or `false` is left out, as OPTIONAL ones are. */
export type Member = Uint8Array | undefined | false;

const OBJECT_IDENTIFIER = /^([01]\.[1-3]?\d|2\.(0|[1-9]\d{0,8}))(\.(0|[1-9]\d{0,8})){0,22}$/;

/** The library writes every header and value from this one object. Lengths are always definite. */
const writing = new BERElement();

function finish(tag: Tag, construction = ASN1Construction.primitive): Uint8Array {
  writing.tagClass = classOf(tag);
  writing.tagNumber = numberOf(tag);
  writing.construction = construction;
  return concat(writing.toBuffers());
}

/** An OCTET STRING, or with another tag, any primitive element. */
export function octets(contents: Uint8Array, tag: Tag = UNIVERSAL.octetString): Uint8Array {
  writing.value = contents as Uint8Array<ArrayBuffer>;
  return finish(tag);
}

/** A SEQUENCE or SET with an implicit tag, or an explicit tag round one element. */
export function constructed(tag: Tag, members: readonly Member[]): Uint8Array {
  writing.value = concat(members.filter((member) => member instanceof Uint8Array)) as Uint8Array<ArrayBuffer>;
  return finish(tag, ASN1Construction.constructed);
}

export const sequence = (members: readonly Member[]): Uint8Array => constructed(UNIVERSAL.sequence, members);

export const nothing = (tag: Tag = UNIVERSAL.null): Uint8Array => octets(EMPTY, tag);

export const text = (value: string, tag: Tag = UNIVERSAL.visibleString): Uint8Array => octets(Buffer.from(value), tag);

export function boolean(value: boolean, tag: Tag = UNIVERSAL.boolean): Uint8Array {
  writing.boolean = value;
  return finish(tag);
}

export function integer(value: number | bigint, tag: Tag = UNIVERSAL.integer): Uint8Array {
  if (typeof value === 'number' && !Number.isSafeInteger(value)) throw new EncodeError(`${value} is not an integer`);
  writing.integer = value;
  return finish(tag);
}

export function bits(value: readonly boolean[], tag: Tag = UNIVERSAL.bitString): Uint8Array {
  writing.bitString = Uint8ClampedArray.from(value, Number);
  return finish(tag);
}

/** Whether the text is an object identifier with dots, of at most 24 arcs that are each below 10^9. */
export const isOid = (value: string): boolean => OBJECT_IDENTIFIER.test(value);

export function oid(value: string, tag: Tag = UNIVERSAL.objectIdentifier): Uint8Array {
  if (!isOid(value)) throw new EncodeError(`${JSON.stringify(value)} is not an object identifier, such as 1.1.1.999.1`);
  writing.objectIdentifier = ObjectIdentifier.fromString(value);
  return finish(tag);
}
