/** Figures 27 to 30. */
const RETURN_CODES = {
  terminated: [0, 'transfer successfully terminated'],
  accepted: [1, 'request locally accepted and in progress'],
  running: [2, 'running'],
  stopped: [3, 'stopped'],
  cancelled: [4, 'cancelled'],
  deleted: [5, 'file successfully deleted'],
  connectionLost: [6, 'loss of connection'],
  powerFailure: [7, 'power failure'],
  interfaceError: [10, 'interface error'],
  protocolViolation: [11, 'protocol violation'],
  wrongProtocolState: [12, 'wrong status of protocol'],
  conversionError: [13, 'parameter conversion error'],
  remoteDiagnostic: [14, 'diagnostic returned from the Secondary'],
  connectionFailed: [15, 'connection failed'],
  earlyEnd: [16, 'end of data from the Primary'],
  noSuchFile: [17, 'attempt to open a file that does not exist'],
  alreadyExists: [18, 'attempt to create a file that exists already'],
  privilegeViolation: [19, 'privilege violation'],
  invalidStructure: [20, 'file structure invalid'],
  localUser: [21, 'refused for this user, or in this state'],
  invalidEffect: [22, 'invalid destination effect'],
  noSourceFile: [23, 'source file does not exist'],
  noContext: [24, 'context not found'],
  syntaxError: [25, 'syntax error in the request'],
  missingParameter: [26, 'missing parameter'],
  tooLate: [27, 'STOP refused (too late)'],
} as const;

export type CodeName = keyof typeof RETURN_CODES;

export const CODE = Object.fromEntries(Object.entries(RETURN_CODES).map(([name, [code]]) => [name, code])) as Record<
  CodeName,
  number
>;

export function meaningOf(code: number, cause?: string): string {
  const meaning = Object.values(RETURN_CODES).find(([each]) => each === code)?.[1] ?? 'unknown return code';
  return cause ? `${meaning}: ${cause}` : meaning;
}

/** A command is refused at once. */
export class CommandRefusal extends Error {
  override readonly name = 'CommandRefusal';

  constructor(
    readonly code: CodeName,
    cause?: string,
  ) {
    super(cause);
  }
}
