import { DecodeError } from '@septet/core';
import { ATTRIBUTE, type AttributeValue, type Span } from '@septet/traces';

/** OTLP's JSON mapping. Nothing in it is trusted to have its type. */
type Message = Readonly<Record<string, unknown>>;

const STATUS_ERROR = 2;
const LONGEST_NAME = 512;
const MOST_ATTRIBUTES = 128;
const MOST_LINKS = 128;
const TRACE_ID = /^[0-9a-f]{32}$/;
const SPAN_ID = /^[0-9a-f]{16}$/;

const messageOf = (value: unknown): Message => (typeof value === 'object' && value !== null ? (value as Message) : {});
const listOf = (value: unknown): Message[] => (Array.isArray(value) ? value.map(messageOf) : []);
const isScalar = (value: unknown): value is AttributeValue => typeof value !== 'object' && value !== undefined;
const nameOf = (value: unknown): string => (isScalar(value) ? String(value).slice(0, LONGEST_NAME) : '');
const numberOf = (value: unknown): number => (isScalar(value) && Number.isFinite(Number(value)) ? Number(value) : 0);

/** JSON has an id in hexadecimal, and protobuf as octets. */
function idOf(value: unknown, form: RegExp): string | undefined {
  const id = value instanceof Uint8Array ? Buffer.from(value).toString('hex') : nameOf(value).toLowerCase();
  return form.test(id) ? id : undefined;
}

function attributesOf(list: unknown): Record<string, AttributeValue> {
  const attributes: Record<string, AttributeValue> = {};
  for (const { key, value } of listOf(list).slice(0, MOST_ATTRIBUTES)) {
    const { stringValue, boolValue, intValue, doubleValue } = messageOf(value);
    const scalar = stringValue ?? boolValue ?? doubleValue ?? (intValue === undefined ? null : numberOf(intValue));
    if (typeof key === 'string' && isScalar(scalar)) attributes[key] = scalar;
  }
  return attributes;
}

function linksOf(list: unknown): Span['links'] {
  const links = listOf(list).flatMap((link) => {
    const [traceId, spanId] = [idOf(link.traceId, TRACE_ID), idOf(link.spanId, SPAN_ID)];
    return traceId && spanId ? { traceId, spanId } : [];
  });
  return links.length > 0 ? links.slice(0, MOST_LINKS) : undefined;
}

function spanOf(message: Message, service: string): Span | undefined {
  const [traceId, spanId] = [idOf(message.traceId, TRACE_ID), idOf(message.spanId, SPAN_ID)];
  if (!traceId || !spanId) return undefined;
  const {
    [ATTRIBUTE.host]: host,
    [ATTRIBUTE.layer]: layer,
    [ATTRIBUTE.primitive]: primitive,
    ...attributes
  } = attributesOf(message.attributes);
  const start = numberOf(message.startTimeUnixNano) / 1e6;
  const status = messageOf(message.status);
  return {
    traceId,
    spanId,
    parentSpanId: idOf(message.parentSpanId, SPAN_ID) ?? null,
    host: nameOf(host ?? service),
    layer: nameOf(layer ?? service),
    primitive: nameOf(primitive ?? message.name),
    start,
    duration: Math.max(0, Math.round(numberOf(message.endTimeUnixNano) / 1e3 - start * 1e3) / 1e3),
    attributes,
    links: linksOf(message.links),
    error: status.code === STATUS_ERROR ? nameOf(status.message) : undefined,
  };
}

/** The spans of an `ExportTraceServiceRequest`, and how many more had no valid id. */
export function spansOf(request: unknown): { spans: Span[]; rejected: number } {
  const spans: Span[] = [];
  let rejected = 0;
  for (const { resource, scopeSpans } of listOf(messageOf(request).resourceSpans)) {
    const service = nameOf(attributesOf(messageOf(resource).attributes)['service.name']);
    for (const message of listOf(scopeSpans).flatMap((scope) => listOf(scope.spans))) {
      const span = spanOf(message, service);
      if (span) spans.push(span);
      else rejected++;
    }
  }
  return { spans, rejected };
}

export function decodeJson(body: Uint8Array): unknown {
  try {
    return JSON.parse(Buffer.from(body.buffer, body.byteOffset, body.length).toString());
  } catch {
    throw new DecodeError('The request is not JSON');
  }
}
