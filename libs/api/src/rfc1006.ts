export { connect, DisconnectError, listen } from '@septet/rfc1006';
export type { CallOptions, Listening, Options, TransportStream } from '@septet/rfc1006';
