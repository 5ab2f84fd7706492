import { UsageError } from '@septet/command';
import { PARTY_PARAMETERS, partyOf, type Primitive, type Service } from '@septet/core';
import type { ConversationRules } from '@septet/gateway-api';
import { PrimitiveCodec, type Values } from '@septet/primitives';

/** A `release` waits for an answer. A `disconnect` does not, but the peer's user chose it; a `loss` nobody chose. */
type Meaning = 'call' | 'refusal' | 'data' | 'release' | 'disconnect' | 'reset' | 'loss' | 'other';

/** How to hold a plain conversation through a service, worked out from its description and the usual names. */
export class Conversation {
  /** The request that opens a connection, or that sends a datagram. */
  private readonly first: string;
  private readonly dataRequest: string;

  constructor(
    readonly service: Service,
    private readonly rules?: ConversationRules,
  ) {
    const requests = Object.entries(service.primitives).filter(([name]) => name.endsWith('.request'));
    const data = requests.find(([, { role, payload }]) => role === 'data' && payload)?.[0];
    const first = service.mode === 'datagram' ? data : requests.find(([, { role }]) => role === 'open')?.[0];
    if (!data || !first || rules?.plain === false)
      throw new UsageError(`The ${service.name} service carries no plain data. Use --json.`);
    this.first = first;
    this.dataRequest = data;
  }

  /** Nothing, for a service that carries no plain data, or whose rules replace the usual exchange. */
  static ifPlain(service: Service, rules?: ConversationRules): Conversation | undefined {
    try {
      return rules?.dialogue ? undefined : new Conversation(service, rules);
    } catch (error) {
      if (error instanceof UsageError) return undefined;
      throw error;
    }
  }

  /** It has confirmed connections to named peers. Its selector shows that it serves several users, as a link does not. */
  get callsHosts(): boolean {
    const isConfirmed = this.first.replace(/request$/, 'confirm') in this.service.primitives;
    return this.service.mode === 'connection' && isConfirmed && !!this.calledParameter && !!this.selectorParameter;
  }

  /** A user can listen under a name of its own choice. */
  get hasSelector(): boolean {
    const parameter = this.selectorParameter;
    return !!parameter && parameter !== this.calledParameter && typeof this.blank(this.first)[parameter] !== 'number';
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
    return partyOf(indication, 'calling') ?? '';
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

  /** Whether a refusal or a disconnect is the peer's own, and so shows that the peer is there. */
  isFromPeer(primitive: Primitive): boolean {
    const values = primitive as unknown as Values;
    return this.isChosen(primitive) || values.originator === 'user' || this.rules?.isRefusal?.(values) === true;
  }

  private isChosen(disconnect: Primitive): boolean {
    const values = disconnect as unknown as Values;
    return this.rules?.isChosen?.(values) ?? (values.originator === 'user' || values.released === true);
  }

  /** Every primitive decodes with all its parameters at their defaults. */
  private blank(name: string): Primitive & Values {
    const codec = PrimitiveCodec.of(this.service);
    return codec.decode(codec.encode({ name })) as Primitive & Values;
  }

  private get selectorParameter(): string | undefined {
    return this.rules?.selectorParameter ?? this.service.primitives[this.first]?.selector;
  }

  private get calledParameter(): string | undefined {
    const blank = this.blank(this.first);
    return PARTY_PARAMETERS.called.find((name) => typeof blank[name] === 'string');
  }
}
