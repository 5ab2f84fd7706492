export { FCS_LENGTH, frameCheckSequence, hasValidFcs, writeFcs } from './fcs.ts';
export { createDeframer, deframeBit, FLAG_BITS, stuff, stuffedLength, type Deframer } from './stuffing.ts';
