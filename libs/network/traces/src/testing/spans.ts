import { addToSummary, emptySummary } from '../summary.ts';

export const traceId = 'f'.repeat(32);

/** A PDU of `header` shown octets, each `octet`, and then a withheld payload. */
export function pdu(protocol, type, header, payload, octet = 'aa') {
  return JSON.stringify({
    ...{ protocol, type, summary: type, length: header + payload },
    fields: [{ name: 'header', offset: 0, length: header }],
    payloads: payload > 0 ? [{ offset: header, length: payload }] : [],
    octets: [{ offset: 0, hex: octet.repeat(header) }],
  });
}

/** Writes the spans of a small stack: a client, and `tp` over `net` on two hosts, which a line joins. */
export function recorder() {
  const spans = [];
  const span = (service, parent, parts, more) => {
    const [host, layer] = service.split('/');
    const attributes = Object.fromEntries(Object.entries(parts).map(([name, value]) => [`septet.${name}`, value]));
    const spanId = String(spans.length + 1).padStart(16, '0');
    const primitive = parts.received ?? parts.sent ?? 'shout';
    const parentSpanId = parent?.spanId ?? null;
    spans.push({
      traceId,
      spanId,
      parentSpanId,
      host,
      layer,
      primitive,
      start: spans.length,
      duration: 0.5,
      attributes,
      ...more,
    });
    return spans.at(-1);
  };
  const root = span('client/cli', null, { operation: true });

  /** Carries what `tp` has sent to the other host's `tp`, and returns the span there. */
  function cross(sender, { lost = false } = {}) {
    const [from, to] = sender.host === 'a' ? ['a', 'b'] : ['b', 'a'];
    const carried = sender.attributes['septet.sent.pdu'];
    const frame = pdu('net', 'UI', 2, JSON.parse(carried).length, '11');
    const down = span(`${from}/net`, sender, {
      received: 'N-DATA.request',
      sent: 'PH-DATA.request',
      'sent.pdu': frame,
    });
    if (lost) return span('wire/line', down, { received: 'PH-DATA.request', dropped: 'loss' });
    const line = span('wire/line', down, { received: 'PH-DATA.request', sent: 'PH-DATA.indication' });
    const up = span(`${to}/net`, line, {
      received: 'PH-DATA.indication',
      'received.pdu': frame,
      sent: 'N-DATA.indication',
    });
    return span(`${to}/tp`, up, { received: 'N-DATA.indication', 'received.pdu': carried });
  }

  /** The client sends six octets, which go in one DT unless `first` says less. Returns the span of `a/tp`. */
  function send(first = 6) {
    const user = span('client/cli', root, { sent: 'T-DATA.request', 'sent.pdu': pdu('app', 'HELLO', 6, 0, '33') });
    return span('a/tp', user, {
      received: 'T-DATA.request',
      sent: 'N-DATA.request',
      'sent.pdu': pdu('tp', 'DT', 1, first, '22'),
    });
  }

  const emit = (handling, record, parts) =>
    span(`${handling.host}/tp`, handling, { sent: 'N-DATA.request', 'sent.pdu': record, ...parts });
  const acknowledge = (arrival) => cross(emit(arrival, pdu('tp', 'AK', 1, 0)));

  function trace() {
    const summary = emptySummary(root);
    for (const each of spans) addToSummary(summary, each);
    return { summary, spans };
  }
  return { spans, span, root, send, cross, emit, acknowledge, trace };
}
