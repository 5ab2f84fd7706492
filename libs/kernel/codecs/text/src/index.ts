export { decodeText, TextError, type TextOptions } from './decode.ts';
export { createPieceDecoder, isKnownEncoding, type PieceDecoder } from './pieces.ts';
