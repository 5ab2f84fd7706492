export { decodeSpdu, encodeSpdu, sessionDissector, sessionLayer } from '@septet/osi/session';
export type { SessionOptions, Spdu } from '@septet/osi/session';
export { sessionService, type SessionPrimitive } from '@septet/primitives/session';
