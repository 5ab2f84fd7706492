export * from './addresses.ts';
export * from './framing.ts';
