import { equalOctets, OctetReader } from '@septet/core';
import { LINK_TYPES } from '../files/packet.ts';
import type { Directory } from './directory.ts';
import { ADDRESS_LENGTH, addressAt, betweenStations, isLength } from './ethernet.ts';
import { along, type Explainer, type Scope } from './scope.ts';

/** Tags that end in another type field, with the octets before that field: VLANs, and HSR in substations. */
const TAGS: Readonly<Record<number, number>> = { 0x8100: 2, 0x88a8: 2, 0x9100: 2, 0x892f: 4 };
const [MPLS, PPPOE] = [0x8847, 0x8864];
/** The type of what a frame with a length holds. */
const IEEE_802 = 0x8870;
const SNAP = Uint8Array.of(0xaa, 0xaa, 0x03, 0, 0, 0);
/** In a Linux cooked header, in place of a length. */
const COOKED_802 = 4;

/** Takes off the headers of the common links. Its methods throw `DecodeError` on a short frame. */
export class LinkLayers {
  constructor(
    private readonly explainer: Explainer,
    private readonly directory: Directory,
  ) {}

  /** Returns false for a link type that it does not know. */
  frame(linkType: number, octets: Uint8Array, scope: Scope): boolean {
    const { directory } = this;
    const word = (at: number): number => new OctetReader(octets, at).uint16();

    switch (linkType) {
      case LINK_TYPES.ethernet:
        this.explain('ethernet', octets, scope);
        break;
      case LINK_TYPES.null:
      case LINK_TYPES.loop: {
        // The family is in either byte order, and IP has several numbers.
        const other = directory.protocolAt('loopback', octets[0]) ?? directory.protocolAt('loopback', octets[3]);
        this.explain(other ?? 'ip', octets.subarray(4), scope);
        break;
      }
      case LINK_TYPES.raw:
      case LINK_TYPES.rawBsd:
      case LINK_TYPES.rawOpenBsd:
      case LINK_TYPES.ipv4:
      case LINK_TYPES.ipv6:
        this.explain('ip', octets, scope);
        break;
      case LINK_TYPES.linuxCooked:
        this.cooked(word(14), octets.subarray(16), { ...scope, source: addressAt(octets, 6) });
        break;
      case LINK_TYPES.linuxCooked2:
        this.cooked(word(0), octets.subarray(20), { ...scope, source: addressAt(octets, 12) });
        break;
      case LINK_TYPES.fddi:
        this.ieee802(octets.subarray(1 + 2 * ADDRESS_LENGTH), betweenStations(scope, octets, 1));
        break;
      case LINK_TYPES.ppp:
      case LINK_TYPES.pppHdlc:
        this.ppp(octets, scope);
        break;
      case LINK_TYPES.ciscoHdlc:
        this.ofType(word(2), octets.subarray(4), scope);
        break;
      case LINK_TYPES.sita: {
        const directed = along(scope, word(0) & 0x100 ? 'inbound' : 'outbound');
        this.explain(directory.protocolAt('sita', octets[4]), octets.subarray(5), directed);
        break;
      }
      default:
        return false;
    }
    return true;
  }

  ethernet(octets: Uint8Array, scope: Scope): boolean {
    const reader = new OctetReader(octets, 2 * ADDRESS_LENGTH);
    this.tagged(reader.uint16(), reader, betweenStations(scope, octets));
    return true;
  }

  /** What follows a field that holds a type or a length. */
  private tagged(first: number, reader: OctetReader, scope: Scope): void {
    let type = first;
    for (let tag = TAGS[type]; tag !== undefined; tag = TAGS[type]) {
      reader.skip(tag);
      type = reader.uint16();
    }
    if (isLength(type)) return this.ieee802(reader.rest().subarray(0, type), scope);
    if (type === PPPOE) return this.ppp(reader.rest().subarray(6), scope);
    if (type !== MPLS) return this.ofType(type, reader.rest(), scope);
    while ((reader.uint32() & 0x100) === 0);
    this.explain('ip', reader.rest(), scope);
  }

  private cooked(type: number, data: Uint8Array, scope: Scope): void {
    if (type === COOKED_802) this.ieee802(data, scope);
    else if (!isLength(type)) this.tagged(type, new OctetReader(data), scope);
  }

  private ieee802(octets: Uint8Array, scope: Scope): void {
    if (!equalOctets(octets.subarray(0, SNAP.length), SNAP)) return this.ofType(IEEE_802, octets, scope);
    const reader = new OctetReader(octets, SNAP.length);
    this.ofType(reader.uint16(), reader.rest(), scope);
  }

  private ppp(octets: Uint8Array, scope: Scope): void {
    const reader = new OctetReader(octets, octets[0] === 0xff && octets[1] === 0x03 ? 2 : 0);
    const protocol = reader.uint((reader.peek() ?? 0) & 1 ? 1 : 2);
    this.explain(this.directory.protocolAt('ppp', protocol), reader.rest(), scope);
  }

  private ofType(type: number, octets: Uint8Array, scope: Scope): void {
    this.explain(this.directory.protocolAt('etherType', type), octets, scope);
  }

  private explain(protocol: string | undefined, octets: Uint8Array, scope: Scope): void {
    if (protocol) this.explainer.explain(protocol, octets, scope);
  }
}
