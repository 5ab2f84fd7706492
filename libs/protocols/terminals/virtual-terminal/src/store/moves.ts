import type { Update } from '@septet/primitives/vt';
import { LIMITS } from '../environment/limits.ts';
import type { Dimension, Settings } from '../environment/settings.ts';
import { Invalid } from '../wire/diagnostic.ts';
import type { Position } from './store.ts';

export const AXES = ['x', 'y', 'z'] as const;

function dimensionAt({ dimensions }: Settings, axis: number): Dimension {
  const dimension = dimensions[axis];
  if (!dimension) throw new Invalid(`the dimension ${AXES[axis]?.toUpperCase()} is not defined`);
  return dimension;
}

function inBounds(settings: Settings, axis: number, coordinate: number): number {
  if (coordinate >= 1 && coordinate <= Math.min(dimensionAt(settings, axis).bound, LIMITS.coordinate))
    return coordinate;
  throw new Invalid(`${AXES[axis]} = ${coordinate} is out of bounds`);
}

export function allowsAbsolute({ absolute }: Dimension, from: number, to: number): boolean {
  return absolute === 'any' || (absolute === 'higher' && to >= from);
}

export function allowsRelative({ forward, backward }: Dimension, distance: number): boolean {
  return distance <= forward && -distance <= backward;
}

/** Where a position control takes the pointer (2.3.7.4). */
export function destinationOf(settings: Settings, pointer: Position, update: Update): Position {
  const { operation } = update;
  if (operation === 'newLine') return [1, inBounds(settings, 1, pointer[1] + 1), pointer[2]];
  if (operation === 'newPage') return [1, 1, inBounds(settings, 2, pointer[2] + 1)];
  const coordinate = (axis: 0 | 1 | 2): number => {
    const [from, given] = [pointer[axis], update[AXES[axis]]];
    if (given === undefined) return from;
    const dimension = dimensionAt(settings, axis);
    const relative = operation === 'relative';
    if (!(relative ? allowsRelative(dimension, given) : allowsAbsolute(dimension, from, given))) {
      throw new Invalid(`the environment does not allow that ${operation} move in ${AXES[axis].toUpperCase()}`);
    }
    return relative && given === 0 ? from : inBounds(settings, axis, relative ? from + given : given);
  };
  return [coordinate(0), coordinate(1), coordinate(2)];
}

/** POINTER-HOME as an absolute move. */
export function homeMove(settings: Settings, update: Update): Update {
  const named = AXES.filter((axis) => update[axis] !== undefined);
  const axes = named.length > 0 ? named : AXES.slice(0, settings.dimensions.length);
  if (axes.some((axis) => dimensionAt(settings, AXES.indexOf(axis)).absolute !== 'any')) {
    throw new Invalid('home needs absolute addressing of "any"');
  }
  return { operation: 'absolute', ...Object.fromEntries(axes.map((axis) => [axis, 1])) };
}

/** Moves from one position to another, by whatever the environment allows. */
export function route(settings: Settings, from: Position, to: Position): Update[] {
  return AXES.flatMap((name, axis): Update[] => {
    const [start = 1, end = 1] = [from[axis], to[axis]];
    if (start === end) return [];
    const dimension = dimensionAt(settings, axis);
    inBounds(settings, axis, end);
    if (allowsAbsolute(dimension, start, end)) return [{ operation: 'absolute', [name]: end }];
    if (allowsRelative(dimension, end - start)) return [{ operation: 'relative', [name]: end - start }];
    throw new Invalid('it has no wire form of its own, and the environment forbids the moves that would replace it');
  });
}
