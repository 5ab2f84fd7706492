// A ladder as a picture, for the console, the page of a trace, and files.
export { DARK, HEAD_HEIGHT, LIGHT, ROW_HEIGHT, widestLane, widthOf, xOf, type Canvas } from './canvas.ts';
export { FONT, type Face } from './fit.ts';
export { hueAt, huesIn, huesOf, type HueOf } from './hues.ts';
export { Heads, Lifelines, Rung } from './shapes.tsx';
export { svgOf } from './svg.tsx';
