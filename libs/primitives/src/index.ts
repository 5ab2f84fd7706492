export { messageCodec, plainView, PrimitiveCodec, type MessageCodec } from './codec.ts';
export { messageType, serviceNamed, services } from './schema.ts';
export type { Parameter, Shape, Values } from './shape.ts';
