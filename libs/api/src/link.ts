export { decodeFrame, encodeFrame, frameDissector, FrameError, linkLayer } from '@septet/osi/link';
export type { Frame, LinkOptions } from '@septet/osi/link';
export { linkService, type LinkPrimitive } from '@septet/primitives/link';
