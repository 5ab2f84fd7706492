import { DecodeError } from '@septet/core';
import type { Diagnostic, ParameterType, Severity, Supplement } from '@septet/primitives/file';

/** Table 4.3/4. */
const REASONS = {
  none: [0, 'no reason provided'],
  nonStandard: [1, 'non-standard reason'],
  unsetValue: [2, 'unset parameter value'],
  illegalValue: [3, 'illegal parameter value'],
  unsupportedValue: [4, 'unsupported parameter value'],
  duplicatedParameter: [5, 'illegally duplicated parameter'],
  illegalType: [6, 'illegal parameter type'],
  unsupportedType: [7, 'unsupported parameter type'],
  ioError: [8, 'I/O error'],
  spaceExhausted: [9, 'file space exhausted'],
  transmissionError: [10, 'transmission error'],
  recordSizeError: [11, 'record size error'],
  formattingError: [12, 'presentation error (formatting)'],
  compressionError: [13, 'presentation error (compression)'],
  encryptionError: [14, 'presentation error (encryption)'],
  protocolViolation: [15, 'protocol violation'],
  timeOut: [16, 'time-out expiration'],
  shutDown: [17, 'shut-down'],
  noSuchFile: [18, 'file does not exist'],
  insufficientPermission: [19, 'insufficient permission'],
  insufficientResources: [20, 'insufficient resources'],
  notMountable: [21, 'file not mountable'],
  fileBusy: [22, 'file busy'],
  moreRestrictiveLock: [23, 'more restrictive lock'],
  rollbackNotSupported: [24, 'rollback not supported'],
  alreadyExists: [25, 'file already exists'],
  existingFileKept: [26, 'existing file kept'],
  existingFileReplaced: [27, 'existing file replaced'],
  notReversible: [28, 'file mapping not reversible'],
  filestoreError: [29, 'local filestore error'],
  filestoreRestriction: [30, 'local filestore restriction'],
  passwordCollision: [31, 'password collision'],
  inputFileEmpty: [32, 'input file empty'],
  specificationError: [33, 'specification error in local filestore'],
  duplicatedValue: [34, 'illegal parameter value duplication'],
  conflictingValue: [35, 'conflicting parameter value'],
  notPreparedForRestart: [36, 'file not prepared for restart'],
  waitingRestart: [37, 'file waiting restart'],
  identificationNotUnique: [38, 'open-identification not unique'],
  identificationNotFound: [39, 'open-identification not found'],
} as const;

export type ReasonName = keyof typeof REASONS;

export const REASON = Object.fromEntries(Object.entries(REASONS).map(([name, [code]]) => [name, code])) as {
  readonly [Name in ReasonName]: (typeof REASONS)[Name][0];
};

/** Table 4.3/3, in the order of their codes. */
export const SEVERITIES: readonly Severity[] = ['success', 'warning', 'recoverableFailure', 'failure'];

/** Text becomes a DS-0, cut and narrowed to fit one; a parameter type becomes a DS-1. */
export type Detail = string | ParameterType;

function diagnosticOf(severity: Severity): (reason: ReasonName, detail?: Detail) => Diagnostic {
  const supplement = (detail: Detail): Supplement =>
    typeof detail === 'string' ? { text: detail.replace(/[^ -?A-Z_a-z]/g, '?').slice(0, 31) } : { parameter: detail };
  return (reason, detail) => ({ severity, reason: REASON[reason], supplements: detail ? [supplement(detail)] : [] });
}

export const warning = diagnosticOf('warning');
export const recoverable = diagnosticOf('recoverableFailure');
export const failure = diagnosticOf('failure');

export function isFailure({ severity }: Diagnostic): boolean {
  return severity === 'failure' || severity === 'recoverableFailure';
}

export function failureIn(diagnostics: readonly Diagnostic[]): Diagnostic | undefined {
  return diagnostics.find(isFailure);
}

/** The diagnostic in words, such as `file busy (reason 22)`. */
export function explain({ reason, supplements }: Diagnostic): string {
  const words = Object.values(REASONS).find(([code]) => code === reason)?.[1] ?? 'unknown reason';
  const details = supplements.flatMap(({ text, parameter, messageType }) => {
    if (parameter) return `parameter ${[parameter.aggregate ?? [], parameter.type].flat().join('.')}`;
    return text ?? (messageType ? `message type ${messageType}` : []);
  });
  return [`${words} (reason ${reason})`, ...details].join(': ');
}

/** A message is well formed, but one of its parameters is wrong. A request is refused with this diagnostic. */
export class ParameterError extends DecodeError {
  override readonly name = 'ParameterError';
  readonly diagnostic: Diagnostic;

  constructor(reason: ReasonName, parameter: ParameterType, offset?: number) {
    const diagnostic = failure(reason, parameter);
    super(explain(diagnostic), offset);
    this.diagnostic = diagnostic;
  }
}
