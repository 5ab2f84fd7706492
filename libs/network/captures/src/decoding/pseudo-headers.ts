// The link types that only wrap a frame of another: what a host's firewall, a capture card or a radio adds.
import { concat, OctetReader } from '@septet/core';
import { LINK_TYPES } from '../files/packet.ts';

interface Inner {
  readonly linkType: number;
  readonly frame: Uint8Array;
}

/** Gives the frame inside, or the name of a kind that cannot be read, or nothing if there is no traffic in it. */
type Unwrap = (octets: Uint8Array) => Inner | string | undefined;

const { ethernet, raw, wlan } = LINK_TYPES;

const behind = (linkType: number, octets: Uint8Array, offset: number): Inner => ({
  linkType,
  frame: octets.subarray(offset),
});

const littleEndian = (octets: Uint8Array, offset: number, length: number): number =>
  new OctetReader(octets, offset).octets(length).reduceRight((sum, octet) => sum * 256 + octet, 0);

/** A switch chip's tag lies between the addresses and the type. */
const switchTag =
  (length: number): Unwrap =>
  (octets) => ({ linkType: ethernet, frame: concat([octets.subarray(0, 12), octets.subarray(12 + length)]) });

const NFLOG_PAYLOAD = 9;

/** Its attributes are in the byte order of the capturing host, which shows in their types, since those are small. */
const nflog: Unwrap = (octets) => {
  const word = (at: number): number =>
    octets[7] === 0 ? littleEndian(octets, at, 2) : new OctetReader(octets, at).uint16();
  for (let at = 4; at < octets.length; at += Math.max(4, (word(at) + 3) & ~3)) {
    if (word(at + 2) === NFLOG_PAYLOAD) return { linkType: raw, frame: octets.subarray(at + 4, at + word(at)) };
  }
  return undefined;
};

const WLAN = { kind: 0x4c, data: 0x08, quality: 0x80, bothWays: 0x03, protected: 0x40, order: 0x80 } as const;

const wireless: Unwrap = (octets) => {
  const reader = new OctetReader(octets);
  const [control, flags] = [reader.uint8(), reader.uint8()];
  if ((control & WLAN.kind) !== WLAN.data) return undefined;
  if (flags & WLAN.protected) return 'encrypted Wi-Fi';
  const quality = control & WLAN.quality ? 2 + (flags & WLAN.order ? 4 : 0) : 0;
  const length = 24 + ((flags & WLAN.bothWays) === WLAN.bothWays ? 6 : 0) + quality;
  return behind(LINK_TYPES.llc, octets, length);
};

/** Juniper's header: a magic number, flags, and perhaps extensions. */
const juniper: Unwrap = (octets) => {
  const reader = new OctetReader(octets, 3);
  const flags = reader.uint8();
  if (flags & 0x80) reader.skip(reader.uint16());
  return flags & 0x02 ? behind(raw, octets, reader.offset + 4) : behind(ethernet, octets, reader.offset);
};

const ERF_ETHERNET = [2, 11, 16, 20];

/** Endace's record, whose type says whether extension headers follow. */
const erf: Unwrap = (octets) => {
  const type = new OctetReader(octets, 8).uint8();
  let at = 16;
  for (let more = type & 0x80; more; at += 8) more = new OctetReader(octets, at).uint8() & 0x80;
  return ERF_ETHERNET.includes(type & 0x7f) ? behind(ethernet, octets, at + 2) : `ERF type ${type & 0x7f}`;
};

/** By their numbers in tcpdump.org's registry. */
export const PSEUDO_HEADERS: Readonly<Record<number, Unwrap>> = {
  8: (octets) => behind(raw, octets, 16), // SLIP
  51: (octets) => behind(LINK_TYPES.ppp, octets, 6), // PPPoE
  [wlan]: wireless,
  109: (octets) => behind(raw, octets, 12), // OpenBSD's IPsec interface
  117: (octets) => behind(raw, octets, ((octets[0] ?? 0) + 3) & ~3), // The log of BSD's packet filter
  127: (octets) => behind(wlan, octets, littleEndian(octets, 2, 2)), // Radiotap
  178: juniper,
  192: (octets) => behind(littleEndian(octets, 4, 4), octets, littleEndian(octets, 2, 2)), // PPI
  197: erf,
  204: (octets) => behind(LINK_TYPES.ppp, octets, 1), // PPP with a direction
  226: (octets) => behind(raw, octets, 24), // Solaris's ipnet
  239: nflog,
  240: (octets) => behind(ethernet, octets, 4), // Hilscher's netANALYZER
  241: (octets) => behind(ethernet, octets, 12), // The same, with the preamble
  258: (octets) => behind(littleEndian(octets, 8, 4), octets, littleEndian(octets, 0, 4)), // Apple's pktap
  274: (octets) => behind(ethernet, octets, 8), // Ethernet with its preamble
  281: switchTag(4), // Broadcom
  282: (octets) => behind(ethernet, octets, 4), // Broadcom, with the tag in front
  284: switchTag(4), // Marvell
  285: switchTag(8), // Marvell, with an ethertype
};
