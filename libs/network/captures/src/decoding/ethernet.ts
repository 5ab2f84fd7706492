import { between, type Scope } from './scope.ts';

export const ADDRESS_LENGTH = 6;
const HEX = Array.from({ length: 256 }, (_, octet) => octet.toString(16).padStart(2, '0'));

/** The station address at an offset, in lower case with colons. */
export function addressAt(octets: Uint8Array, offset: number): string {
  let text = HEX[octets[offset] ?? 0] ?? '';
  for (let at = offset + 1; at < offset + ADDRESS_LENGTH; at++) text += `:${HEX[octets[at] ?? 0]}`;
  return text;
}

/** The scope of a frame that has its destination's address, and then its source's, at an offset. */
export function betweenStations(scope: Scope, frame: Uint8Array, offset = 0): Scope {
  return between(scope, addressAt(frame, offset + ADDRESS_LENGTH), addressAt(frame, offset));
}

/** Whether the field after the addresses holds a length, and not a type. */
export const isLength = (field: number): boolean => field < 1518;
