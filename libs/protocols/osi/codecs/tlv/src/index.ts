export * from './diagnostic.ts';
export * from './tlv.ts';
export * from './values.ts';
