export { linkLayer, type LinkOptions } from './layer.ts';
export type { LinkConfig, LinkTypes } from './machine.ts';
export { decodeFrame } from './wire/decode.ts';
export { frameDissector, llcDissector } from './wire/dissect.ts';
export { encodeFrame } from './wire/encode.ts';
export { FrameError, type Frame, type ReceiveFailure } from './wire/frame.ts';
