export { acseLayer } from './layer.ts';
export { acseOptions, type AcseConfig, type AcseOptions } from './options.ts';
export type { Apdu } from './wire/apdu.ts';
export { decodeApdu } from './wire/decode.ts';
export { acseDissector, examineApdu } from './wire/dissect.ts';
export { encodeApdu } from './wire/encode.ts';
