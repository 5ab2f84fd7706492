export { BYTE_SIZES, decodeBytes, encodeBytes, holdsWholeBytes, LONGEST_DATA } from './bytes.ts';
export * from './connections.ts';
