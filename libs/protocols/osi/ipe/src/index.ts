export { adaptorLayer, normalFormat, type AdaptorOptions } from './layer.ts';
export { ipeDissector } from './wire/dissect.ts';
export { characterMask } from './wire/block.ts';
