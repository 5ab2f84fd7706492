export type { SessionTypes } from './connection.ts';
export { sessionLayer } from './layer.ts';
export { sessionOptions, type SessionConfig, type SessionOptions } from './options.ts';
export { decodeSpdu } from './wire/decode.ts';
export { sessionDissector } from './wire/dissect.ts';
export { encodeSpdu } from './wire/encode.ts';
export type { Spdu } from './wire/spdu.ts';
