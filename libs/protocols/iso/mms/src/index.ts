export { decodePdu } from './wire/decode.ts';
export { mmsDissector } from './wire/dissector.ts';
export { encodePdu } from './wire/encode.ts';
export type { Pdu } from './wire/pdu.ts';
