import { contains, SCREEN, TOLERANCE, type Point, type Region } from './geometry.ts';
import { divide, moved, PLAIN_INK, type Ink, type Shape } from './shapes.ts';

/** What is on a screen: shapes in the order in which they were drawn. Every graphics protocol draws on one. */
export interface Picture {
  shapes: Shape[];
  /** How many shapes have been drawn or examined. It grows with every change, and measures the work done. */
  work: number;
  /** Shapes that did not fit. */
  overflow: number;
}

export const MOST_SHAPES = 2_000_000;

export const createPicture = (): Picture => ({ shapes: [], work: 0, overflow: 0 });

function add(picture: Picture, shape: Shape): void {
  if (picture.shapes.length < MOST_SHAPES) picture.shapes.push(shape);
  else picture.overflow++;
}

/** Adds the part of a shape that lies in the region. */
export function draw(picture: Picture, shape: Shape, region: Region = SCREEN): void {
  picture.work += 1 + (region.holes?.length ?? 0);
  const whole =
    shape.kind === 'line' && !region.holes?.length && contains(region, shape.from) && contains(region, shape.to);
  if (whole) add(picture, shape);
  else for (const part of divide(shape, region)[0]) add(picture, part);
}

export function drawLine(picture: Picture, from: Point, to: Point, ink = PLAIN_INK, region: Region = SCREEN): void {
  // Lines that join share their point, which saves a third of their memory.
  const last = picture.shapes.at(-1);
  const joins = last?.kind === 'line' && last.to.x === from.x && last.to.y === from.y;
  draw(picture, { kind: 'line', from: joins ? last.to : from, to, ink }, region);
}

const near = (a: Point, b: Point): boolean => Math.abs(a.x - b.x) + Math.abs(a.y - b.y) < TOLERANCE;

function coincide(a: Shape, b: Shape): boolean {
  if (a.ink.colour !== b.ink.colour) return false;
  if (a.kind === 'line' && b.kind === 'line')
    return (near(a.from, b.from) && near(a.to, b.to)) || (near(a.from, b.to) && near(a.to, b.from));
  if (a.kind === 'glyph' && b.kind === 'glyph') return a.character === b.character && near(a, b);
  return a.kind === 'fill' && b.kind === 'fill' && near({ x: a.left, y: a.top }, { x: b.left, y: b.top });
}

/** Exclusive or, by whole shapes: drawing one a second time takes it away. */
export function toggle(picture: Picture, shape: Shape, region: Region): void {
  for (const part of divide(shape, region)[0]) {
    const at = picture.shapes.findLastIndex((each) => coincide(each, part));
    picture.work += 1 + ((picture.shapes.length - at) >> 4);
    if (at >= 0) picture.shapes.splice(at, 1);
    else add(picture, part);
  }
}

/** Replaces each part of a shape that lies in the region by what `change` makes of it. */
function rework(
  picture: Picture,
  region: Region,
  concerns: (shape: Shape) => boolean,
  change: (part: Shape) => Shape[],
): void {
  const { shapes } = picture;
  picture.work += 1 + shapes.length * (1 + (region.holes?.length ?? 0));
  picture.shapes = [];
  for (const shape of shapes) {
    const [inside, outside] = concerns(shape) ? divide(shape, region) : [[], [shape]];
    for (const part of inside.length === 0 ? [shape] : [...outside, ...inside.flatMap(change)]) add(picture, part);
  }
}

const isDrawn = (shape: Shape): boolean => shape.kind !== 'backdrop';

export function erase(picture: Picture): void {
  Object.assign(picture, { shapes: [], work: picture.work + 1, overflow: 0 });
}

export function clear(picture: Picture, region: Region): void {
  rework(picture, region, isDrawn, () => []);
}

/** Moves what is in a region. Whatever leaves it is lost. */
export function shift(picture: Picture, region: Region, dx: number, dy: number): void {
  rework(picture, region, isDrawn, (part) => divide(moved(part, dx, dy), region)[0]);
}

export function restyle(picture: Picture, region: Region, change: (ink: Ink) => Ink): void {
  rework(picture, region, isDrawn, (part) => [{ ...part, ink: change(part.ink) }]);
}

export function setBackdrop(picture: Picture, region: Region, colour: number): void {
  rework(
    picture,
    region,
    (shape) => !isDrawn(shape),
    () => [],
  );
  const { left, bottom, right, top } = region;
  const [backdrops] = divide({ kind: 'backdrop', left, bottom, right, top, ink: { ...PLAIN_INK, colour } }, region);
  picture.shapes = [...backdrops, ...picture.shapes];
}
