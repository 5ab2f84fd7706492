export { isoPresentationLayer } from './layer.ts';
export { isoPresentationOptions, type IsoPresentationOptions } from './options.ts';
export { decodePpdu } from './wire/decode.ts';
export { examinePpdu, isoPresentationDissector } from './wire/dissect.ts';
export { encodePpdu } from './wire/encode.ts';
export type { Carriage, Ppdu } from './wire/ppdu.ts';
