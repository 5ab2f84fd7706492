/** On the screen's largest square: from 0 to 1, from its lower left corner. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

/** A box, less the boxes of child windows that must be spared. */
export interface Region extends Box {
  readonly holes?: readonly Box[];
}

export const SCREEN: Box = { left: 0, bottom: 0, right: 1, top: 1 };
/** Far below any protocol's resolution, and far above the rounding of their arithmetic. */
export const TOLERANCE = 1e-9;

export function boxAround(points: readonly Point[]): Box {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  return { left: Math.min(...xs), bottom: Math.min(...ys), right: Math.max(...xs), top: Math.max(...ys) };
}

export function intersect(a: Box, b: Box): Box {
  return {
    left: Math.max(a.left, b.left),
    bottom: Math.max(a.bottom, b.bottom),
    right: Math.min(a.right, b.right),
    top: Math.min(a.top, b.top),
  };
}

export const hasArea = ({ left, bottom, right, top }: Box): boolean =>
  right - left > TOLERANCE && top - bottom > TOLERANCE;

export function contains(region: Region, point: Point): boolean {
  const { x, y } = point;
  const within =
    x >= region.left - TOLERANCE &&
    x <= region.right + TOLERANCE &&
    y >= region.bottom - TOLERANCE &&
    y <= region.top + TOLERANCE;
  return within && !region.holes?.some((hole) => contains(hole, point));
}

/** The parts of a box that lie outside another. */
export function subtract(box: Box, hole: Box): Box[] {
  const common = intersect(box, hole);
  if (!hasArea(common)) return [box];
  const { left, bottom, right, top } = box;
  return [
    { left, right, bottom, top: common.bottom },
    { left, right, bottom: common.top, top },
    { ...common, left, right: common.left },
    { ...common, left: common.right, right },
  ].filter(hasArea);
}

/** A stretch of a segment, as fractions of its length. */
export type Span = readonly [from: number, to: number];

/** Narrows a span to where `start + t × change` lies between two limits (Liang and Barsky's step for one axis). */
export function narrow(
  span: Span | undefined,
  start: number,
  change: number,
  low: number,
  high: number,
): Span | undefined {
  if (!span) return undefined;
  if (change === 0) return start >= low - TOLERANCE && start <= high + TOLERANCE ? span : undefined;
  const [a, b] = [(low - start) / change, (high - start) / change];
  const [from, to] = [Math.max(span[0], Math.min(a, b)), Math.min(span[1], Math.max(a, b))];
  return to - from > TOLERANCE ? [from, to] : undefined;
}

export function without(spans: readonly Span[], [start, end]: Span): Span[] {
  return spans
    .flatMap(([from, to]): Span[] => [
      [from, Math.min(to, start)],
      [Math.max(from, end), to],
    ])
    .filter(([from, to]) => to - from > TOLERANCE);
}

/** The stretches of a segment that lie in a region. */
export function spansWithin(from: Point, to: Point, region: Region): Span[] {
  const within = (box: Box): Span | undefined =>
    narrow(narrow([0, 1], from.x, to.x - from.x, box.left, box.right), from.y, to.y - from.y, box.bottom, box.top);
  const whole = within(region);
  let spans = whole ? [whole] : [];
  for (const hole of region.holes ?? []) {
    const hidden = within(hole);
    if (hidden) spans = without(spans, hidden);
  }
  return spans;
}
