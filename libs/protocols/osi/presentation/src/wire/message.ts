import type { Diagnostic, PresentationSubset, TransferEnvironment } from '@septet/primitives/presentation';

export interface ConnectParameters {
  readonly subset: PresentationSubset;
  readonly compression: boolean;
  readonly specialConventions: readonly Uint8Array[];
  readonly transparentData: Uint8Array;
}

export interface NegotiationParameters {
  readonly environment: TransferEnvironment;
  readonly specialInformation: readonly Uint8Array[];
}

export interface DataMessage {
  readonly name: 'DTQ';
  readonly transparentData: Uint8Array;
  /** As it travels: in the transfer syntaxes, and compressed if the next says so. */
  readonly formattedData: Uint8Array;
  readonly compressed: boolean;
}

/** The messages of ECMA-84 3.2 that have a type, by the acronyms of table D.3. */
export type Message =
  | ({ readonly name: 'CNQ' } & ConnectParameters)
  | ({ readonly name: 'CNR'; readonly diagnostic?: Diagnostic } & ConnectParameters)
  | { readonly name: 'RLQ'; readonly transparentData: Uint8Array }
  | { readonly name: 'RLR'; readonly diagnostic?: Diagnostic; readonly transparentData: Uint8Array }
  | ({ readonly name: 'PNQ' } & NegotiationParameters)
  | ({ readonly name: 'PNR'; readonly diagnostic?: Diagnostic } & NegotiationParameters)
  | DataMessage;

/** Table 3. */
export const MESSAGE_TYPES = { CNQ: 1, CNR: 2, RLQ: 3, RLR: 4, PNQ: 8, PNR: 9 } as const;
export const FIRST_DATA_TYPE = 64;
export const LAST_DATA_TYPE = 70;

/** Table 4. */
export const PARAMETER = {
  diagnostic: 1,
  transparentData: 2,
  protocolDefinition: 3,
  environment: 10,
  specialConventions: 22,
  specialInformation: 23,
  compression: 64,
} as const;

/** Table 7. The version and the subset are bit maps. */
export const PROTOCOL = { identifier: 1, version1: 0x80, subsetB: 0x80 } as const;

/** The most octets of transparent data (2.2.1). */
export const LONGEST_TRANSPARENT = { connect: 45, release: 24, disconnect: 3 } as const;
