import { DecodeError, EncodeError, OctetReader, OctetWriter } from '@septet/core';

/** The diagnostic of ECMA-84 3.3.2.4, ECMA-85 4.3.2.4 and ECMA-88 3.3.7.1. Each has its own severities and reasons. */
export interface DiagnosticValue {
  readonly severity: number;
  readonly reason: number;
  readonly supplements: readonly DiagnosticSupplement[];
}

export interface DiagnosticSupplement {
  /** 0: a character string. 1: a parameter type. 2: a message type. */
  readonly type: number;
  readonly value: Uint8Array;
}

export const LONGEST_SUPPLEMENT = 31;

export function encodeDiagnostic({ severity, reason, supplements }: DiagnosticValue): Uint8Array {
  if (reason > 0xfff) throw new EncodeError(`the reason ${reason} does not fit 12 bits`);
  const writer = new OctetWriter().uint16((severity << 12) | reason);
  for (const { type, value } of supplements) {
    if (value.length > LONGEST_SUPPLEMENT) {
      throw new EncodeError(`a diagnostic supplement has ${value.length} octets; the limit is ${LONGEST_SUPPLEMENT}`);
    }
    writer.uint8((type << 5) | value.length).octets(value);
  }
  return writer.finish();
}

export function decodeDiagnostic(value: Uint8Array): DiagnosticValue {
  const reader = new OctetReader(value);
  const head = reader.uint16();
  const supplements: DiagnosticSupplement[] = [];
  while (!reader.done) {
    const first = reader.uint8();
    if (first >> 5 > 2) throw new DecodeError(`${first >> 5} is not a type of diagnostic supplement`);
    supplements.push({ type: first >> 5, value: reader.octets(first & 0x1f) });
  }
  return { severity: head >> 12, reason: head & 0xfff, supplements };
}
