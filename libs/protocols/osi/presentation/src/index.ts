export type { PresentationTypes } from './connection.ts';
export { presentationLayer } from './layer.ts';
export { presentationOptions, type PresentationConfig, type PresentationOptions } from './options.ts';
export { decodeMessage } from './wire/decode.ts';
export { presentationDissector } from './wire/dissect.ts';
export { encodeMessage } from './wire/encode.ts';
export type { Message } from './wire/message.ts';
