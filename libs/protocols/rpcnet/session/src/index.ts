export { rpcnetSessionLayer, type SessionOptions } from './layer.ts';
export type { SessionTypes } from './session.ts';
