import { SPACE, type Point } from '../wire/codes.ts';

/** Set in a cell that was written in standout mode. */
export const STANDOUT = 0o200;

/** The lines of the alpha display, from the bottom up. Each is as long as the text that was written on it. */
export type Screen = number[][];

export function blankScreen(rows: number): Screen {
  return Array.from({ length: rows }, () => []);
}

export function put(screen: Screen, { x, y }: Point, cell: number): void {
  const line = screen[y] ?? [];
  while (line.length < x) line.push(SPACE);
  line[x] = cell;
}

/** Drops the line `top`, moves those down to `bottom` up by one, and blanks `bottom`. */
export function scrollUp(screen: Screen, top: number, bottom: number): void {
  screen.splice(top, 1);
  screen.splice(bottom, 0, []);
}

/** Moves the line `top` and all below it down by one, and blanks `top`. */
export function scrollDown(screen: Screen, top: number): void {
  screen.shift();
  screen.splice(top, 0, []);
}
