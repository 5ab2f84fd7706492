import {
  contains,
  hasArea,
  intersect,
  spansWithin,
  subtract,
  without,
  type Box,
  type Point,
  type Region,
  type Span,
} from './geometry.ts';

export interface Ink {
  /** As 0xRRGGBB. */
  readonly colour: number;
  /** As a share of the screen. At 0 a line is as thin as the device can draw. */
  readonly width: number;
  readonly blink: boolean;
}

/** A line of no length is a dot. */
export interface Line {
  readonly kind: 'line';
  readonly from: Point;
  readonly to: Point;
  readonly ink: Ink;
}

export interface Cell {
  readonly width: number;
  readonly height: number;
}

/** One character, in a cell whose lower left corner is at the point. */
export interface Glyph extends Point, Cell {
  readonly kind: 'glyph';
  readonly character: string;
  /** In degrees, counterclockwise. */
  readonly angle: number;
  readonly ink: Ink;
}

/** A backdrop lies behind all else, and stays when what is on it is moved or cleared. */
export interface Fill extends Box {
  readonly kind: 'fill' | 'backdrop';
  readonly ink: Ink;
}

export type Shape = Line | Glyph | Fill;

export const BLACK = 0x000000;
export const WHITE = 0xffffff;
export const PLAIN_INK: Ink = { colour: WHITE, width: 0, blink: false };

function partOf(line: Line, [start, end]: Span): Line {
  if (start === 0 && end === 1) return line;
  const { from, to } = line;
  const at = (t: number): Point => ({ x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y) });
  return { ...line, from: at(start), to: at(end) };
}

/** Divides a shape into its parts inside a region and outside. A character goes whole, by its middle. */
export function divide(shape: Shape, region: Region): [inside: Shape[], outside: Shape[]] {
  if (shape.kind === 'glyph') {
    const middle = shape.angle === 0 ? { x: shape.x + shape.width / 2, y: shape.y + shape.height / 2 } : shape;
    return contains(region, middle) ? [[shape], []] : [[], [shape]];
  }
  if (shape.kind === 'line') {
    const inside = spansWithin(shape.from, shape.to, region);
    const outside = inside.reduce<Span[]>(without, [[0, 1]]);
    return [inside.map((span) => partOf(shape, span)), outside.map((span) => partOf(shape, span))];
  }
  const cutOut = (boxes: Box[], hole: Box): Box[] => boxes.flatMap((box) => subtract(box, hole));
  const inside = (region.holes ?? []).reduce(cutOut, [intersect(shape, region)].filter(hasArea));
  const fills = (boxes: Box[]): Shape[] => boxes.map((box) => ({ ...shape, ...box }));
  return [fills(inside), fills(inside.reduce(cutOut, [shape]))];
}

export function moved(shape: Shape, dx: number, dy: number): Shape {
  const move = ({ x, y }: Point): Point => ({ x: x + dx, y: y + dy });
  if (shape.kind === 'glyph') return { ...shape, ...move(shape) };
  if (shape.kind === 'line') return { ...shape, from: move(shape.from), to: move(shape.to) };
  return { ...shape, left: shape.left + dx, right: shape.right + dx, bottom: shape.bottom + dy, top: shape.top + dy };
}
