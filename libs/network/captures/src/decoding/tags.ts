import type { OctetReader } from '@septet/core';

export const ETHER_TYPES = { ip: 0x0800, ethernet: 0x6558, ppp: 0x880b, mpls: 0x8847, pppoe: 0x8864 } as const;

/** Reads past a header, and gives the type of what follows, or nothing if that cannot be read. */
type Unwrap = (reader: OctetReader) => number | undefined;

/** A tag with this many octets before its own type field. */
const tag =
  (length: number): Unwrap =>
  (reader) => {
    reader.skip(length);
    return reader.uint16();
  };

/** A header of this length before a whole frame. */
const envelope =
  (length: number): Unwrap =>
  (reader) => {
    reader.skip(length);
    return ETHER_TYPES.ethernet;
  };

/** No label says what it carries: IP is told by its version, and a pseudowire's control word by a 0 there. */
const mpls: Unwrap = (reader) => {
  while ((reader.uint32() & 0x100) === 0);
  const version = (reader.peek() ?? 0) >> 4;
  if (version === 4 || version === 6) return ETHER_TYPES.ip;
  return envelope(reader.source[reader.offset] === 0 && reader.source[reader.offset + 1] === 0 ? 4 : 0)(reader);
};

const MACSEC = { channel: 0x20, encrypted: 0x0c } as const;

const macsec: Unwrap = (reader) => {
  const flags = reader.uint8();
  return flags & MACSEC.encrypted ? undefined : tag(flags & MACSEC.channel ? 13 : 5)(reader);
};

/** By the codes of VXLAN-GPE and NSH. */
export const NEXT_PROTOCOLS = [
  undefined,
  ETHER_TYPES.ip,
  ETHER_TYPES.ip,
  ETHER_TYPES.ethernet,
  0x894f,
  ETHER_TYPES.mpls,
];

const serviceHeader: Unwrap = (reader) => {
  const word = reader.uint32();
  reader.skip(4 * ((word >> 16) & 0x3f) - 4);
  return NEXT_PROTOCOLS[word & 0xff];
};

/** What switches, taps and mirror ports put round a frame, by its ethertype. */
export const TAGS: Readonly<Record<number, Unwrap>> = {
  0x8100: tag(2), // VLAN
  0x88a8: tag(2), // Provider VLAN, and its three older numbers
  0x9100: tag(2),
  0x9200: tag(2),
  0x9300: tag(2),
  0x892f: tag(4), // HSR
  0xf1c1: tag(4), // Frame replication, 802.1CB
  0x893f: tag(6), // Port extension, 802.1BR
  0x8926: tag(4), // Cisco VN-Tag
  0x8909: tag(6), // Cisco metadata
  0x8988: tag(6), // Cisco time stamp
  0xdada: tag(6), // Marvell switch tag
  0x8899: (reader) => (reader.peek() === 4 ? tag(6)(reader) : undefined), // Realtek switch tag
  0xd28b: (reader) => tag((reader.uint32() & 0xf0) === 0x20 ? 6 : 8)(reader), // Arista time stamp
  0x88e7: envelope(4), // Provider backbone bridging
  0x8903: envelope(2), // Cisco FabricPath
  0x22f3: (reader) => envelope(4 + 4 * ((reader.uint16() >> 6) & 0x1f))(reader), // TRILL
  0x88e5: macsec,
  0x894f: serviceHeader,
  0x8847: mpls,
  0x8848: mpls,
};

const EVERYDAY: Readonly<Record<number, string>> = {
  0x0806: 'ARP',
  0x8035: 'RARP',
  0x8808: 'flow control',
  0x8809: 'link aggregation',
  0x8863: 'PPPoE discovery',
  0x888e: '802.1X',
  0x8892: 'PROFINET',
  0x88a4: 'EtherCAT',
  0x88b8: 'GOOSE',
  0x88ba: 'sampled values',
  0x88cc: 'LLDP',
  0x88e3: 'MRP',
  0x88f7: 'PTP',
  0x88fb: 'PRP supervision',
  0x9000: 'loop test',
};

export const hex = (code: number): string => code.toString(16).padStart(4, '0');

export function nameOfType(type: number): [kind: string, everyday: boolean] {
  const name = type === 0x88e5 ? 'encrypted MACsec' : EVERYDAY[type];
  return [`ethertype ${hex(type)}${name ? ` (${name})` : ''}`, type in EVERYDAY];
}
