import { OctetReader, toHex, type Dissection, type Dissector, type Field } from '@septet/core';
import {
  ADDRESS_LENGTH,
  BROADCAST,
  FCS_LENGTH,
  HEADER_LENGTH,
  isLocallyAdministered,
} from '@septet/osi/codecs/ethernet';
import { isMulticast, LLC_HEADER_LENGTH, NETWORK_LSAP } from '@septet/osi/codecs/ethernet';
import { decodeFrame } from './decode.ts';
import { UNNUMBERED_INFORMATION } from './frame.ts';

const POLL_FINAL = 0x10;
/** Real LANs also carry the other frames of IEEE 802.2. */
const UNNUMBERED: Readonly<Record<number, string>> = { [UNNUMBERED_INFORMATION]: 'UI', 0xaf: 'XID', 0xe3: 'TEST' };

const hex = (octet: number): string => toHex(Uint8Array.of(octet));

/** The LLC data unit between two offsets. */
function dissectLlc(pdu: Uint8Array, start: number, end: number): Dissection {
  const reader = new OctetReader(pdu, start, end);
  const [destination, source, control] = [reader.uint8(), reader.uint8(), reader.uint8()];
  const type = (control & 1) === 0 ? 'I' : (control & 2) === 0 ? 'S' : (UNNUMBERED[control & ~POLL_FINAL] ?? 'U');
  const data = { offset: reader.offset, length: reader.remaining };
  return {
    protocol: 'llc',
    type,
    summary: `${type} LSAP ${hex(source)} > ${hex(destination)}`,
    fields: [
      { name: 'destination LSAP', offset: start, length: 1, value: destination },
      { name: 'source LSAP', offset: start + 1, length: 1, value: source },
      { name: 'control', offset: start + 2, length: 1, value: control },
    ],
    payloads: type === 'UI' ? [destination === NETWORK_LSAP ? { ...data, protocol: 'clnp' } : data] : [],
  };
}

function addressField(name: string, offset: number, value: string): Field {
  const kind = value === BROADCAST ? 'broadcast' : isMulticast(value) ? 'multicast' : 'individual';
  const children = [
    { name: 'kind', offset, length: 1, value: kind },
    { name: 'administration', offset, length: 1, value: isLocallyAdministered(value) ? 'local' : 'global' },
  ];
  return { name, offset, length: ADDRESS_LENGTH, value, children };
}

/** An LLC data unit on its own, as captures hold it once the framing is taken off. */
export const llcDissector: Dissector = { protocol: 'llc', dissect: (pdu) => dissectLlc(pdu, 0, pdu.length) };

/** A whole frame, with its check sequence. */
export const frameDissector: Dissector = {
  protocol: 'ecma82',
  hasNoSecrets: true,
  types: ['I', 'S', 'U', ...Object.values(UNNUMBERED)],
  fields: [
    'destination',
    'source',
    'kind',
    'administration',
    'length',
    'destination LSAP',
    'source LSAP',
    'control',
    'padding',
    'frame check sequence',
  ],
  dissect(pdu) {
    const { destination, source, lsdu } = decodeFrame(pdu);
    const length = LLC_HEADER_LENGTH + lsdu.length;
    const padAt = HEADER_LENGTH + length;
    const checkAt = pdu.length - FCS_LENGTH;
    const llc = dissectLlc(pdu, HEADER_LENGTH, padAt);
    return {
      ...llc,
      protocol: 'ecma82',
      summary: `UI to ${destination}`,
      fields: [
        addressField('destination', 0, destination),
        addressField('source', ADDRESS_LENGTH, source),
        { name: 'length', offset: HEADER_LENGTH - 2, length: 2, value: length },
        ...llc.fields,
        ...(padAt < checkAt ? [{ name: 'padding', offset: padAt, length: checkAt - padAt }] : []),
        { name: 'frame check sequence', offset: checkAt, length: FCS_LENGTH, value: toHex(pdu.subarray(checkAt)) },
      ],
    };
  },
};
