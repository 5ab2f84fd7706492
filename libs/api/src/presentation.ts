export { decodeMessage, encodeMessage, presentationDissector, presentationLayer } from '@septet/osi/presentation';
export type { Message, PresentationOptions } from '@septet/osi/presentation';
export { presentationService, type PresentationPrimitive } from '@septet/primitives/presentation';
