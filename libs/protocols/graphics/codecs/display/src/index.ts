export { createDevice, note, pictureOf, type Device } from './device.ts';
export { interpret, shapesOf, LABEL_CELL, type Dialect, type Pause } from './dialect.ts';
export { visibleLabels, visibleSteps } from './drawing.ts';
export { hasStrokes, strokesOf } from './font.ts';
export { boxAround, contains, hasArea, intersect, narrow, SCREEN, TOLERANCE } from './geometry.ts';
export type { Box, Point, Region, Span } from './geometry.ts';
export { DEFAULT_IMAGE, displayLayer, LARGEST_IMAGE, type DisplayLayer } from './layer/display-layer.ts';
export { complaintOf, CONNECT_RESPONSE, connectRequest, disconnectRequest, overlayRequest } from './layer/transport.ts';
export {
  clear,
  createPicture,
  draw,
  drawLine,
  erase,
  restyle,
  setBackdrop,
  shift,
  toggle,
  type Picture,
} from './picture.ts';
export { toPng } from './render/png.ts';
export { SVG_UNITS, svgParts, toSvg } from './render/svg.ts';
export {
  BLACK,
  PLAIN_INK,
  WHITE,
  type Cell,
  type Fill,
  type Glyph,
  type Ink,
  type Line,
  type Shape,
} from './shapes.ts';
