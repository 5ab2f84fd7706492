import type { Dissector } from '@septet/core';
import {
  decodePiu,
  formatAddress,
  HEADER_FIELDS,
  HEADER_LENGTH,
  headerFields,
  layOut,
  terminationOf,
} from '@septet/rpcnet/codecs/piu';

/** The switch reads only the transmission header. */
export const packetDissector: Dissector = {
  protocol: 'rpcnet-packet',
  hasNoSecrets: true,
  types: ['PIU'],
  fields: [...HEADER_FIELDS, 'text'],
  carried: (pdu) => [
    { octets: pdu, protocol: terminationOf(decodePiu(pdu).destination) === 0 ? 'rpcnet-nsm' : 'rpcnet-sh' },
  ],
  dissect(pdu) {
    const piu = decodePiu(pdu);
    return {
      protocol: 'rpcnet-packet',
      type: 'PIU',
      summary: `PIU ${piu.sequence} from ${formatAddress(piu.origin)} to ${formatAddress(piu.destination)}`,
      fields: [...headerFields(piu), ...layOut(HEADER_LENGTH, [['text', piu.text.length, undefined, 'userData']])],
      payloads: [],
    };
  },
};
