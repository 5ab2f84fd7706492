import {
  BLACK,
  boxAround,
  draw,
  hasArea,
  intersect,
  pictureOf,
  SCREEN,
  toggle,
  WHITE,
} from '@septet/graphics/codecs/display';
import type { Box, Cell, Device, Ink, Picture, Point, Region, Shape } from '@septet/graphics/codecs/display';
import { MOST_WINDOWS } from '../limits.ts';
import { ProtocolError } from '../operands.ts';
import {
  fromScreen,
  segmentOnScreen,
  toScreen,
  windowSpace,
  ZERO,
  type Limits,
  type Spaces,
  type Vector,
} from './space.ts';

/** What a window remembers while it is not the current one, and what a subset may change without effect on its caller. */
export interface Context {
  spaces: Spaces;
  /** In the innermost space. Text and vectors share it. */
  cursor: Vector;
  foreground: number;
  background: number;
  /** From 0 to 1. An intensity of 0 erases. */
  saturation: number;
  intensity: number;
  lineWidth: number;
  blink: boolean;
  exclusiveOr: boolean;
  cell: Cell;
  angle: number;
  font: number;
  wrap: boolean;
  /** What a new line does at the edge of the text. Without a count, the whole window scrolls. */
  lineMode: { readonly kind: 'up' | 'down' | 'page'; readonly lines?: number };
  /** Columns, from 1. */
  tabs: readonly number[];
  /** The local registers, by number. */
  registers: Map<number, number>;
}

export interface Window {
  readonly name: number;
  box: Box;
  readonly parent: Window | undefined;
  readonly children: Map<number, Window>;
  context: Context;
}

/** The tree of windows that one stream draws in. Both dialects work on it. It is plain data. */
export interface Screen {
  window: Window;
  /** The window's own, or a subset's. */
  context: Context;
  windows: number;
  channel: number;
  /** In 1981, a parent never overwrites its children. */
  readonly sparesChildren: boolean;
}

/** A screen together with its device, for the length of one call. */
export interface Surface {
  readonly screen: Screen;
  readonly device: Device;
}

export const HARDWARE_CELL: Cell = { width: 1 / 80, height: 1 / 24 };

const INITIAL_CONTEXT: Omit<Context, 'spaces' | 'registers'> = {
  ...{
    cursor: ZERO,
    foreground: WHITE,
    background: BLACK,
    saturation: 1,
    intensity: 1,
    lineWidth: 0,
    blink: false,
    exclusiveOr: false,
  },
  ...{ cell: HARDWARE_CELL, angle: 0, font: 0, wrap: true, lineMode: { kind: 'up' } },
  tabs: Array.from({ length: 64 }, (_, index) => 8 * (index + 1)),
};

/** A window starts with the modes of the one outside it, the full range of addresses, and its cursor at home. */
export function contextFor(box: Box, outer = INITIAL_CONTEXT): Context {
  const spaces: Spaces = [windowSpace(box)];
  return {
    ...outer,
    spaces,
    registers: new Map(),
    cursor: fromScreen(spaces, { x: box.left, y: box.top - outer.cell.height }),
  };
}

export function createScreen(sparesChildren: boolean): Screen {
  const window = { name: 0, box: SCREEN, parent: undefined, children: new Map(), context: contextFor(SCREEN) };
  return { window, context: window.context, windows: 0, channel: 0, sparesChildren };
}

export const pictureOn = ({ screen, device }: Surface): Picture => pictureOf(device, screen.channel);
export const cursorOf = ({ context }: Screen): Point => toScreen(context.spaces, context.cursor);

export function placeCursor({ context }: Screen, point: Point): void {
  context.cursor = fromScreen(context.spaces, point, context.cursor[2]);
}

/** The part of the current window that a box covers and that may be drawn on. */
export function regionOf({ window, sparesChildren }: Screen, box?: Box): Region {
  const within = box ? intersect(box, window.box) : window.box;
  return sparesChildren && window.children.size > 0
    ? { ...within, holes: Array.from(window.children.values(), (child) => child.box) }
    : within;
}

/** Where some limits of the current space show on the screen. */
export function boxOf({ context }: Screen, { low, high }: Limits): Box {
  const corners = [low[0], high[0]].flatMap((x) =>
    [low[1], high[1]].map((y) => toScreen(context.spaces, [x, y, low[2]])),
  );
  return boxAround(corners);
}

/** Changes the limits of the innermost space. The cursor stays where it is on the screen. */
export function setLimits(screen: Screen, limits: Limits): void {
  const { context } = screen;
  const cursor = cursorOf(screen);
  context.spaces = context.spaces.map((space, level, all) =>
    level === all.length - 1 ? { ...space, limits } : space,
  ) as unknown as Spaces;
  context.cursor = fromScreen(context.spaces, cursor, limits.low[2]);
}

function countOf({ children }: Window): number {
  return [...children.values()].reduce((sum, child) => sum + countOf(child), 1);
}

export function childOf({ window }: Screen, name: number): Window {
  const child = window.children.get(name);
  if (!child) throw new ProtocolError('the current window has no window of that name');
  return child;
}

export function removeWindow(screen: Screen, name: number): void {
  screen.windows -= countOf(childOf(screen, name));
  screen.window.children.delete(name);
}

export function createWindow(screen: Screen, name: number, wanted: Box): void {
  const { window: parent, context } = screen;
  const box = intersect(wanted, parent.box);
  if (!hasArea(box)) throw new ProtocolError('the window is empty, or lies outside its parent');
  if (parent.children.has(name)) removeWindow(screen, name);
  if (screen.windows >= MOST_WINDOWS) throw new ProtocolError(`there are ${MOST_WINDOWS} windows already`);
  screen.windows++;
  parent.children.set(name, { name, box, parent, children: new Map(), context: contextFor(box, context) });
}

export function enterWindow(screen: Screen, window: Window | undefined): void {
  if (screen.context !== screen.window.context) throw new ProtocolError('a subset cannot leave its window');
  if (!window) throw new ProtocolError('this is the top window');
  screen.window = window;
  screen.context = window.context;
}

function shade(colour: number, { saturation, intensity }: Context): number {
  if (saturation === 1 && intensity === 1) return colour;
  const parts = [colour >> 16, (colour >> 8) & 0xff, colour & 0xff];
  const grey = Math.max(...parts);
  return parts.reduce((shaded, part) => (shaded << 8) | Math.round(intensity * (grey + saturation * (part - grey))), 0);
}

export function inkOf({ context }: Screen, erasing = false): Ink {
  const colour = erasing || context.intensity === 0 ? context.background : shade(context.foreground, context);
  return { colour, width: context.lineWidth, blink: context.blink };
}

export function paint(surface: Surface, shape: Shape, box?: Box): void {
  const { screen } = surface;
  (screen.context.exclusiveOr ? toggle : draw)(pictureOn(surface), shape, regionOf(screen, box));
}

/** Draws from the cursor to a point, which becomes the cursor. */
export function plot(surface: Surface, target: Vector, erasing = false): void {
  const { context } = surface.screen;
  const segment = segmentOnScreen(context.spaces, context.cursor, target);
  context.cursor = target;
  if (segment) paint(surface, { kind: 'line', from: segment[0], to: segment[1], ink: inkOf(surface.screen, erasing) });
}
