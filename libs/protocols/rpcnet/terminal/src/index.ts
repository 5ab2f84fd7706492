export type { TerminalHostTypes } from './host/machine.ts';
export { HOST_APPLICATION, rpcnetTerminalLayer, type TerminalHostOptions } from './layer.ts';
export { LONGEST_INPUT, VirtualTerminal, type Ending, type Screen, type TerminalOptions } from './terminal.ts';
export type { HostType } from './wire/message.ts';
