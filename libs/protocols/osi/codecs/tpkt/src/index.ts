export { tpktDissector } from './dissect.ts';
export { createDeframer, deframe, type Deframer } from './deframer.ts';
export { encodeTpkt, LARGEST_TPDU, TPKT_HEADER_LENGTH, tpktLength, writeTpkt } from './tpkt.ts';
