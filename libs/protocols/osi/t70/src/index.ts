export { x21Layer, type X21Options } from './call-control/layer.ts';
export { t70NetworkDissector } from './network/header.ts';
export { t70NetworkLayer } from './network/layer.ts';
export { t70Layer, type T70Options } from './transport/layer.ts';
export { InvalidBlockError, type Block } from './wire/block.ts';
export { decodeBlock } from './wire/decode.ts';
export { t70Dissector } from './wire/dissect.ts';
export { encodeBlock } from './wire/encode.ts';
