export type { Action } from './device/actions.ts';
export type { Snapshot } from './device/snapshot.ts';
export { lineProcessorHostLayer, lineProcessorLayer } from './layers.ts';
export { BUTTONS, fromOctal, type Point } from './wire/codes.ts';
export { lineProcessorDissector } from './wire/dissect.ts';
