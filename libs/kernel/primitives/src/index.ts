export { messageCodec, plainView, PrimitiveCodec, type MessageCodec } from './codec.ts';
export { defineService, isService, serviceFrom } from './description.ts';
export { enumValueName, primitiveName } from './naming.ts';
export { messageType } from './schema.ts';
export type { Parameter, Shape, Values } from './shape.ts';
