import type { Extent } from '@septet/core';
import { application, context } from '@septet/iso/codecs/ber';

/** One value of the user information: an EXTERNAL, which names its presentation context. */
export interface Information {
  readonly context: number | undefined;
  /** The direct reference. It names a transfer syntax, or without a context, the abstract syntax. */
  readonly syntax?: string | undefined;
  readonly octets: Uint8Array;
  /** Where a decoded one lay. */
  readonly extent?: Extent;
}

/** An application entity. A title or qualifier in the form of a directory name is left out. */
export interface Entity {
  readonly title?: string | undefined;
  readonly qualifier?: number | undefined;
}

interface Carrier {
  readonly information: readonly Information[];
}

export interface Request extends Carrier {
  readonly name: 'AARQ';
  /** Whether it proposes version 1, the only one there is. */
  readonly knownVersion: boolean;
  readonly applicationContext: string;
  readonly called: Entity;
  readonly calling: Entity;
  readonly mechanism?: string | undefined;
  /** The authentication value, if it is a string. */
  readonly password?: Uint8Array | undefined;
}

export interface Response extends Carrier {
  readonly name: 'AARE';
  readonly applicationContext: string;
  readonly result: number;
  readonly source: 'user' | 'provider';
  readonly diagnostic: number;
  readonly responding: Entity;
}

export interface Abort extends Carrier {
  readonly name: 'ABRT';
  readonly source: 'user' | 'provider';
  readonly diagnostic?: number | undefined;
}

/** The APDUs of X.227, clause 9.1. */
export type Apdu =
  Request | Response | Abort | ({ readonly name: 'RLRQ' | 'RLRE'; readonly reason?: number } & Carrier);

export const APDU_TAGS = {
  AARQ: application(0),
  AARE: application(1),
  RLRQ: application(2),
  RLRE: application(3),
  ABRT: application(4),
} as const;

export const TAG = {
  version: context(0),
  applicationContext: context(1),
  information: context(30),

  calledTitle: context(2),
  calledQualifier: context(3),
  callingTitle: context(6),
  callingQualifier: context(7),
  requirements: context(10),
  mechanism: context(11),
  authentication: context(12),

  result: context(2),
  diagnostic: context(3),
  respondingTitle: context(4),
  respondingQualifier: context(5),

  releaseReason: context(0),
  abortSource: context(0),
  abortDiagnostic: context(1),
} as const;

export const RESULT = { accepted: 0, rejected: 1 } as const;
export const RESULTS = ['accepted', 'rejected', 'rejected for now'];

export const DIAGNOSTIC = {
  none: 0,
  noReason: 1,
  noCommonVersion: 2,
  calledTitle: 7,
  calledQualifier: 9,
  mechanism: 11,
  authenticationFailure: 13,
  authenticationRequired: 14,
} as const;

const AUTHENTICATION = [
  'authentication mechanism not recognized',
  'authentication mechanism required',
  'authentication failure',
  'authentication required',
];

const DIAGNOSTICS = {
  user: [
    'no diagnostic',
    'no reason given',
    'application context not supported',
    ...['calling', 'called'].flatMap((end) =>
      ['AP title', 'AP invocation', 'AE qualifier', 'AE invocation'].map((part) => `${end} ${part} not recognized`),
    ),
    ...AUTHENTICATION,
  ],
  provider: ['no diagnostic', 'no reason given', 'no common ACSE version'],
};

export const PROTOCOL_ERROR = 2;
const ABORTS = ['no diagnostic', 'no reason given', 'protocol error', ...AUTHENTICATION];

/** Why an association is refused or aborted. */
export function diagnosticInWords({ name, source, diagnostic = DIAGNOSTIC.noReason }: Response | Abort): string {
  return (name === 'ABRT' ? ABORTS : DIAGNOSTICS[source])[diagnostic] ?? `diagnostic ${diagnostic}`;
}

export function releaseInWords(name: 'RLRQ' | 'RLRE', reason: number): string {
  return (
    { 0: 'normal', 1: name === 'RLRQ' ? 'urgent' : 'not finished', 30: 'user defined' }[reason] ?? `reason ${reason}`
  );
}
