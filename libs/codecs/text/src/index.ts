export { decodeText, TextError, type TextOptions } from './decode.ts';
