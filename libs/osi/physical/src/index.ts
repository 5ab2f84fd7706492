export { lineLayer, type LineOptions, type LineTypes } from './line.ts';
export type { Statistics } from './transit.ts';
