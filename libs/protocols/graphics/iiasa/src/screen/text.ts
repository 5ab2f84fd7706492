import { clear, note, shift, type Box, type Point } from '@septet/graphics/codecs/display';
import { cursorOf, inkOf, paint, pictureOn, placeCursor, regionOf, type Screen, type Surface } from './screen.ts';

/** Far less than a cell, and far more than the rounding of a cursor that has been to its own space and back. */
const SLACK = 1e-6;

/** The cell at the cursor, which is its lower left corner. */
export function cellAtCursor(screen: Screen, width = screen.context.cell.width): Box {
  const { x, y } = cursorOf(screen);
  return { left: x, bottom: y, right: x + width, top: y + screen.context.cell.height };
}

/** How many whole cells the window holds. */
function gridOf({ window: { box }, context: { cell } }: Screen): { columns: number; lines: number } {
  const count = (length: number, size: number): number => Math.max(1, Math.floor(length / size + SLACK));
  return { columns: count(box.right - box.left, cell.width), lines: count(box.top - box.bottom, cell.height) };
}

/** From 1, from the left. */
export const columnOf = (screen: Screen): number =>
  1 + Math.round((cursorOf(screen).x - screen.window.box.left) / screen.context.cell.width);

/** Columns and lines count from 1, from the window's lower left corner, and stop at its edges. */
export function moveToCell(screen: Screen, column: number, line?: number): void {
  const { box } = screen.window;
  const { cell } = screen.context;
  const { columns, lines } = gridOf(screen);
  const index = (value: number, count: number): number => Math.max(1, Math.min(count, value)) - 1;
  placeCursor(screen, {
    x: box.left + index(column, columns) * cell.width,
    y: line === undefined ? cursorOf(screen).y : box.bottom + index(line, lines) * cell.height,
  });
}

export function home(screen: Screen): void {
  placeCursor(screen, { x: screen.window.box.left, y: screen.window.box.top - screen.context.cell.height });
}

/** Across an edge, the cursor comes in at the opposite one, or in nowrap mode stays. */
export function moveCursor(screen: Screen, across: number, up: number, width = screen.context.cell.width): void {
  const {
    window: { box },
    context: { cell, wrap, lineMode },
  } = screen;
  const { columns, lines } = gridOf(screen);
  const from = cursorOf(screen);
  let [x, y] = [from.x + across * width, from.y + up * cell.height];
  if (across > 0 && x + width > box.right + SLACK) x = wrap ? box.left : from.x;
  if (across < 0 && x < box.left - SLACK) x = wrap ? box.left + (columns - 1) * cell.width : from.x;
  if (up > 0 && y + cell.height > box.top + SLACK) y = wrap ? box.top - lines * cell.height : from.y;
  if (up < 0 && y < box.bottom - SLACK) y = wrap || lineMode.kind === 'page' ? box.top - cell.height : from.y;
  placeCursor(screen, { x, y });
}

/** Moves a part of the window, given by the edges that differ from the window's. */
export function slide(surface: Surface, part: Partial<Box>, dx: number, dy: number): void {
  shift(pictureOn(surface), regionOf(surface.screen, { ...surface.screen.window.box, ...part }), dx, dy);
}

export function blank(surface: Surface, part: Partial<Box>): void {
  clear(pictureOn(surface), regionOf(surface.screen, { ...surface.screen.window.box, ...part }));
}

/** Scrolls the cursor's line together with all above it, or with all below it. */
export function scroll(surface: Surface, side: 'above' | 'below', lines: 1 | -1): void {
  const { bottom, top } = cellAtCursor(surface.screen);
  slide(surface, side === 'above' ? { bottom } : { top }, 0, lines * (top - bottom));
}

export function newLine(surface: Surface): void {
  const { screen } = surface;
  const {
    window: { box },
    context: { cell, lineMode },
  } = screen;
  const { y } = cursorOf(screen);
  const { kind, lines = gridOf(screen).lines } = lineMode;
  const number = 1 + Math.round(kind === 'down' ? (y - box.bottom) / cell.height : (box.top - y) / cell.height - 1);
  const onLastLine = y - cell.height < box.bottom - SLACK;
  let next = onLastLine ? box.top - cell.height : y - cell.height;
  if (kind !== 'page' && (number === lines || (onLastLine && lineMode.lines === undefined))) {
    scroll(surface, kind === 'up' ? 'above' : 'below', kind === 'up' ? 1 : -1);
    next = y;
  }
  placeCursor(screen, { x: box.left, y: next });
}

export function tabulate(screen: Screen): void {
  const column = columnOf(screen);
  moveToCell(screen, Math.min(...screen.context.tabs.filter((stop) => stop > column)));
}

/** Opens or closes a gap of this width at the cursor, by moving the rest of its line. */
export function slideRestOfLine(surface: Surface, width: number): void {
  const { left, bottom, top } = cellAtCursor(surface.screen);
  slide(surface, { left, bottom, top }, width, 0);
}

export function clearToEndOfLine(surface: Surface): void {
  const { left, bottom, top } = cellAtCursor(surface.screen);
  blank(surface, { left, bottom, top });
}

export function clearToEndOfWindow(surface: Surface): void {
  clearToEndOfLine(surface);
  blank(surface, { top: cursorOf(surface.screen).y });
}

/** What remains of the line moves to the left margin, and the cursor with it. */
export function deleteToStartOfLine(surface: Surface): void {
  const { left, bottom, top } = cellAtCursor(surface.screen);
  slide(surface, { bottom, top }, surface.screen.window.box.left - left, 0);
  moveToCell(surface.screen, 1);
}

/** Gives a symbol of this width its place, on a new line if need be, and moves the cursor past it. */
export function takePlace(surface: Surface, width: number): Point | undefined {
  const { screen } = surface;
  const { angle, wrap } = screen.context;
  if (angle === 0 && cursorOf(screen).x + width > screen.window.box.right + SLACK) {
    if (!wrap) return undefined;
    newLine(surface);
  }
  const at = cursorOf(screen);
  placeCursor(screen, {
    x: at.x + width * Math.cos((angle * Math.PI) / 180),
    y: at.y + width * Math.sin((angle * Math.PI) / 180),
  });
  return at;
}

export function paintCharacter(surface: Surface, octet: number, at: Point, width: number): void {
  const { cell, angle } = surface.screen.context;
  paint(surface, {
    kind: 'glyph',
    character: String.fromCharCode(octet),
    ...at,
    width,
    height: cell.height,
    angle,
    ink: inkOf(surface.screen),
  });
}

export const ring = ({ device }: Surface): void => note(device, 'Bell');

/** The control characters that keep a meaning. Each is the same as a command. */
const CONTROLS: Readonly<Record<number, (surface: Surface) => void>> = {
  0x07: ring,
  0x08: ({ screen }) => moveCursor(screen, -1, 0),
  0x09: ({ screen }) => tabulate(screen),
  0x0a: ({ screen }) => moveCursor(screen, 0, -1),
  0x0b: ({ screen }) => moveCursor(screen, 0, 1),
  0x0c: clearToEndOfWindow,
  0x0d: newLine,
};

/** Text overstrikes: it never removes what is there. */
export function writeCharacter(surface: Surface, octet: number, width = surface.screen.context.cell.width): void {
  if (octet < 0x20 || octet === 0x7f) return CONTROLS[octet]?.(surface);
  const at = takePlace(surface, width);
  if (at) paintCharacter(surface, octet, at, width);
}
