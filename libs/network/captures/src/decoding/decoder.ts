import { isPrivate, LINK_TYPES, type CaptureInterface, type Packet } from '../files/packet.ts';
import { decodeUpperPdu, UNNAMED } from '../files/upper-pdu.ts';
import { MEDIUM, parseLayering } from '../layering.ts';
import { Directory } from './directory.ts';
import { FrameOrder } from './frame-order.ts';
import { Layers } from './layers.ts';
import type { DecodedPdu, DecoderOptions } from './options.ts';
import { along, decoded, type Scope } from './scope.ts';
import type { PassedOver } from './tally.ts';

/** A crafted file could name any number. */
const MOST_UNKNOWN = 16;

/** Turns packets into the PDUs of every protocol that has a dissector, in memory that does not grow with their number. */
export class CaptureDecoder {
  /** How many frames were passed over, by their link type. */
  readonly unknownLinkTypes = new Map<number, number>();
  /** Those that a capture of ours names, and that have no dissector. */
  readonly unknownProtocols = new Set<string>();
  private readonly directory: Directory;
  private readonly layers: Layers;
  private readonly order: FrameOrder<DecodedPdu>;
  private readonly interfaces = new WeakMap<CaptureInterface, Pick<Scope, 'path' | 'layering'>>();
  private interfaceCount = 0;

  constructor(
    onPdu: (pdu: DecodedPdu) => void,
    private readonly options: DecoderOptions = {},
  ) {
    this.order = new FrameOrder(onPdu);
    this.directory = new Directory(options.protocols ?? []);
    this.layers = new Layers((pdu) => this.order.add(pdu), this.directory, options);
  }

  /** The frames that hold something that is not read, the commonest kind first. */
  get passedOver(): PassedOver[] {
    return this.layers.passedOver.list();
  }

  /** How many connections have been found. */
  get connections(): number {
    return this.layers.connections;
  }

  /** What the protocols' handlers have to tell the user. */
  get advice(): ReadonlySet<string> {
    return this.layers.advice;
  }

  push(packet: Packet): void {
    const { linkType, name } = packet.interface;
    const { number: frame, time } = packet;
    const { path, layering } = this.interfaces.get(packet.interface) ?? this.meet(packet.interface);
    const scope: Scope = {
      frame,
      time,
      interface: name,
      layering,
      source: '',
      destination: '',
      path,
      depth: 0,
      tentative: false,
      connection: undefined,
      carrier: undefined,
      flow: undefined,
    };
    if (isPrivate(linkType) && this.options.stack?.[0]) {
      this.layers.explain(this.options.stack[0], packet.octets, scope);
    } else if (decoded(() => this.explainFrame(packet, along(scope, packet.direction))) === false) {
      this.unknownLinkTypes.set(linkType, (this.unknownLinkTypes.get(linkType) ?? 0) + 1);
    }
    this.order.settle(this.layers.tcp.hasGaps, time);
  }

  /** Reports what was waiting behind gaps in TCP streams. */
  end(): void {
    this.layers.tcp.end();
    this.order.settle(false, 0);
  }

  private meet(where: CaptureInterface): Pick<Scope, 'path' | 'layering'> {
    const known = { path: `${this.interfaceCount++}`, layering: parseLayering(where.comment) };
    this.interfaces.set(where, known);
    for (const [lower, uppers] of known.layering ?? []) for (const each of [lower, ...uppers]) this.noteIfUnknown(each);
    return known;
  }

  private noteIfUnknown(protocol: string): void {
    if (protocol === MEDIUM || protocol === UNNAMED || this.layers.knows(protocol)) return;
    if (this.unknownProtocols.size < MOST_UNKNOWN) this.unknownProtocols.add(protocol);
  }

  /** Returns false for an unknown link type. Throws `DecodeError` on a short frame. */
  private explainFrame({ interface: { linkType }, octets }: Packet, scope: Scope): boolean {
    if (linkType === LINK_TYPES.upperPdu) return this.explainUpperPdu(octets, scope);
    if (this.explainAsDeclared(linkType, octets, scope)) return true;
    const readers = this.directory.readersOf(linkType);
    for (const [protocol, read] of readers ?? []) {
      const found = read(octets, scope);
      if (!found) continue;
      this.layers.explain(protocol, found.pdu, found.scope);
      return true;
    }
    return this.layers.links.frame(linkType, octets, scope) || readers !== undefined;
  }

  private explainUpperPdu(octets: Uint8Array, below: Scope): true {
    const { protocol: name, direction, pdu } = decodeUpperPdu(octets);
    const scope = along(below, direction);
    const asked = name === UNNAMED ? this.options.stack?.[0] : undefined;
    const protocol = asked ?? this.directory.protocolAt('wireshark', name) ?? name;
    if (scope.layering) this.noteIfUnknown(protocol);
    if (!this.explainAsDeclared(LINK_TYPES.upperPdu, pdu, scope)) this.layers.explain(protocol, pdu, scope);
    return true;
  }

  /** Tries the protocols that the comment puts on the medium. Returns false if the link type is left to decide. */
  private explainAsDeclared(linkType: number, frame: Uint8Array, below: Scope): boolean {
    const declared = below.layering?.get(MEDIUM);
    if (!declared) return false;
    const guess = { ...below, tentative: declared.length > 1 };
    const isFound = declared.some((protocol) => {
      const read = this.directory.readersOf(linkType)?.get(protocol);
      const found = read ? decoded(() => read(frame, guess)) : { pdu: frame, scope: guess };
      return found !== undefined && this.layers.explain(protocol, found.pdu, found.scope);
    });
    return isFound || !guess.tentative;
  }
}
