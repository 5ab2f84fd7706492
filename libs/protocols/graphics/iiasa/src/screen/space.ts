import { narrow, type Box, type Point, type Span } from '@septet/graphics/codecs/display';
import { HIGHEST_ABSOLUTE, ProtocolError } from '../operands.ts';

export type Vector = readonly [x: number, y: number, z: number];

export interface Limits {
  readonly low: Vector;
  readonly high: Vector;
}

/** An addressing space: its limits are laid on a box of the space above, turned about that box's low corner. */
export interface Space {
  readonly limits: Limits;
  readonly target: Limits;
  /** In degrees, about the x, y and z axes in turn. */
  readonly angles: Vector;
}

/** A window's own space, whose target is on the screen, and then that of each subset being executed. */
export type Spaces = readonly [Space, ...Space[]];

export const ZERO: Vector = [0, 0, 0];
export const FULL_RANGE: Limits = { low: ZERO, high: [HIGHEST_ABSOLUTE, HIGHEST_ABSOLUTE, HIGHEST_ABSOLUTE] };
const AXES = [0, 1, 2] as const;

export const vector = (component: (axis: 0 | 1 | 2) => number): Vector => [component(0), component(1), component(2)];

export function checkLimits(limits: Limits): Limits {
  if (AXES.some((axis) => limits.high[axis] <= limits.low[axis]))
    throw new ProtocolError('a high limit is not above its low limit');
  return limits;
}

/** The full depth is one focal length: the viewer is 16384 units in front of the screen. */
export function windowSpace({ left, bottom, right, top }: Box, limits = FULL_RANGE): Space {
  return { limits, target: { low: [left, bottom, 0], high: [right, top, 1] }, angles: ZERO };
}

function turn(point: Vector, angles: Vector): Vector {
  return AXES.reduce((turned: Vector, axis) => {
    if (angles[axis] === 0) return turned;
    const [cos, sin] = [Math.cos((angles[axis] * Math.PI) / 180), Math.sin((angles[axis] * Math.PI) / 180)];
    const [a = 0, b = 0] = [turned[(axis + 1) % 3], turned[(axis + 2) % 3]];
    return vector((each) =>
      each === axis ? turned[each] : each === (axis + 1) % 3 ? a * cos - b * sin : a * sin + b * cos,
    );
  }, point);
}

export function toSpaceAbove({ limits, target, angles }: Space, point: Vector): Vector {
  const scaled = vector(
    (axis) =>
      ((point[axis] - limits.low[axis]) * (target.high[axis] - target.low[axis])) /
      (limits.high[axis] - limits.low[axis]),
  );
  const turned = angles === ZERO ? scaled : turn(scaled, angles);
  return vector((axis) => target.low[axis] + turned[axis]);
}

/** In perspective, about the middle of the window. */
function project({ target: { low, high } }: Space, [x, y, z]: Vector): Point {
  if (z <= 0) return { x, y };
  const [middleX, middleY] = [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2];
  return { x: middleX + (x - middleX) / (1 + z), y: middleY + (y - middleY) / (1 + z) };
}

export function toScreen(spaces: Spaces, point: Vector): Point {
  return project(
    spaces[0],
    spaces.reduceRight((inner, space) => toSpaceAbove(space, inner), point),
  );
}

/** The point at depth `z` that shows at a place on the screen. */
export function fromScreen(spaces: Spaces, { x, y }: Point, z = 0): Vector {
  const [origin, across, up] = [
    toScreen(spaces, [0, 0, z]),
    toScreen(spaces, [1024, 0, z]),
    toScreen(spaces, [0, 1024, z]),
  ];
  const [a, b, c, d] = [across.x - origin.x, up.x - origin.x, across.y - origin.y, up.y - origin.y];
  const scale = 1024 / (a * d - b * c);
  if (!Number.isFinite(scale)) return [0, 0, z];
  return [scale * (d * (x - origin.x) - b * (y - origin.y)), scale * (a * (y - origin.y) - c * (x - origin.x)), z];
}

/** What shows of a segment, after clipping to the limits of each space on its way out. */
export function segmentOnScreen(spaces: Spaces, start: Vector, end: Vector): [Point, Point] | undefined {
  let [from, to] = [start, end];
  for (let level = spaces.length - 1; level >= 0; level--) {
    const space = spaces[level] as Space;
    const [a, b] = [from, to];
    let span: Span | undefined = [0, 1];
    for (const axis of AXES)
      span = narrow(span, a[axis], b[axis] - a[axis], space.limits.low[axis], space.limits.high[axis]);
    if (!span) return undefined;
    const at = (t: number): Vector =>
      toSpaceAbove(space, t === 0 ? a : t === 1 ? b : vector((axis) => a[axis] + t * (b[axis] - a[axis])));
    [from, to] = [at(span[0]), at(span[1])];
  }
  return [project(spaces[0], from), project(spaces[0], to)];
}
