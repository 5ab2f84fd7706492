import { DecodeError, EMPTY } from '@septet/core';
import { decodeCharacters, decodeDiagnostic, encodeCharacters, encodeDiagnostic } from '@septet/osi/codecs/tlv';
import { GRAPHIC_CHARACTERS, type DiagnosticSupplement } from '@septet/osi/codecs/tlv';
import type { Diagnostic, Severity } from '@septet/primitives/vt';

/** Clause 3.3.9. */
export const REASONS = {
  'no reason provided': 0,
  'non-standard reason': 1,
  'unset parameter value': 2,
  'illegal parameter value': 3,
  'unsupported parameter value': 4,
  'illegally duplicated parameter': 5,
  'illegal parameter type': 6,
  'unsupported parameter type': 7,
  'illegal message type': 8,
  'unsupported message type': 9,
  'failed due to collision': 10,
  'invalid user response parameter': 11,
  'protocol sequence violation': 12,
  'presentation environment incomplete': 13,
  'negotiation enclosure not entered': 17,
  'negotiation not supported': 18,
  'illegally duplicated parameter value': 19,
  'conflicting parameter value': 20,
  'illegal parameter sequence': 21,
} as const;

export type Reason = keyof typeof REASONS;

const SEVERITIES: readonly (Severity | undefined)[] = ['success', 'warning', undefined, 'failure'];

/** What the standard calls Invalid. From a user it is a local error; from the peer it gets its diagnostic. */
export class Invalid extends DecodeError {
  override readonly name = 'Invalid';
  readonly diagnostic: Diagnostic;

  constructor(message: string, reason: Reason = 'illegal parameter value', path?: readonly number[]) {
    super(message);
    this.diagnostic = { ...failure(reason), ...(path && { parameterTypes: Uint8Array.from(path) }) };
  }
}

export function failure(reason: Reason, text?: string): Diagnostic {
  return { severity: 'failure', reason: REASONS[reason], ...(text && { text }) };
}

export function isFailure(diagnostic: Diagnostic | undefined): diagnostic is Diagnostic & { severity: 'failure' } {
  return diagnostic?.severity === 'failure';
}

/** Any error but a `DecodeError` is a fault of ours, and is thrown again. */
export function diagnosticFor(error: unknown): Diagnostic {
  if (!(error instanceof DecodeError)) throw error;
  return error instanceof Invalid ? error.diagnostic : failure('illegal parameter value');
}

export function describeDiagnostic({ reason, text }: Diagnostic): string {
  return text ?? Object.entries(REASONS).find(([, code]) => code === reason)?.[0] ?? `reason ${reason}`;
}

export function writeDiagnostic({ severity, reason, text, parameterTypes, messageType }: Diagnostic): Uint8Array {
  const supplements: DiagnosticSupplement[] = [];
  if (text !== undefined) supplements.push({ type: 0, value: encodeCharacters(text, GRAPHIC_CHARACTERS) });
  else if (parameterTypes) supplements.push({ type: 1, value: parameterTypes });
  else if (messageType !== undefined) supplements.push({ type: 2, value: Uint8Array.of(messageType) });
  return encodeDiagnostic({ severity: SEVERITIES.indexOf(severity), reason, supplements });
}

export function readDiagnostic(octets: Uint8Array): Diagnostic {
  const { severity: code, reason, supplements } = decodeDiagnostic(octets);
  // Clause 3.3.9 gives some reasons the reserved severity 2.
  const severity = code === 2 ? 'warning' : SEVERITIES[code];
  if (!severity) throw new Invalid(`the severity ${code} is reserved`);
  const { type, value = EMPTY } = supplements[0] ?? {};
  if (type === 0) return { severity, reason, text: decodeCharacters(value, GRAPHIC_CHARACTERS) };
  if (type === 1) return { severity, reason, parameterTypes: value };
  return type === 2 ? { severity, reason, messageType: value[0] } : { severity, reason };
}

const DESIGNATOR = 0x80;

/** DNQ has three octets and no type. Its first bit tells a diagnostic from a user's data, as in ECMA-84 3.3.2.4. */
export function encodeAbort({ severity, reason, messageType = 0 }: Diagnostic): Uint8Array {
  const [first = 0, second = 0] = writeDiagnostic({ severity, reason });
  return Uint8Array.of(DESIGNATOR | first, second, messageType);
}

/** Gives nothing if the octets are a user's data. */
export function decodeAbort([first = 0, second = 0, messageType]: Uint8Array): Diagnostic | undefined {
  if (!(first & DESIGNATOR)) return undefined;
  return { severity: 'failure', reason: ((first & 0x0f) << 8) | second, ...(messageType && { messageType }) };
}
