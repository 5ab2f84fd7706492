// The gateway's gRPC interface, for its server and for its clients.
export type { ConversationRules, Dialogue, PrimitiveStream } from './conversation-rules.ts';
export { GATEWAY_SERVICE, gatewayMethods, LARGEST_MESSAGE } from './methods.ts';
export { unwrap, wrap } from './wrapping.ts';
