import type { Extent, Field, PduRecord } from '@septet/core';
import { textOf, type Span } from './span.ts';

/** Anyone may send spans to the console, so a record is checked before it is believed. */
const LONGEST_PDU = 2 ** 30;
const DEEPEST_FIELD = 16;

type Unchecked<T> = Partial<Record<keyof T, unknown>> | null | undefined;

const isSize = (value: unknown): boolean =>
  Number.isInteger(value) && Number(value) >= 0 && Number(value) <= LONGEST_PDU;
const isExtent = (extent: Unchecked<Extent>): boolean => isSize(extent?.offset) && isSize(extent?.length);
const isListOf = <T>(list: unknown, check: (item: T) => boolean): boolean => Array.isArray(list) && list.every(check);

function isField(field: Unchecked<Field>, depth: number): boolean {
  if (!isExtent(field) || typeof field?.name !== 'string' || depth > DEEPEST_FIELD) return false;
  return isListOf(field.children ?? [], (child: Unchecked<Field>) => isField(child, depth + 1));
}

function isRecord(record: Unchecked<PduRecord>): record is PduRecord {
  return (
    !!record &&
    [record.protocol, record.type, record.summary, record.error ?? ''].every((text) => typeof text === 'string') &&
    isSize(record.length) &&
    isListOf(record.fields, (field: Unchecked<Field>) => isField(field, 0)) &&
    isListOf(record.payloads, isExtent) &&
    isListOf(
      record.octets,
      (run: Unchecked<PduRecord['octets'][0]>) => isSize(run?.offset) && typeof run?.hex === 'string',
    )
  );
}

export function parseJson(text: string | undefined): unknown {
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
}

const parsed = { sentPdu: new WeakMap<Span, PduRecord>(), receivedPdu: new WeakMap<Span, PduRecord>() };

/** The PDU that a span sent or received. It is parsed once. */
export function pduOf(span: Span | undefined, part: 'sentPdu' | 'receivedPdu'): PduRecord | undefined {
  if (!span) return undefined;
  const record = parsed[part].get(span);
  if (record) return record;
  const unchecked = parseJson(textOf(span, part)) as Unchecked<PduRecord>;
  if (!isRecord(unchecked)) return undefined;
  parsed[part].set(span, unchecked);
  return unchecked;
}

/** The PDUs around the one that a span received, outermost first. Only a trace made from a capture has them. */
export function carriersOf(span: Span | undefined): PduRecord[] {
  const unchecked = parseJson(textOf(span, 'carriers'));
  return isListOf(unchecked, isRecord) ? (unchecked as PduRecord[]) : [];
}
