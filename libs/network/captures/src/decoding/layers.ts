import { DecodeError, dissect, type Dissection, type Dissector } from '@septet/core';
import { layeringOf, type Layering } from '../layering.ts';
import { framingsOf, type Framing } from '../protocol.ts';
import type { Directory } from './directory.ts';
import { ipHandler } from './internet.ts';
import { LinkLayers } from './link-layers.ts';
import type { DecodedPdu, DecoderOptions } from './options.ts';
import {
  copyOf,
  doubting,
  MOST_DEPTH,
  type CapturedConnection,
  type Explainer,
  type Handler,
  type Scope,
} from './scope.ts';
import { TcpStreams } from './tcp.ts';
import { Tally } from './tally.ts';

/** What is known to lie in a protocol's data, and whether that is sure enough to call other octets malformed. */
interface Candidates {
  readonly protocols: readonly string[];
  readonly certain: boolean;
}

/** As `decoded`, without the cost of a closure for each protocol of each frame. */
function attempt(handler: Handler, octets: Uint8Array, scope: Scope): boolean {
  try {
    return handler(octets, scope);
  } catch (error) {
    if (error instanceof DecodeError) return false;
    throw error;
  }
}

/** Hands some octets from each protocol to the one above it. */
export class Layers implements Explainer {
  readonly tcp: TcpStreams;
  readonly links: LinkLayers;
  readonly passedOver = new Tally();
  readonly advice = new Set<string>();
  connections = 0;
  private readonly dissectors: ReadonlyMap<string, Dissector>;
  private readonly handlers: ReadonlyMap<string, Handler>;
  private readonly asked: Layering;
  private readonly pluggedIn: readonly string[];
  private readonly unwanted: readonly string[];
  private readonly recognisable: Layering;

  constructor(
    private readonly onPdu: (pdu: DecodedPdu) => void,
    directory: Directory,
    { stack = [], ports = new Map(), dissectors = [], protocols = [], pluggedIn = [], unwanted = [] }: DecoderOptions,
  ) {
    this.dissectors = new Map(dissectors.toReversed().map((dissector) => [dissector.protocol, dissector]));
    this.asked = layeringOf(stack.slice(1).map((upper, index) => [stack[index] ?? '', upper]));
    this.pluggedIn = pluggedIn;
    this.unwanted = unwanted.filter((name) => !this.asked.has(name));
    this.recognisable = layeringOf(
      protocols.flatMap(({ protocol, recognisedIn = [] }) => recognisedIn.map((lower) => [lower, protocol] as const)),
    );
    this.tcp = new TcpStreams(this, framingsOf(protocols), ports);
    this.links = new LinkLayers(this, directory, this.passedOver);
    const followed = protocols.flatMap((each) => (each.follow ? [[each.protocol, each.follow(this)] as const] : []));
    this.handlers = new Map<string, Handler>([
      ...followed.toReversed(),
      ['ethernet', (octets, scope) => this.links.ethernet(octets, scope)],
      ['ip', ipHandler(this.links, directory, this.tcp)],
    ]);
  }

  knows(protocol: string): boolean {
    return this.dissectors.has(protocol) || this.handlers.has(protocol);
  }

  explain(protocol: string, octets: Uint8Array, below: Scope): boolean {
    if (below.depth >= MOST_DEPTH || octets.length === 0) return false;
    const scope = copyOf(below);
    scope.depth++;
    const handler = this.handlers.get(protocol);
    if (handler) return attempt(handler, octets, scope);

    const dissection = this.report(protocol, octets, scope);
    if (!dissection || dissection.error) return dissection !== undefined;
    for (const { offset, length, protocol: inner } of dissection.payloads) {
      const data = octets.subarray(offset, offset + length);
      if (inner) this.explainNamed(protocol, inner, data, scope);
      else this.explainData(protocol, data, scope);
    }
    return true;
  }

  explainRecord(name: string, framing: Framing, stream: Uint8Array, start: number, end: number, scope: Scope): void {
    if (!framing.plain || scope.layering || !this.unwanted.includes(name))
      this.explain(name, stream.subarray(start, end), scope);
    else this.explain(framing.carries, stream.subarray(start + framing.headerLength, end), scope);
  }

  explainData(lower: string, data: Uint8Array, scope: Scope, fallback?: string): boolean {
    const { protocols, certain } = this.candidates(lower, scope, fallback);
    const above = certain ? scope : doubting(scope, true);
    for (const protocol of protocols) if (this.explain(protocol, data, above)) return true;
    return false;
  }

  explainNamed(lower: string, named: string, data: Uint8Array, scope: Scope): boolean {
    if (this.asked.has(lower)) return this.explainData(lower, data, scope);
    const declared = scope.layering?.get(lower);
    return declared ? this.explainDeclared(declared, named, data, scope) : this.explain(named, data, scope);
  }

  private explainDeclared(declared: readonly string[], named: string, data: Uint8Array, scope: Scope): boolean {
    const others = declared.filter((protocol) => this.pluggedIn.includes(protocol) || !this.knows(protocol));
    if ((others.length === 0 || declared.includes(named)) && this.explain(named, data, scope)) return true;
    return others.some((protocol) => this.explain(protocol, data, doubting(scope, true)));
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
    { frame, time, interface: name, source, destination, depth, connection }: Scope,
  ): void {
    this.onPdu({ frame, time, interface: name, source, destination, depth, connection, dissection, octets });
  }

  connect(protocol: string, { source, destination, connection: within }: Scope): CapturedConnection {
    return { number: ++this.connections, protocol, source, destination, within };
  }

  advise(advice: string): void {
    this.advice.add(advice);
  }

  /** A topology is no proof: a program may use any layer directly, with data of its own. */
  private candidates(lower: string, { layering }: Scope, fallback?: string): Candidates {
    const asked = this.asked.get(lower);
    if (asked) return { protocols: asked, certain: true };
    const declared = layering?.get(lower);
    if (fallback && (!declared || (declared.length === 1 && declared[0] === fallback))) {
      return { protocols: [fallback], certain: true };
    }
    const recognisable = this.recognisable.get(lower) ?? [];
    return { protocols: declared ? [...new Set([...declared, ...recognisable])] : recognisable, certain: false };
  }
}
