import { dissect, type Dissector } from '../dissection.ts';
import type { Rule } from './rule.ts';
import { fieldsNamed, type Sighting } from './search.ts';

type Target = NonNullable<Sighting['target']>;

/** Inverts bits, which are numbered from the lowest of the last place. */
function invert(octets: Uint8Array, places: readonly number[], bits: readonly number[]): Uint8Array {
  const damaged = new Uint8Array(octets);
  for (const bit of bits) {
    const at = places.at(-1 - (bit >> 3)) as number;
    damaged[at] = (damaged[at] ?? 0) ^ (1 << (bit & 7));
  }
  return damaged;
}

/** Several fields may share an octet. A field's own bits are those that change what the dissector shows for it. */
function ownBits(dissector: Dissector, { pdu, field, places }: Target, bits: readonly number[]): number[] {
  const inPdu = places.map((_, index) => field.offset + field.length - places.length + index);
  return bits.filter((bit) => {
    const { fields } = dissect(dissector, invert(pdu, inPdu, [bit]));
    return fieldsNamed(fields, field.name).some(
      ({ offset, value }) => offset === field.offset && value !== field.value,
    );
  });
}

/** A copy of a primitive's octets, with a field of a PDU in them corrupted. */
export function damage(octets: Uint8Array, { mask, bits = 1 }: Rule, dissector: Dissector, target: Target): Uint8Array {
  const all = Array.from({ length: 8 * target.places.length }, (_, bit) => bit);
  const chosen =
    mask === undefined
      ? [...new Set([...ownBits(dissector, target, all), ...all])].slice(0, bits)
      : all.filter((bit) => (mask >>> bit) & 1);
  return invert(octets, target.places, chosen);
}
