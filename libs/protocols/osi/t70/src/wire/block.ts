import { DecodeError } from '@septet/core';
import { RELAY_PARAMETER, type Ends } from '@septet/osi/codecs/relaying';

export const BLOCK_CODES = { TCR: 0xe0, TCA: 0xd0, TCC: 0x80, TBR: 0x70, TDT: 0xf0 } as const;

/** The figures that gave these codes are lost. They are ECMA-72's, with which T.70 is compatible. */
export const PARAMETER = {
  size: 0xc0,
  calling: 0xc1,
  called: 0xc2,
  clearingInformation: 0xe0,
  rejectedBlock: 0xc1,
  finalAddress: RELAY_PARAMETER.destination,
  firstAddress: RELAY_PARAMETER.origin,
} as const;

export const CLEARING_CAUSE = { notSpecified: 0, occupied: 1, outOfOrder: 2, addressUnknown: 3 } as const;
export const REJECT_CAUSE = { notSpecified: 0, notImplemented: 1, invalidBlock: 2, invalidParameter: 3 } as const;

export const END_MARK = 0x80;
export const LONGEST_HEADER = 127;
export const DATA_HEADER_LENGTH = 3;
export const STANDARD_BLOCK_SIZE = 128;
export const LARGEST_BLOCK_SIZE = 2048;

export interface Establishment {
  readonly sourceReference: number;
  readonly blockSize?: number | undefined;
  readonly calledExtension?: Uint8Array | undefined;
  readonly callingExtension?: Uint8Array | undefined;
}

export type Block =
  | ({ readonly name: 'TCR' } & Establishment & Ends)
  | ({ readonly name: 'TCA'; readonly destinationReference: number } & Establishment)
  | {
      readonly name: 'TCC';
      readonly destinationReference: number;
      readonly sourceReference: number;
      readonly cause: number;
      readonly information?: Uint8Array | undefined;
    }
  | {
      readonly name: 'TBR';
      readonly destinationReference: number;
      readonly cause: number;
      readonly rejected: Uint8Array;
    }
  | { readonly name: 'TDT'; readonly end: boolean; readonly userData: Uint8Array };

/** Its `offset` is that of the octet that a TBR quotes up to. */
export class InvalidBlockError extends DecodeError {
  override readonly name = 'InvalidBlockError';

  constructor(
    message: string,
    offset: number,
    readonly rejectCause: number = REJECT_CAUSE.invalidBlock,
  ) {
    super(message, offset);
  }
}
