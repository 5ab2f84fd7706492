export type { FacilityEffect, FacilityResult, OsirideTypes } from './facility.ts';
export { osirideLayer } from './layer.ts';
export { osirideOptions, type OsirideConfig } from './options.ts';
export { CODE, meaningOf } from './return-codes.ts';
