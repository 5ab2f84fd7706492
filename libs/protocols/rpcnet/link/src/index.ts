export type { LinkReport } from './commands.ts';
export { rpcnetLinkLayer, type LinkOptions } from './layer.ts';
export type { LinkTypes } from './link.ts';
export { DamagedBlock, decodeBlock, encodeBlock, type Block } from './wire/block.ts';
