import { DecodeError, type Dissector } from '@septet/core';
import { TPKT_HEADER_LENGTH, tpktLength } from './tpkt.ts';

/** Explains one whole TPKT. */
export const tpktDissector: Dissector = {
  protocol: 'tpkt',
  dissect(pdu) {
    const length = tpktLength(pdu);
    if (length !== pdu.length) throw new DecodeError(`the length field does not match the ${pdu.length} octets`, 2);
    return {
      protocol: 'tpkt',
      type: 'TPKT',
      summary: `TPKT ${length} octets`,
      fields: [
        { name: 'version', offset: 0, length: 1, value: pdu[0] },
        { name: 'reserved', offset: 1, length: 1, value: pdu[1] },
        { name: 'length', offset: 2, length: 2, value: length },
      ],
      payloads: [{ offset: TPKT_HEADER_LENGTH, length: length - TPKT_HEADER_LENGTH, protocol: 'cotp' }],
    };
  },
};
