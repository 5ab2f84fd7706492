export { clnpLayer } from './layer.ts';
export type { ClnpOptions } from './options.ts';
export { addSegment, assemble, beginReassembly, reassemblyKey, type Reassembly } from './reassembly.ts';
export type { ClnpConfig, ClnpTypes } from './types.ts';
export { formatNsap, parseNsap } from './wire/address.ts';
export { decodePdu } from './wire/decode.ts';
export { clnpDissector } from './wire/dissect.ts';
export { encodePdu } from './wire/encode.ts';
export { ClnpError, type Header, type Pdu } from './wire/pdu.ts';
