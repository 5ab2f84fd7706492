export { adaptorLayer, normalFormat, type AdaptorOptions } from './layer.ts';
export { ipeDissector } from './wire/dissect.ts';
