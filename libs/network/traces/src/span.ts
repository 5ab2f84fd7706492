import { ATTRIBUTE } from '@septet/core';

export type AttributeValue = string | number | boolean;

/** A span as the console keeps and serves it. It is JSON data. */
export interface Span {
  readonly traceId: string;
  readonly spanId: string;
  readonly parentSpanId: string | null;
  readonly host: string;
  readonly layer: string;
  readonly primitive: string;
  /** Milliseconds since 1970. */
  readonly start: number;
  readonly duration: number;
  readonly attributes: Readonly<Record<string, AttributeValue>>;
  readonly links?: readonly { readonly traceId: string; readonly spanId: string }[];
  readonly error?: string;
}

type AttributeName = keyof typeof ATTRIBUTE;

export function textOf(span: Span | undefined, name: AttributeName): string | undefined {
  const value = span?.attributes[ATTRIBUTE[name]];
  return value === undefined ? undefined : String(value);
}

export function flagOf(span: Span | undefined, name: AttributeName): boolean {
  return span?.attributes[ATTRIBUTE[name]] === true;
}

export function countOf(span: Span, name: AttributeName): number {
  return Number(span.attributes[ATTRIBUTE[name]]) || 0;
}

export function serviceOf({ host, layer }: Span): string {
  return `${host}/${layer}`;
}

/** Requests and responses go down a stack; indications and confirms go up. */
export function goesDown(primitive: string): boolean {
  return primitive.endsWith('.request') || primitive.endsWith('.response');
}

/** Commands have the host `client`; the gateway and the console have the host `septet`. */
export function isUser({ host }: Pick<Span, 'host'>): boolean {
  return host === 'client' || host === 'septet';
}
