// The ways in which switches and clouds send a mirrored port's frames to a remote analyser, and other tunnels in IP.
import { OctetReader } from '@septet/core';
import { LINK_TYPES } from '../files/packet.ts';
import type { LinkLayers } from './link-layers.ts';
import type { Scope } from './scope.ts';
import { ETHER_TYPES, NEXT_PROTOCOLS } from './tags.ts';

/** Reads past a header, and gives the ethertype of what follows, or nothing if the packet carries no traffic. */
type Unwrap = (reader: OctetReader) => number | undefined;

const header =
  (length: number, type: number): Unwrap =>
  (reader) => {
    reader.skip(length);
    return type;
  };

const GRE_FLAGS = { checksum: 0x8000, key: 0x2000, sequence: 0x1000, acknowledgement: 0x0080 } as const;
const [ERSPAN, ERSPAN_III] = [0x88be, 0x22eb];

const gre: Unwrap = (reader) => {
  const [flags, type] = [reader.uint16(), reader.uint16()];
  for (const flag of Object.values(GRE_FLAGS)) if (flags & flag) reader.skip(4);
  // ERSPAN type I has neither a sequence number nor a header.
  if (type === ERSPAN) return header(flags & GRE_FLAGS.sequence ? 8 : 0, ETHER_TYPES.ethernet)(reader);
  if (type !== ERSPAN_III) return type < ETHER_TYPES.ip ? undefined : type;
  reader.skip(10);
  const last = reader.uint16();
  return header(last & 1 ? 8 : 0, ((last >> 10) & 0x1f) === 2 ? ETHER_TYPES.ip : ETHER_TYPES.ethernet)(reader);
};

const geneve: Unwrap = (reader) => {
  const word = reader.uint32();
  return header(4 + 4 * ((word >> 24) & 0x3f), word & 0xffff)(reader);
};

const vxlanGpe: Unwrap = (reader) => {
  const word = reader.uint32();
  reader.skip(4);
  return word & 0x0400_0000 ? NEXT_PROTOCOLS[word & 0xff] : ETHER_TYPES.ethernet;
};

const gtp: Unwrap = (reader) => {
  const [flags, message] = [reader.uint8(), reader.uint8()];
  if (message !== 0xff) return undefined;
  reader.skip(flags & 0x07 ? 9 : 6);
  if (flags & 0x07) while (reader.uint8() !== 0 && flags & 0x04) reader.skip(4 * reader.uint8() - 2);
  return ETHER_TYPES.ip;
};

const l2tp: Unwrap = (reader) => {
  const flags = reader.uint16();
  if (flags & 0x8000 || (flags & 0xf) !== 2) return undefined;
  reader.skip(4 + (flags & 0x4000 ? 2 : 0) + (flags & 0x0800 ? 4 : 0));
  return header(flags & 0x0200 ? reader.uint16() : 0, ETHER_TYPES.ppp)(reader);
};

const BY_PORT: Readonly<Record<number, Unwrap>> = {
  1701: l2tp,
  2152: gtp,
  4754: gre,
  4789: header(8, ETHER_TYPES.ethernet), // VXLAN
  4790: vxlanGpe,
  6081: geneve,
  6635: header(0, ETHER_TYPES.mpls),
  7932: header(12, ETHER_TYPES.ethernet), // HP's remote mirroring
  8472: header(8, ETHER_TYPES.ethernet), // VXLAN, on the port that Linux uses
  30030: header(8, ETHER_TYPES.ip), // Juniper's packet mirroring
};

const BY_PROTOCOL: Readonly<Record<number, Unwrap>> = {
  47: gre,
  97: header(2, ETHER_TYPES.ethernet), // EtherIP
  137: header(0, ETHER_TYPES.mpls),
  143: header(0, ETHER_TYPES.ethernet),
};

const UDP = 17;
const EVERYDAY: Readonly<Record<number, string>> = {
  1: 'ICMP',
  2: 'IGMP',
  58: 'ICMPv6',
  89: 'OSPF',
  103: 'PIM',
  112: 'VRRP',
};

const TZSP = { port: 37_008, padding: 0, end: 1 } as const;
const TZSP_LINKS: Readonly<Record<number, number>> = {
  1: LINK_TYPES.ethernet,
  4: LINK_TYPES.ppp,
  7: LINK_TYPES.raw,
  18: LINK_TYPES.wlan,
};

/** MikroTik's routers stream their captures in it. */
function explainTzsp(links: LinkLayers, reader: OctetReader, scope: Scope): void {
  const [type, link] = [reader.uint16() & 0xff, reader.uint16()];
  // Only the first two types of message hold a packet.
  if (type > 1) return;
  for (let tag = reader.uint8(); tag !== TZSP.end; tag = reader.uint8()) {
    if (tag !== TZSP.padding) reader.skip(reader.uint8());
  }
  if (!links.frame(TZSP_LINKS[link] ?? -1, reader.rest(), scope)) links.passedOver.add(`TZSP link ${link}`, false);
}

/** Looks into a datagram that is not TCP, or counts it. Throws `DecodeError` on a short one. */
export function explainTunnel(links: LinkLayers, protocol: number, data: Uint8Array, scope: Scope): void {
  const reader = new OctetReader(data);
  let unwrap = BY_PROTOCOL[protocol];
  if (protocol === UDP) {
    const [from, to] = [reader.uint16(), reader.uint16(), reader.uint32()];
    if (to === TZSP.port || (from === TZSP.port && !BY_PORT[to])) return explainTzsp(links, reader, scope);
    unwrap = BY_PORT[to];
    if (!unwrap) return links.passedOver.add(`UDP port ${Math.min(from, to)}`, true);
  }
  if (!unwrap) return links.passedOver.add(EVERYDAY[protocol] ?? `IP protocol ${protocol}`, protocol in EVERYDAY);
  const type = unwrap(reader);
  if (type !== undefined) links.tagged(type, reader, scope);
}
