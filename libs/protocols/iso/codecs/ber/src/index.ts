export * from './decode.ts';
export * as encode from './encode.ts';
export { isOid, type Member } from './encode.ts';
export * from './fields.ts';
export * from './tags.ts';
