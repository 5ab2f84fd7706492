import type { Extent } from '@septet/core';

/** A presentation data value. In simple encoding it names no context. */
export interface Value {
  readonly context: number | undefined;
  readonly octets: Uint8Array;
  /** Where a decoded one lay. */
  readonly extent?: Extent;
}

export interface Definition {
  readonly id: number;
  readonly abstractSyntax: string;
  readonly transferSyntaxes: readonly string[];
}

/** The answer to the definition at the same place in the list. */
export interface Result {
  readonly result: number;
  readonly transferSyntax?: string | undefined;
  readonly reason?: number | undefined;
}

export const RESULT = { acceptance: 0, userRejection: 1, providerRejection: 2 } as const;
export const RESULTS = ['acceptance', 'user rejection', 'provider rejection'];
export const CONTEXT_REASON = { transferSyntaxes: 2 } as const;
export const CONTEXT_REASONS = [
  'reason not specified',
  'abstract syntax not supported',
  'proposed transfer syntaxes not supported',
  'local limit on contexts exceeded',
];

export const REFUSAL = { unspecified: 0, limit: 2, address: 3, version: 4, defaultContext: 5, userData: 6 } as const;
export const REFUSALS = [
  'reason not specified',
  'temporary congestion',
  'local limit exceeded',
  'called presentation address unknown',
  'protocol version not supported',
  'default context not supported',
  'user data not readable',
  'no PSAP available',
];

export const ABORT = { unrecognizedPpdu: 1 } as const;
export const ABORTS = [
  'reason not specified',
  'unrecognized PPDU',
  'unexpected PPDU',
  'unexpected session service primitive',
  'unrecognized PPDU parameter',
  'unexpected PPDU parameter',
  'invalid PPDU parameter value',
];

export const inWords = (words: readonly string[], code = 0): string => words[code] ?? `code ${code}`;

interface Carrier {
  readonly values: readonly Value[];
}

export interface Connect extends Carrier {
  readonly name: 'CP';
  readonly callingSelector: Uint8Array;
  readonly calledSelector: Uint8Array;
  readonly definitions: readonly Definition[];
  /** The reason for refusing what it asks for beyond the kernel in normal mode, if it does. */
  readonly unsupported?: number | undefined;
}

export interface Accept extends Carrier {
  readonly name: 'CPA';
  readonly respondingSelector: Uint8Array;
  readonly results: readonly Result[];
}

export interface Reject extends Carrier {
  readonly name: 'CPR';
  readonly results: readonly Result[];
  /** Only if the provider refuses, and not its user. */
  readonly reason?: number | undefined;
}

/** The PPDUs of X.226, clause 8.2. `TD` also stands for the bare user data of any other session service. */
export type Ppdu =
  | Connect
  | Accept
  | Reject
  | ({ readonly name: 'ARU'; readonly encodings?: readonly (readonly [id: number, syntax: string])[] } & Carrier)
  | ({ readonly name: 'ARP'; readonly reason?: number | undefined } & Carrier)
  | ({ readonly name: 'TD' } & Carrier)
  | ({ readonly name: 'AC'; readonly definitions: readonly Definition[] } & Carrier)
  | ({ readonly name: 'RS' | 'RSA' | 'ACA' } & Carrier);

/** The session service whose user data a PPDU is. The same tag means one PPDU in one, and another in another. */
export type Carriage = 'connect' | 'accept' | 'refuse' | 'abort' | 'resync' | 'resyncAck' | 'typedData' | 'data';
