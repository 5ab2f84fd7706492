import { SpanKind } from '@opentelemetry/api';
import { ATTRIBUTE, payloadOf } from '@septet/core';
import type { Cause, Dissector, Port, Primitive, Provenance, Stimulus, TraceContext } from '@septet/core';
import { Draft, type DraftAttributes, type Tracer } from './draft.ts';
import { describeParameters, holdsSecret, isRefusal } from './parameters.ts';
import { examinePdu } from './pdu-record.ts';
import type { TraceSettings } from './settings.ts';

const MOST_LINKS = 64;

interface Handling {
  readonly span: Draft;
  readonly cause: TraceContext;
  readonly stimulus: Stimulus;
  hasSent: boolean;
}

/** A call that nothing in the network has caused has come from outside. A link that comes up has no caller. */
function incomingCall(opening: Primitive): DraftAttributes {
  if (!('callingAddress' in opening)) return {};
  const subject = opening.callingAddress ? `from ${String(opening.callingAddress).slice(0, 80)}` : undefined;
  return { [ATTRIBUTE.operation]: true, [ATTRIBUTE.incoming]: true, [ATTRIBUTE.subject]: subject };
}

/** Writes the spans of one service. conventions.ts describes them. */
export class SpanWriter {
  dissector: Dissector | undefined;
  private handling: Handling | undefined;
  /** The causes of what starts in this service. Where such a unit goes up, it has come from outside the network. */
  private readonly sources = new WeakSet<TraceContext>();

  constructor(
    private readonly tracing: Tracer,
    private readonly userData: TraceSettings['userData'],
  ) {}

  begin(stimulus: Stimulus, parent: Cause): Cause {
    const { instance, channel, connection, port, primitive } = stimulus;
    const span = this.tracing.begin(primitive.name, parent, SpanKind.CONSUMER);
    if (!(span instanceof Draft)) return span;
    const secret = this.describePdu(span, ATTRIBUTE.receivedPdu, port, primitive, parent?.secret ?? false);
    span.note({
      [ATTRIBUTE.received]: primitive.name,
      [ATTRIBUTE.connection]: connection,
      [ATTRIBUTE.parameters]: () => describeParameters(port.service, primitive, this.userData !== 'none' && !secret),
      [ATTRIBUTE.refused]: isRefusal(port.service, primitive) || undefined,
      [ATTRIBUTE.stateBefore]: instance?.describe(channel),
    });
    const cause = span.cause(secret);
    this.handling = { span, cause, stimulus, hasSent: false };
    return cause;
  }

  /** The cause of a unit that starts here, in the trace of `origin`. It does not share the origin's secret. */
  source(origin: Cause): Cause {
    if (origin?.unsampled) return origin;
    const cause = origin && { ...origin, secret: false };
    if (cause && this.userData === 'local') this.sources.add(cause);
    return cause;
  }

  end(): void {
    if (!this.handling) return;
    const { span, stimulus } = this.handling;
    this.handling = undefined;
    span.note({ [ATTRIBUTE.stateAfter]: stimulus.instance?.describe(stimulus.channel) });
    this.tracing.end(span);
  }

  emit(port: Port, primitive: Primitive, parent: Cause, provenance: Provenance | undefined): Cause {
    const { handling } = this;
    const related = (provenance?.links ?? []).filter((link) => link !== null);
    if (provenance?.retransmission && parent) related.push(parent);
    const inline = handling?.cause === parent && !handling.hasSent && !provenance?.retransmission;
    const span = inline ? handling.span : this.tracing.begin(primitive.name, parent, SpanKind.PRODUCER);
    if (!(span instanceof Draft)) return span;

    const foreign = this.userData === 'local' && port.side === 'upper' && (!parent || this.sources.has(parent));
    const inherited = foreign || (parent?.secret ?? false) || related.some((link) => link.secret);
    const secret = this.describePdu(span, ATTRIBUTE.sentPdu, port, primitive, inherited);
    span.note({
      [ATTRIBUTE.sent]: primitive.name,
      [ATTRIBUTE.sentOn]: port.name,
      [ATTRIBUTE.retransmission]: provenance?.retransmission || undefined,
      [ATTRIBUTE.remark]: provenance?.remark,
    });
    if (!parent && port.side === 'upper' && port.service.primitives[primitive.name]?.role === 'open') {
      span.note(incomingCall(primitive));
    }
    const others = related.filter((link) => provenance?.retransmission || link.spanId !== parent?.spanId);
    span.links = others.filter((link) => !link.unsampled).slice(0, MOST_LINKS);
    if (inline) handling.hasSent = true;
    else this.tracing.end(span);
    return span.cause(secret);
  }

  drop(reason: string): void {
    this.handling?.span.note({ [ATTRIBUTE.dropped]: reason });
  }

  warn(message: string): void {
    if (this.handling) this.handling.span.failure = message;
  }

  /** Records this layer's PDU, if the primitive carries one, and says whether a secret is in it. */
  private describePdu(span: Draft, attribute: string, port: Port, primitive: Primitive, inherited: boolean): boolean {
    const secret = inherited || holdsSecret(port.service, primitive);
    const pdu = port.side === 'lower' ? payloadOf(port.service, primitive) : undefined;
    if (!this.dissector || !pdu?.length || this.dissector.notIn?.includes(primitive.name)) return secret;
    const examined = examinePdu(this.dissector, pdu, { userData: this.userData !== 'none', secret });
    span.note({ [attribute]: examined.record });
    return examined.secret;
  }
}
