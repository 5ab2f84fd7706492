import type { Reason, ResyncType, Subset, Token, TokenPositions } from '@septet/primitives/session';

export type Enclosure = 'none' | 'endOfQuarantine' | 'giveDataToken';
export type Mark = 'none' | 'B' | 'C' | 'D';

/** What follows the data of a DATA TRANSFER message. */
export interface Delimiters {
  readonly enclosure: Enclosure;
  readonly mark: Mark;
  /** The mark/token extension item. The data token is given by the enclosure instead. */
  readonly extension?: { readonly tokens: readonly Token[]; readonly markData: Uint8Array };
}

export interface DataTransfer extends Delimiters {
  readonly name: 'DT';
  /** The last or only segment of an SSDU, an earlier segment, or blocking items. */
  readonly content: 'last' | 'more' | 'blocked';
  readonly userData: Uint8Array;
}

/** Subset E. */
export interface TypedData {
  readonly name: 'TD';
  readonly content: 'last' | 'more';
  readonly userData: Uint8Array;
}

/** A sender's requirement in one direction, and its capability in the other. */
export interface PerDirection<T> {
  readonly toAcceptor: T;
  readonly toInitiator: T;
}

export interface ConnectParameters {
  readonly subset: Subset;
  readonly tokens: TokenPositions;
  /** In octets: a multiple of `QUARANTINE_UNIT`. */
  readonly quarantineSize: PerDirection<number>;
  readonly spduSize: PerDirection<number>;
  readonly ssduSize: PerDirection<number>;
  readonly serialNumber: number;
  readonly blocking: PerDirection<boolean>;
  readonly initiatorAddress: Uint8Array;
  readonly acceptorAddress: Uint8Array;
  readonly identifier: Uint8Array;
}

interface WithUserData<Name> {
  readonly name: Name;
  readonly userData: Uint8Array;
}

interface Resynchronization {
  readonly serialNumber: number;
  readonly tokens: TokenPositions;
}

/** The messages of ECMA-75 3.2, by the acronyms of table D/4. */
export type Spdu =
  | DataTransfer
  | TypedData
  | WithUserData<'EX'>
  | { readonly name: 'CL' }
  | (WithUserData<'MC'> & { readonly serialNumber: number })
  | { readonly name: 'GT'; readonly tokens: readonly Token[] }
  | (WithUserData<'PT'> & { readonly tokens: readonly Token[] })
  | (WithUserData<'CN'> & ConnectParameters)
  | (WithUserData<'AC'> & ConnectParameters)
  | (WithUserData<'RF'> & { readonly subset?: Subset; readonly reason: Reason })
  | WithUserData<'FN'>
  | WithUserData<'DN'>
  | WithUserData<'NF'>
  // An abort by the provider has a reason, and one by the user has none.
  | (WithUserData<'AB'> & { readonly reason?: Reason })
  | (WithUserData<'RS'> & Resynchronization & { readonly type: ResyncType })
  | (WithUserData<'RA'> & Resynchronization)
  | { readonly name: 'PR(MC)' }
  | { readonly name: 'PR(RS)' }
  | { readonly name: 'PR(RA)' };

export const SMALLEST_SPDU = 36;
export const QUARANTINE_UNIT = 128;

const EXPEDITED: ReadonlySet<Spdu['name']> = new Set(['EX', 'AB', 'PR(MC)', 'PR(RS)', 'PR(RA)']);

/** Whether the message travels on the transport expedited flow. */
export function isExpedited({ name }: Spdu): boolean {
  return EXPEDITED.has(name);
}
