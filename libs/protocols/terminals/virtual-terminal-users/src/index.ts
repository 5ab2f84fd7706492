export { refusal } from './hosting.ts';
export { formLayer, programLayer, type ProgramConfig } from './layers.ts';
export { ProgramDialogue, unsuitable, type Program } from './program/dialogue.ts';
export type { Size } from './terminal/display.ts';
export { Script } from './terminal/script.ts';
export { Terminal, type Link, type Outcome, type TerminalOptions } from './terminal/terminal.ts';
