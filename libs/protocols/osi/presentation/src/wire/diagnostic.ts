import { DecodeError, OctetWriter } from '@septet/core';
import { decodeCharacters, decodeDiagnostic, encodeCharacters, encodeDiagnostic } from '@septet/osi/codecs/tlv';
import type { DiagnosticSupplement } from '@septet/osi/codecs/tlv';
import type { Diagnostic, Severity, Supplement } from '@septet/primitives/presentation';

/** Table 6. */
export const REASON = {
  noReasonProvided: 0,
  nonStandardReason: 1,
  unsetParameterValue: 2,
  illegalParameterValue: 3,
  unsupportedParameterValue: 4,
  illegallyDuplicatedParameter: 5,
  illegalParameterType: 6,
  unsupportedParameterType: 7,
  protocolSequenceViolation: 12,
  illegallyDuplicatedParameterValue: 19,
  conflictingParameterValue: 20,
} as const;

export type Reason = keyof typeof REASON;

/** Table 5, by code. */
const SEVERITIES: readonly (Severity | undefined)[] = ['success', 'warning', undefined, 'failure'];

/** A fault in a message or a primitive, with the diagnostic that reports it. */
export class DiagnosticError extends DecodeError {
  readonly diagnostic: Diagnostic;

  constructor(reason: Reason, parameterType: number | undefined, detail?: string) {
    const diagnostic = failure(reason, ...(parameterType === undefined ? [] : [{ parameterType }]));
    super(detail ?? describeDiagnostic(diagnostic));
    this.diagnostic = diagnostic;
  }
}

export function failure(reason: Reason, ...supplements: Supplement[]): Diagnostic {
  return { severity: 'failure', reason: REASON[reason], supplements };
}

export function isFailure(diagnostic: Diagnostic | undefined): boolean {
  return diagnostic?.severity === 'failure';
}

export function spelledOut(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

export function describeDiagnostic({ reason, supplements }: Diagnostic): string {
  const name = Object.entries(REASON).find(([, code]) => code === reason)?.[0] ?? `reason ${reason}`;
  const details = supplements.map(
    ({ text, parameterType, messageType }) =>
      text ?? (parameterType === undefined ? `message type ${messageType}` : `parameter ${parameterType}`),
  );
  if (details.length === 0) return spelledOut(name);
  return reason === REASON.nonStandardReason ? details.join(', ') : `${spelledOut(name)} (${details.join(', ')})`;
}

export function writeDiagnostic({ severity, reason, supplements }: Diagnostic): Uint8Array {
  return encodeDiagnostic({
    severity: SEVERITIES.indexOf(severity),
    reason,
    supplements: supplements.map(writeSupplement),
  });
}

export function readDiagnostic(value: Uint8Array): Diagnostic {
  const { severity: code, reason, supplements } = decodeDiagnostic(value);
  const severity = SEVERITIES[code];
  if (!severity) throw new DecodeError(`severity ${code} is reserved`);
  return { severity, reason, supplements: supplements.map(readSupplement) };
}

function writeSupplement({ text, parameterType, messageType = 0 }: Supplement): DiagnosticSupplement {
  if (text !== undefined) return { type: 0, value: encodeCharacters(text) };
  const value = new OctetWriter(1).uint8(parameterType ?? messageType).finish();
  return { type: parameterType === undefined ? 2 : 1, value };
}

function readSupplement({ type, value }: DiagnosticSupplement): Supplement {
  if (type === 0) return { text: decodeCharacters(value) };
  if (value.length !== 1) throw new DecodeError(`a supplement of type ${type} must be one octet`);
  return type === 1 ? { parameterType: value[0] } : { messageType: value[0] };
}
