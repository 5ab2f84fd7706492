export { isoSessionLayer } from './layer.ts';
export { isoSessionOptions, type IsoSessionOptions } from './options.ts';
export type { SpduType } from './wire/codes.ts';
export { decodeTsdu } from './wire/decode.ts';
export { dissectSpdus, isoSessionDissector } from './wire/dissect.ts';
export { encodeSpdu } from './wire/encode.ts';
export type { Spdu } from './wire/spdu.ts';
export { separate as separateSpdus, type RawSpdu } from './wire/units.ts';
