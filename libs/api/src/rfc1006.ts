export { connect, DisconnectError, listen } from '@septet/apps/osi/src/rfc1006/index.ts';
export type { CallOptions, Listening, Options, TransportStream } from '@septet/apps/osi/src/rfc1006/index.ts';
