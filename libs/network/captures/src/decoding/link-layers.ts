import { equalOctets, OctetReader } from '@septet/core';
import { LINK_TYPES } from '../files/packet.ts';
import type { Directory } from './directory.ts';
import { ADDRESS_LENGTH, addressAt, betweenStations, isLength } from './ethernet.ts';
import { PSEUDO_HEADERS } from './pseudo-headers.ts';
import { along, MOST_DEPTH, type Explainer, type Scope } from './scope.ts';
import { ETHER_TYPES, hex, nameOfType, TAGS } from './tags.ts';
import type { Tally } from './tally.ts';

/** The type of what a frame with a length holds. */
const IEEE_802 = 0x8870;
/** The start of the address to which Cisco's ISL sends, and the length of its header. */
const ISL = { address: Uint8Array.of(0x01, 0x00, 0x0c, 0x00, 0x00), header: 26 };
const SNAP = Uint8Array.of(0xaa, 0xaa, 0x03, 0, 0, 0);
/** In a Linux cooked header, in place of a length. */
const COOKED_802 = 4;

/** Takes off the headers of the common links. Its methods throw `DecodeError` on a short frame. */
export class LinkLayers {
  constructor(
    private readonly explainer: Explainer,
    private readonly directory: Directory,
    readonly passedOver: Tally,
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
      case LINK_TYPES.llc:
      case LINK_TYPES.atmLlc:
      case LINK_TYPES.atmClip:
        this.ieee802(octets, scope);
        break;
      default: {
        const unwrap = PSEUDO_HEADERS[linkType];
        if (!unwrap) return false;
        const inner = unwrap(octets);
        if (typeof inner === 'string') this.passedOver.add(inner, false);
        else if (inner && scope.depth < MOST_DEPTH) {
          const known = this.frame(inner.linkType, inner.frame, { ...scope, depth: scope.depth + 1 });
          if (!known) this.passedOver.add(`link type ${inner.linkType}`, false);
        }
      }
    }
    return true;
  }

  ethernet(octets: Uint8Array, scope: Scope): boolean {
    if (octets[2] === ISL.address[2] && equalOctets(octets.subarray(0, ISL.address.length), ISL.address)) {
      return this.explainer.explain('ethernet', octets.subarray(ISL.header), scope);
    }
    const reader = new OctetReader(octets, 2 * ADDRESS_LENGTH);
    const type = reader.uint16();
    // IP has addresses of its own, which saves putting these into words.
    if (type === ETHER_TYPES.ip) this.explain('ip', reader.rest(), scope);
    else this.tagged(type, reader, betweenStations(scope, octets));
    return true;
  }

  /** What follows a field that holds a type or a length. */
  tagged(first: number, reader: OctetReader, scope: Scope): void {
    let type = first;
    for (let unwrap = TAGS[type]; unwrap; unwrap = TAGS[type]) {
      const inner = unwrap(reader);
      if (inner === undefined) return this.passedOver.add(...nameOfType(type));
      if (inner === ETHER_TYPES.ethernet) return this.explain('ethernet', reader.rest(), scope);
      type = inner;
    }
    if (isLength(type)) this.ieee802(reader.rest().subarray(0, type), scope);
    else if (type === ETHER_TYPES.ethernet) this.explain('ethernet', reader.rest(), scope);
    else if (type === ETHER_TYPES.pppoe) this.ppp(reader.rest().subarray(6), scope);
    else if (type === ETHER_TYPES.ppp) this.ppp(reader.rest(), scope);
    else this.ofType(type, reader.rest(), scope);
  }

  explain(protocol: string | undefined, octets: Uint8Array, scope: Scope): void {
    if (protocol) this.explainer.explain(protocol, octets, scope);
  }

  private cooked(type: number, data: Uint8Array, scope: Scope): void {
    if (type === COOKED_802) this.ieee802(data, scope);
    else if (!isLength(type)) this.tagged(type, new OctetReader(data), scope);
  }

  private ieee802(octets: Uint8Array, scope: Scope): void {
    if (!equalOctets(octets.subarray(0, SNAP.length), SNAP)) return this.ofType(IEEE_802, octets, scope);
    const reader = new OctetReader(octets, SNAP.length);
    const type = reader.uint16();
    if (!isLength(type)) this.tagged(type, reader, scope);
  }

  private ppp(octets: Uint8Array, scope: Scope): void {
    const reader = new OctetReader(octets, octets[0] === 0xff && octets[1] === 0x03 ? 2 : 0);
    const code = reader.uint((reader.peek() ?? 0) & 1 ? 1 : 2);
    const protocol = this.directory.protocolAt('ppp', code);
    if (protocol) this.explain(protocol, reader.rest(), scope);
    // From 0x8000 on, they are PPP's own control protocols.
    else this.passedOver.add(`PPP protocol ${hex(code)}`, code >= 0x8000);
  }

  private ofType(type: number, octets: Uint8Array, scope: Scope): void {
    const protocol = this.directory.protocolAt('etherType', type);
    if (protocol) this.explain(protocol, octets, scope);
    else this.passedOver.add(...nameOfType(type));
  }
}
