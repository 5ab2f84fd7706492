import { DecodeError } from '@septet/core';
import type { Diagnostic } from '@septet/primitives/presentation';
import { readDiagnostic, writeDiagnostic } from './diagnostic.ts';

/** PP-DISCONNECT-RQ has three octets and no type. Its first bit says which of these it holds (3.3.2.4). */
export type Disconnect = { readonly transparentData: Uint8Array } | { readonly diagnostic: Diagnostic };

const DESIGNATOR = 0x80;

export function encodeDisconnect(message: Disconnect): Uint8Array {
  if ('transparentData' in message) return withoutDesignator(message.transparentData);
  const { diagnostic } = message;
  const [first = 0, second = 0] = writeDiagnostic({ ...diagnostic, supplements: [] });
  return Uint8Array.of(DESIGNATOR | first, second, diagnostic.supplements[0]?.messageType ?? 0);
}

export function decodeDisconnect(octets: Uint8Array): Disconnect {
  const [first = 0, , messageType] = octets;
  if (!(first & DESIGNATOR)) return { transparentData: octets };
  if (octets.length !== 3) throw new DecodeError('a special diagnostic must be three octets');
  const diagnostic = readDiagnostic(withoutDesignator(octets.subarray(0, 2)));
  return { diagnostic: { ...diagnostic, supplements: messageType ? [{ messageType }] : [] } };
}

function withoutDesignator(octets: Uint8Array): Uint8Array {
  return octets.map((octet, index) => (index === 0 ? octet & ~DESIGNATOR : octet));
}
