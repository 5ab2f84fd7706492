/** Points that are joined by lines: x, y, x, y. */
export type Run = readonly number[];

const CURVE_STEPS = 16;

/** De Casteljau's construction, along one axis. */
function along(controls: readonly number[], t: number): number {
  if (controls.length === 1) return controls[0] ?? 0;
  return along(
    controls.slice(1).map((value, index) => (1 - t) * (controls[index] ?? 0) + t * value),
    t,
  );
}

/** A path as resvg writes it: absolute moves, lines and curves. Curves become chords. `count` is told of new points. */
export function flatten(data: string, count: (points: number) => void): Run[] {
  const runs: number[][] = [];
  for (const [, command, operands = ''] of data.matchAll(/([MLQCZ])([^MLQCZ]*)/g)) {
    const values = operands.trim().split(' ').map(Number);
    if (command === 'M') runs.push([]);
    const run = runs.at(-1) ?? [];
    const before = run.length;
    if (command === 'M' || command === 'L') run.push(...values);
    else if (command === 'Z') run.push(...run.slice(0, 2));
    else {
      const [xs = [], ys = []] = run
        .slice(-2)
        .map((start, axis) => [start, ...values.filter((_, at) => at % 2 === axis)]);
      for (let step = 1; step <= CURVE_STEPS; step++)
        run.push(along(xs, step / CURVE_STEPS), along(ys, step / CURVE_STEPS));
    }
    count((run.length - before) / 2);
  }
  return runs;
}

/** The six numbers of SVG's `matrix()`, which is the only transform that resvg writes. */
export const matrixOf = (transform: string): number[] => transform.slice('matrix('.length, -1).split(' ').map(Number);

export function transformed(run: Run, [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0]: readonly number[]): Run {
  return run.map((value, at) =>
    at % 2 === 0 ? a * value + c * (run[at + 1] ?? 0) + e : b * (run[at - 1] ?? 0) + d * value + f,
  );
}

export type Box = readonly [left: number, top: number, width: number, height: number];

export function boxAround(runs: readonly Run[]): Box {
  const extreme = (pick: (one: number, other: number) => number, start: number, axis: number): number =>
    runs.reduce(
      (best, run) => run.reduce((each, value, at) => (at % 2 === axis ? pick(each, value) : each), best),
      start,
    );
  const [left, top] = [extreme(Math.min, Infinity, 0), extreme(Math.min, Infinity, 1)];
  return [left, top, extreme(Math.max, -Infinity, 0) - left, extreme(Math.max, -Infinity, 1) - top];
}
