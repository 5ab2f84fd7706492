export type { Framing } from './batch.ts';
export { addressOf, type Endpoint } from './endpoint.ts';
export { TcpListener, type ListenerOptions } from './listener.ts';
export { TcpStream, type StreamUser } from './stream.ts';
