import { UsageError } from '@septet/command';
import type { Primitive, Service } from '@septet/core';
import { PrimitiveCodec, type Values } from '@septet/primitives';

/** The parameters by which services name the other end, in a request and in an indication. */
const CALLED = ['calledHost', 'calledAddress', 'destination'];
const CALLING = ['callingHost', 'callingAddress', 'source'];
/** Their users attach to a place or follow a protocol of their own, so data alone would go nowhere. */
const NOT_PLAIN = ['file', 'rfa', 'ncp', 'framing', 'rpcnet-link', 'rpcnet-packet', 'rpcnet-session'];
/** The reason for a release that the remote user asked for: ECMA-72's, and the diagnostics of X.25. */
const NORMAL_REASONS: Readonly<Record<string, readonly unknown[]>> = { transport: [128], network: [0, 241] };

/** A `release` waits for an answer. A `disconnect` does not, but the peer's user chose it; a `loss` nobody chose. */
type Meaning = 'call' | 'refusal' | 'data' | 'release' | 'disconnect' | 'reset' | 'loss' | 'other';

/** How to hold a plain conversation through a service, worked out from its description and the usual names. */
export class Conversation {
  /** The request that opens a connection, or that sends a datagram. */
  private readonly first: string;
  private readonly dataRequest: string;

  constructor(private readonly service: Service) {
    const requests = Object.entries(service.primitives).filter(([name]) => name.endsWith('.request'));
    const data = requests.find(([, { role, payload }]) => role === 'data' && payload)?.[0];
    const first = service.mode === 'datagram' ? data : requests.find(([, { role }]) => role === 'open')?.[0];
    if (!data || !first || NOT_PLAIN.includes(service.name))
      throw new UsageError(`The ${service.name} service carries no plain data. Use --json.`);
    this.first = first;
    this.dataRequest = data;
  }

  /** The selector to listen for. A service whose selector is the called host's own address has none to choose. */
  selector(given: string | undefined): string | undefined {
    const parameter = this.selectorParameter;
    if (!parameter || parameter === this.calledParameter) return given;
    if (typeof this.blank(this.first)[parameter] === 'number') return String(Number(given ?? 16));
    const text = given ?? 'septet';
    if (/^0x([0-9a-f]{2})+$/i.test(text)) return Buffer.from(text.slice(2), 'hex').toString('latin1');
    return typeof this.blank(this.first)[parameter] === 'string' ? text : Buffer.from(text).toString('latin1');
  }

  /** The opening primitive, or a datagram without its data. */
  address(peer: string, given: string | undefined): Primitive {
    const primitive = this.blank(this.first);
    const parameter = this.selectorParameter;
    const selector = this.selector(given);
    if (parameter && selector !== undefined) {
      const kind = typeof primitive[parameter];
      primitive[parameter] =
        kind === 'number' ? Number(selector) : kind === 'string' ? selector : Buffer.from(selector, 'latin1');
    }
    if (this.calledParameter) primitive[this.calledParameter] = peer;
    return primitive;
  }

  callerOf(indication: Primitive): string {
    const values = indication as unknown as Values;
    return CALLING.map((name) => values[name]).find((value) => typeof value === 'string') ?? '';
  }

  data(octets: Uint8Array, address?: Primitive): Primitive {
    const payload = this.service.primitives[this.dataRequest]?.payload ?? '';
    return { ...(address ?? this.blank(this.dataRequest)), [payload]: octets };
  }

  /** The orderly release, where the service has one, and otherwise its disconnect. */
  release(): Primitive {
    const name = Object.keys(this.service.primitives).find((each) => /-RELEASE\.request$/.test(each));
    return this.blank(name ?? this.service.abort?.down.name ?? '');
  }

  meaningOf(primitive: Primitive): Meaning {
    const { name } = primitive;
    const { result, explanation } = primitive as unknown as Values;
    const role = this.service.primitives[name]?.role;
    if (role === 'open') return 'call';
    if (role === 'data') return name.includes('DATA.') ? 'data' : 'other';
    if (name.endsWith('.confirm')) return result === 'reject' || explanation !== undefined ? 'refusal' : 'other';
    if (name.endsWith('-RELEASE.indication')) return 'release';
    if (/-(RESET|RESYNC|EXCEPTION)\./.test(name)) return 'reset';
    if (role === 'abort') return this.isChosen(primitive) ? 'disconnect' : 'loss';
    // Where there is an orderly release, a disconnect is a user's abort.
    return name.endsWith('-DISCONNECT.indication') ? 'loss' : 'other';
  }

  /** The response that agrees to an indication, if it needs one. */
  answer({ name }: Primitive): Primitive | undefined {
    const response = name.replace(/\.indication$/, '.response');
    return response !== name && response in this.service.primitives ? this.blank(response) : undefined;
  }

  private isChosen(disconnect: Primitive): boolean {
    const { reason, originator, released, explanation } = disconnect as unknown as Values;
    if (this.service.name === 'circuit') return explanation === undefined;
    if (NORMAL_REASONS[this.service.name]?.includes(reason) === false) return false;
    return this.service.name === 'transport' || originator === 'user' || released === true;
  }

  /** Every primitive decodes with all its parameters at their defaults. */
  private blank(name: string): Primitive & Values {
    const codec = PrimitiveCodec.of(this.service);
    return codec.decode(codec.encode({ name })) as Primitive & Values;
  }

  /** The link's selector is a parameter that only its provider fills in, from the LSAP that the sender names. */
  private get selectorParameter(): string | undefined {
    return this.service.name === 'link' ? 'destinationLsap' : this.service.primitives[this.first]?.selector;
  }

  private get calledParameter(): string | undefined {
    const blank = this.blank(this.first);
    return CALLED.find((name) => typeof blank[name] === 'string');
  }
}
