import { DecodeError } from '@septet/core';
import { addressOf, decodePiu, encodePiu, ONLY_SEGMENT } from '@septet/rpcnet/codecs/piu';

/** A reconfiguration message (3.3.1): a packet from one n00 to its neighbour's. */
export interface Update {
  /** UPN. */
  readonly number: number;
  /** To each node, in node order. */
  readonly distances: readonly number[];
}

export function encodeUpdate(from: number, to: number, { number, distances }: Update): Uint8Array {
  const text = Uint8Array.of(number, ...distances);
  return encodePiu({
    destination: addressOf(to),
    origin: addressOf(from),
    sequence: 0,
    flags: ONLY_SEGMENT,
    unit: 0,
    text,
  });
}

export function decodeUpdate(packet: Uint8Array): Update {
  const [number, ...distances] = decodePiu(packet).text;
  if (number === undefined) throw new DecodeError('the update is empty');
  return { number, distances };
}
