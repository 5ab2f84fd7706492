export { decodeBlock, encodeBlock, InvalidBlockError, t70Dissector, t70Layer } from '@septet/osi/t70';
export { t70NetworkLayer, x21Layer, type Block, type T70Options, type X21Options } from '@septet/osi/t70';
export { circuitService, type CircuitPrimitive } from '@septet/primitives/circuit';
