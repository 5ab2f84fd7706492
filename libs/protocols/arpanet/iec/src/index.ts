export { iecLayer, type IecOptions } from './layer.ts';
export { CONTACT_SOCKET, LONGEST_LINE } from './site.ts';
export * from './wire/commands.ts';
export * from './wire/words.ts';
