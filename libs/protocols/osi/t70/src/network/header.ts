import { DecodeError, OctetWriter, type Dissector } from '@septet/core';

const HEADER_LENGTH = 2;
const MORE = 0x80;
/** The figure that placed the Q bit is lost. We send 0 there, and take no notice of it. */
const QUALIFIER = 0x40;

export interface NetworkBlock {
  readonly more: boolean;
  readonly userData: Uint8Array;
}

/** A terminal never sets M (3.3.3.3.1). */
export function encodeNetworkBlock(userData: Uint8Array): Uint8Array {
  return new OctetWriter(HEADER_LENGTH + userData.length)
    .uint8(HEADER_LENGTH - 1)
    .uint8(0)
    .octets(userData)
    .finish();
}

/** Table D.1: only the length and the first octet can be wrong. */
export function decodeNetworkBlock(octets: Uint8Array): NetworkBlock {
  if (octets.length <= HEADER_LENGTH) throw new DecodeError('A network block has at least three octets');
  if (octets[0] !== HEADER_LENGTH - 1) throw new DecodeError('The length indicator of a network block is 1');
  return { more: ((octets[1] as number) & MORE) !== 0, userData: octets.subarray(HEADER_LENGTH) };
}

export const t70NetworkDissector: Dissector = {
  protocol: 't70-network',
  types: ['DATA'],
  fields: ['length indicator', 'M', 'Q'],
  carried: (octets) => [{ octets: octets.subarray(HEADER_LENGTH), more: decodeNetworkBlock(octets).more }],
  dissect(octets) {
    const { more, userData } = decodeNetworkBlock(octets);
    return {
      protocol: 't70-network',
      type: 'DATA',
      summary: more ? 'DATA M' : 'DATA',
      fields: [
        { name: 'length indicator', offset: 0, length: 1, value: 1 },
        { name: 'M', offset: 1, length: 1, value: more },
        { name: 'Q', offset: 1, length: 1, value: ((octets[1] as number) & QUALIFIER) !== 0 },
      ],
      payloads: [{ offset: HEADER_LENGTH, length: userData.length, ...(!more && { protocol: 't70' }) }],
    };
  },
};
