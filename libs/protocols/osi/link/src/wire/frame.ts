import { DecodeError } from '@septet/core';

/** A media access data unit (5.3) and the LLC data unit inside it (Appendix B). */
export interface Frame {
  readonly destination: string;
  readonly source: string;
  readonly destinationLsap: number;
  readonly sourceLsap: number;
  readonly lsdu: Uint8Array;
}

/** The only control value that ECMA-82 defines (B.1.2). */
export const UNNUMBERED_INFORMATION = 0x03;
export const BROADCAST_LSAP = 0xff;

export function isGroupLsap(lsap: number): boolean {
  return (lsap & 1) !== 0;
}

/** The failures of ReceiveStatus (A.5.4), and three for which the standard has no code. */
export type ReceiveFailure =
  'lengthError' | 'frameCheckError' | 'alignmentError' | 'fragment' | 'frameTooLong' | 'unknownControl';

export class FrameError extends DecodeError {
  override readonly name = 'FrameError';

  constructor(
    readonly status: ReceiveFailure,
    message: string,
    offset = 0,
  ) {
    super(message, offset);
  }
}
