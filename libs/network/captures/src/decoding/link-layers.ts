import { equalOctets, OctetReader } from '@septet/core';
import { ADDRESS_LENGTH, addressAt, HEADER_LENGTH, LONGEST_FRAME } from '@septet/osi/codecs/ethernet';
import { LINK_TYPES, type Packet, type PacketDirection } from '../files/packet.ts';
import { decodeUpperPdu } from '../files/upper-pdu.ts';
import type { Explainer, Handler, Scope } from './scope.ts';

const ETHER_TYPES: Readonly<Record<number, string>> = { 0x0800: 'ip', 0x86dd: 'ip', 0x0805: 'x25', 0x8870: 'llc' };
/** Tags that end in another type field, with the octets before that field: VLANs, and HSR in substations. */
const TAGS: Readonly<Record<number, number>> = { 0x8100: 2, 0x88a8: 2, 0x9100: 2, 0x892f: 4 };
const [MPLS, PPPOE, CISCO_OSI] = [0x8847, 0x8864, 0xfefe];
const PPP_PROTOCOLS: Readonly<Record<number, string>> = { 0x21: 'ip', 0x57: 'ip', 0x23: 'clnp' };
const SNAP = Uint8Array.of(0xaa, 0xaa, 0x03, 0, 0, 0);
/** In a Linux cooked header, in place of a type. */
const COOKED_LLC = 4;
/** The address family that a BSD loopback header gives OSI; the others that matter are IP, under several numbers. */
const FAMILY_ISO = 7;
const SITA_PROTOCOLS: Readonly<Record<number, string>> = { 0x01: 'lapb', 0x02: 'ethernet' };
const WIRESHARK_NAMES: Readonly<Record<string, string>> = {
  'x.25': 'x25',
  ositp: 'cotp',
  ipv6: 'ip',
  eth_withoutfcs: 'ethernet',
  eth_withfcs: 'ethernet',
  eth_maybefcs: 'ethernet',
};

function explainLlc(explainer: Explainer, octets: Uint8Array, scope: Scope): void {
  if (!equalOctets(octets.subarray(0, SNAP.length), SNAP)) return void explainer.explain('llc', octets, scope);
  const reader = new OctetReader(octets, SNAP.length);
  explainer.explain(ETHER_TYPES[reader.uint16()] ?? '', reader.rest(), scope);
}

function explainPpp(explainer: Explainer, octets: Uint8Array, scope: Scope): void {
  const reader = new OctetReader(octets, octets[0] === 0xff && octets[1] === 0x03 ? 2 : 0);
  const protocol = reader.uint((reader.peek() ?? 0) & 1 ? 1 : 2);
  explainer.explain(PPP_PROTOCOLS[protocol] ?? '', reader.rest(), scope);
}

/** What follows a field that holds a type or, up to 1500, a length. */
function explainTyped(explainer: Explainer, first: number, reader: OctetReader, scope: Scope): void {
  let type = first;
  for (let tag = TAGS[type]; tag !== undefined; tag = TAGS[type]) {
    reader.skip(tag);
    type = reader.uint16();
  }
  if (type < LONGEST_FRAME) return explainLlc(explainer, reader.rest().subarray(0, type), scope);
  if (type === PPPOE) return explainPpp(explainer, reader.rest().subarray(6), scope);
  if (type === MPLS) while ((reader.uint32() & 0x100) === 0);
  explainer.explain(type === MPLS ? 'ip' : (ETHER_TYPES[type] ?? ''), reader.rest(), scope);
}

function between(scope: Scope, octets: Uint8Array, at: number): Scope {
  return { ...scope, destination: addressAt(octets, at), source: addressAt(octets, at + ADDRESS_LENGTH) };
}

export function ethernetHandler(explainer: Explainer): Handler {
  return (octets, scope) => {
    const reader = new OctetReader(octets, HEADER_LENGTH - 2);
    explainTyped(explainer, reader.uint16(), reader, between(scope, octets, 0));
    return true;
  };
}

/** A line has no addresses: its ends are the one where the capture was made, and the other. */
function along(scope: Scope, direction: PacketDirection | undefined): Scope {
  if (!direction) return scope;
  const [source, destination] = direction === 'outbound' ? ['local', 'remote'] : ['remote', 'local'];
  return { ...scope, source, destination };
}

function explainCooked(explainer: Explainer, type: number, data: Uint8Array, sender: string, below: Scope): void {
  const scope = { ...below, source: sender };
  if (type === COOKED_LLC) explainLlc(explainer, data, scope);
  else if (type >= LONGEST_FRAME) explainTyped(explainer, type, new OctetReader(data), scope);
}

/** Takes off the link's own header. Returns false for an unknown link type. Throws `DecodeError` on a short frame. */
export function explainFrame(explainer: Explainer, packet: Packet, below: Scope): boolean {
  const { octets } = packet;
  const scope = along(below, packet.direction);
  const word = (at: number): number => new OctetReader(octets, at).uint16();
  const explain = (protocol: string | undefined, start: number, where = scope): void =>
    void explainer.explain(protocol ?? '', octets.subarray(start), where);

  switch (packet.interface.linkType) {
    case LINK_TYPES.ethernet:
      if (scope.layering && word(HEADER_LENGTH - 2) < LONGEST_FRAME) explain('ecma82', 0, between(scope, octets, 0));
      else explain('ethernet', 0);
      break;
    case LINK_TYPES.null:
    case LINK_TYPES.loop:
      explain(octets[0] === FAMILY_ISO || octets[3] === FAMILY_ISO ? 'clnp' : 'ip', 4);
      break;
    case LINK_TYPES.raw:
    case LINK_TYPES.rawBsd:
    case LINK_TYPES.rawOpenBsd:
    case LINK_TYPES.ipv4:
    case LINK_TYPES.ipv6:
      explain('ip', 0);
      break;
    case LINK_TYPES.linuxCooked:
      explainCooked(explainer, word(14), octets.subarray(16), addressAt(octets, 6), scope);
      break;
    case LINK_TYPES.linuxCooked2:
      explainCooked(explainer, word(0), octets.subarray(20), addressAt(octets, 12), scope);
      break;
    case LINK_TYPES.fddi:
      explainLlc(explainer, octets.subarray(1 + 2 * ADDRESS_LENGTH), between(scope, octets, 1));
      break;
    case LINK_TYPES.ppp:
    case LINK_TYPES.pppHdlc:
      explainPpp(explainer, octets, scope);
      break;
    case LINK_TYPES.ciscoHdlc:
      // A router may put one octet of padding before an OSI PDU.
      if (word(2) === CISCO_OSI) explain('clnp', octets[4] === 0x81 && octets[5] !== 0x81 ? 4 : 5);
      else explain(ETHER_TYPES[word(2)], 4);
      break;
    case LINK_TYPES.sita:
      explain(SITA_PROTOCOLS[octets[4] ?? 0], 5, along(scope, word(0) & 0x100 ? 'inbound' : 'outbound'));
      break;
    case LINK_TYPES.lapbWithDirection:
      explain('lapb', 1, along(scope, octets[0] ? 'outbound' : 'inbound'));
      break;
    case LINK_TYPES.upperPdu: {
      const { protocol, direction, pdu } = decodeUpperPdu(octets);
      const name = Object.hasOwn(WIRESHARK_NAMES, protocol) ? WIRESHARK_NAMES[protocol] : protocol;
      explainer.explain(name ?? '', pdu, along(scope, direction));
      break;
    }
    default:
      return false;
  }
  return true;
}
