export * from './dialogue.ts';
export * from './limits.ts';
export * from './resynchronization.ts';
export * from './serial-numbers.ts';
export * from './tokens.ts';
