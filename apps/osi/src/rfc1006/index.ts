export { connect, listen, type CallOptions, type Listening, type Options } from './library.ts';
export { TcpConnection, type CallStream, type NetworkUser } from './tcp-connection.ts';
export { DisconnectError, TransportStream } from './transport-stream.ts';
