import { dissect, type Dissection, type Dissector } from '@septet/core';
import { LINK_TYPES, type CaptureInterface, type Packet } from '../files/packet.ts';
import { layeringOf, parseLayering, type Layering } from '../layering.ts';
import { clnpHandler } from './clnp.ts';
import { cotpHandler } from './cotp.ts';
import { FrameOrder } from './frame-order.ts';
import { ipHandler } from './internet.ts';
import { ethernetHandler, explainFrame } from './link-layers.ts';
import type { FramingName } from './records.ts';
import { decoded, MOST_DEPTH, type Explainer, type Handler, type Scope } from './scope.ts';
import { TcpStreams, WELL_KNOWN_PORTS } from './tcp.ts';
import { lapbHandler, x25Handler } from './x25.ts';

export interface DecodedPdu extends Pick<Scope, 'frame' | 'time' | 'interface' | 'source' | 'destination'> {
  readonly dissection: Dissection;
  /** Valid only during the call that reports it. */
  readonly octets: Uint8Array;
}

export interface DecoderOptions {
  /** Protocols from the bottom up, each inside the one before. The first is also what a private link type holds. */
  readonly stack?: readonly string[];
  /** TCP ports with a known framing, besides 102 and 1998. */
  readonly ports?: ReadonlyMap<number, FramingName>;
  readonly dissectors?: readonly Dissector[];
}

/** What is known to lie in a protocol's data, and whether that is sure enough to call other octets malformed. */
interface Candidates {
  readonly protocols: readonly string[];
  readonly certain: boolean;
}

/** Turns packets into the PDUs of every protocol that has a dissector, in memory that does not grow with their number. */
export class CaptureDecoder {
  /** How many frames were passed over, by their link type. */
  readonly unknownLinkTypes = new Map<number, number>();
  private readonly layers: Layers;
  private readonly order: FrameOrder<DecodedPdu>;
  private readonly interfaces = new WeakMap<CaptureInterface, Pick<Scope, 'path' | 'layering'>>();
  private interfaceCount = 0;

  constructor(
    onPdu: (pdu: DecodedPdu) => void,
    private readonly options: DecoderOptions = {},
  ) {
    this.order = new FrameOrder(onPdu);
    this.layers = new Layers((pdu) => this.order.add(pdu), options);
  }

  push(packet: Packet): void {
    const { linkType, name, comment } = packet.interface;
    let known = this.interfaces.get(packet.interface);
    if (!known)
      this.interfaces.set(
        packet.interface,
        (known = { path: `${this.interfaceCount++}`, layering: parseLayering(comment) }),
      );
    const { number: frame, time } = packet;
    const { path, layering } = known;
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
    };
    if (linkType >= LINK_TYPES.firstUser && linkType <= LINK_TYPES.lastUser && this.options.stack?.[0]) {
      this.layers.explain(this.options.stack[0], packet.octets, scope);
    } else if (decoded(() => explainFrame(this.layers, packet, scope)) === false) {
      this.unknownLinkTypes.set(linkType, (this.unknownLinkTypes.get(linkType) ?? 0) + 1);
    }
    this.order.settle(this.layers.tcp.hasGaps, time);
  }

  /** Reports what was waiting behind gaps in TCP streams. */
  end(): void {
    this.layers.tcp.end();
    this.order.settle(false, 0);
  }
}

class Layers implements Explainer {
  readonly tcp: TcpStreams;
  private readonly dissectors: ReadonlyMap<string, Dissector>;
  private readonly handlers: ReadonlyMap<string, Handler>;
  private readonly asked: Layering;

  constructor(
    private readonly onPdu: (pdu: DecodedPdu) => void,
    { stack = [], ports = new Map(), dissectors = [] }: DecoderOptions,
  ) {
    this.dissectors = new Map(dissectors.toReversed().map((dissector) => [dissector.protocol, dissector]));
    this.asked = layeringOf(stack.slice(1).map((upper, index) => [stack[index] ?? '', upper]));
    this.tcp = new TcpStreams(this, new Map([...WELL_KNOWN_PORTS, ...ports]));
    this.handlers = new Map([
      ['ethernet', ethernetHandler(this)],
      ['ip', ipHandler(this, this.tcp)],
      ['lapb', lapbHandler(this)],
      ['x25', x25Handler(this)],
      ['clnp', clnpHandler(this)],
      ['cotp', cotpHandler(this)],
    ]);
  }

  explain(protocol: string, octets: Uint8Array, below: Scope): boolean {
    if (below.depth >= MOST_DEPTH || octets.length === 0) return false;
    const scope = { ...below, depth: below.depth + 1 };
    const handler = this.handlers.get(protocol);
    if (handler) return decoded(() => handler(octets, scope)) ?? false;

    const dissection = this.report(protocol, octets, scope);
    if (!dissection || dissection.error) return dissection !== undefined;
    for (const { offset, length, protocol: inner } of dissection.payloads) {
      const data = octets.subarray(offset, offset + length);
      if (inner) this.explain(inner, data, scope);
      else this.explainData(protocol, data, scope);
    }
    return true;
  }

  explainData(lower: string, data: Uint8Array, scope: Scope, fallback?: string): boolean {
    const { protocols, certain } = this.candidates(lower, scope, fallback);
    const above = certain ? scope : { ...scope, tentative: true };
    return protocols.some((protocol) => this.explain(protocol, data, above));
  }

  knowsAbove(lower: string, scope: Scope): boolean {
    return this.candidates(lower, scope).protocols.length > 0;
  }

  report(protocol: string, octets: Uint8Array, scope: Scope): Dissection | undefined {
    const dissector = this.dissectors.get(protocol);
    const dissection = dissector && dissect(dissector, octets);
    if (!dissection || (scope.tentative && dissection.error)) return undefined;
    this.announce(dissection, octets, scope);
    return dissection;
  }

  announce(
    dissection: Dissection,
    octets: Uint8Array,
    { frame, time, interface: name, source, destination }: Scope,
  ): void {
    this.onPdu({ frame, time, interface: name, source, destination, dissection, octets });
  }

  /** A topology is no proof: a program may use any layer directly, with data of its own. */
  private candidates(lower: string, { layering }: Scope, fallback?: string): Candidates {
    const asked = this.asked.get(lower);
    if (asked) return { protocols: asked, certain: true };
    const declared = layering?.get(lower);
    if (declared) return { protocols: declared, certain: declared.length === 1 && declared[0] === fallback };
    return { protocols: fallback ? [fallback] : [], certain: true };
  }
}
