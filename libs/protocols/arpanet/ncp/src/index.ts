export { ncpLayer, type NcpOptions } from './layer.ts';
export { ncpDissector } from './wire/dissect.ts';
export { decodeMessage, encodeMessage, type Message } from './wire/message.ts';
