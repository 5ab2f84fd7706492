export { sndcfLayer } from './layer.ts';
export type { SndcfOptions } from './options.ts';
export type { SndcfConfig, SndcfTypes } from './types.ts';
