export const EMPTY: Uint8Array = new Uint8Array(0);

const SLAB_SIZE = 256 * 1024;
/** V8 keeps arrays up to this size on its own heap, where they are cheap to make. */
const LARGEST_ON_HEAP = 64;
let slab = new ArrayBuffer(0);
let slabUsed = 0;

/**
 * Zeroed octets for a PDU, many times cheaper than `new Uint8Array`. The result shares its backing store with other
 * results, so `slice()` whatever is kept for the life of a connection.
 */
export function allocate(length: number): Uint8Array {
  if (length <= LARGEST_ON_HEAP || length > SLAB_SIZE / 8) return new Uint8Array(length);
  if (slabUsed + length > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_SIZE);
    slabUsed = 0;
  }
  const octets = new Uint8Array(slab, slabUsed, length);
  slabUsed += (length + 7) & ~7;
  return octets;
}

/** Joins the parts. A single part is returned as it is, since octets are never changed once they are sent. */
export function concat(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1 && parts[0]) return parts[0];
  let length = 0;
  for (const part of parts) length += part.length;
  const whole = allocate(length);
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** Cuts octets into pieces of at most `size`. Empty input gives one empty piece. */
export function split(octets: Uint8Array, size: number): Uint8Array[] {
  if (octets.length <= size) return [octets];
  const pieces: Uint8Array[] = [];
  for (let offset = 0; offset < octets.length; offset += size) pieces.push(octets.subarray(offset, offset + size));
  return pieces;
}

export function equalOctets(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** Reads hexadecimal octets, such as `'0A e1 00'`. */
export function bytes(hexadecimal: string): Uint8Array {
  const digits = hexadecimal.replace(/\s/g, '');
  if (!/^[0-9a-f]*$/i.test(digits) || digits.length % 2 !== 0) {
    throw new RangeError(`${JSON.stringify(hexadecimal)} is not a sequence of hexadecimal octets`);
  }
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

const HEX_PAIRS = Array.from({ length: 256 }, (_, value) => value.toString(16).padStart(2, '0'));

export function toHex(octets: Uint8Array, separator = ''): string {
  let text = '';
  for (const octet of octets) text += (text && separator) + (HEX_PAIRS[octet] ?? '');
  return text;
}

/** FNV-1a. It is the same in every process and release, so replicas agree on where a key belongs. */
export function hash(key: string | Uint8Array): number {
  let value = 0x811c9dc5;
  for (let index = 0; index < key.length; index++) {
    value = Math.imul(value ^ (typeof key === 'string' ? key.charCodeAt(index) : (key[index] ?? 0)), 0x01000193);
  }
  return value >>> 0;
}
