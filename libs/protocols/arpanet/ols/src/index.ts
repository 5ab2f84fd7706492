export { createPrinter, print, type Printer } from './devices/printer.ts';
export { createScope, display, type Scope } from './devices/scope.ts';
export { olsLayer, olsUserLayer, type OlsOptions } from './layer.ts';
export type { InterfaceStatus } from './server/interface.ts';
export { characterOf, CONTROL, encodeText, LIST_MODE } from './wire/characters.ts';
export { KEY, keysFor, keysForLine, LOG_OFF, loginKeys, type KeyName } from './wire/keys.ts';
export * from './wire/record.ts';
export { decodeSpecial, encodeSpecial, type Special } from './wire/special.ts';
