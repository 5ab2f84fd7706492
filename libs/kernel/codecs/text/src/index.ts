export { decodeText, encodingOf, TextError, type TextOptions } from './decode.ts';
