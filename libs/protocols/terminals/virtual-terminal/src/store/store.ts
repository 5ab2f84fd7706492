import type { AreaWrite } from '@septet/primitives/vt';
import { LIMITS } from '../environment/limits.ts';
import type { Settings } from '../environment/settings.ts';
import { Invalid } from '../wire/diagnostic.ts';
import type { Cell, Rendition } from './cell.ts';

export type Position = readonly [x: number, y: number, z: number];

/** An array on one dimension. Only the elements that have been written are kept. */
export interface Row<Element> {
  /** The highest coordinate written: the upper boundary of its move window. */
  top: number;
  readonly elements: Map<number, Element>;
}

export type Line = Row<Cell>;
export type Page = Row<Line>;

/** The conceptual communication area: the character store (CDS), its pointer, and the control areas (CSS). */
export interface Store {
  readonly settings: Settings;
  readonly book: Row<Page>;
  pointer: Position;
  /** What characters are written with. */
  rendition: Rendition;
  /** How many cells, lines and pages it holds. */
  size: number;
  readonly areas: Map<string, Uint8Array>;
}

/** The bits of a device's default area (2.3.9.1). */
export const DEVICE = { on: 0x80, interrupt: 0x40, statusAlert: 0x20, alarm: 0x10 } as const;

/** How many cells, lines and pages are remembered below the move window of an unbounded dimension. */
const HISTORY = [1024, 256, 4];
/** A store of the largest bounds has this much in lines and pages besides its cells. */
const LARGEST_SIZE = LIMITS.cells + 64 * 1024;

const emptyRow = <Element>(): Row<Element> => ({ top: 1, elements: new Map() });

export function createStore(settings: Settings): Store {
  const areas = new Map<string, Uint8Array>();
  for (const [name, { initiallyOn }] of settings.devices) areas.set(name, Uint8Array.of(initiallyOn ? DEVICE.on : 0));
  return { settings, book: emptyRow(), pointer: [1, 1, 1], rendition: 0, size: 0, areas };
}

export function lineAt({ book }: Store, y: number, z: number): Line | undefined {
  return book.elements.get(z)?.elements.get(y);
}

/** The lower boundary of an array's move window (2.2.3.1.4). */
export function floorOf({ settings }: Store, axis: number, row: Row<unknown> | undefined): number {
  return Math.max(1, (row?.top ?? 1) - (settings.dimensions[axis]?.window ?? 0));
}

/** How many lines a page has (2.2.3.1.1). */
export function depthOf({ settings, book }: Store, z: number): number {
  const bound = settings.dimensions[1]?.bound ?? 1;
  return bound < Infinity ? bound : (book.elements.get(z)?.top ?? 1);
}

/** Writes at the pointer, and makes the implicit move. */
export function put(store: Store, cell: Cell): void {
  const { book, pointer, settings } = store;
  const [x, y, z] = pointer;
  const page = book.elements.get(z);
  const line = page?.elements.get(y);
  if (x > Math.min(settings.dimensions[0]?.bound ?? 0, LIMITS.coordinate)) throw new Invalid('the line is full');
  if (x < floorOf(store, 0, line) || y < floorOf(store, 1, page) || z < floorOf(store, 2, book)) {
    throw new Invalid('the pointer is below the move window');
  }
  if (store.size >= LARGEST_SIZE && !line?.elements.has(x)) throw new Invalid('the store is full');
  const target = line ?? place(store, 1, page ?? place(store, 2, book, z, emptyRow()), y, emptyRow());
  place(store, 0, target, x, cell);
  store.pointer = [x + 1, y, z];
}

function place<Element>(store: Store, axis: number, row: Row<Element>, at: number, element: Element): Element {
  if (!row.elements.has(at)) store.size++;
  row.elements.set(at, element);
  if (at <= row.top) return element;
  row.top = at;
  if (store.settings.dimensions[axis]?.bound !== Infinity) return element;
  const history = HISTORY[axis] ?? 0;
  const oldest = floorOf(store, axis, row) - history;
  if (oldest <= 1 || row.elements.size < 2 * history) return element;
  for (const [coordinate, old] of row.elements) {
    if (coordinate >= oldest) break;
    row.elements.delete(coordinate);
    store.size -= sizeOf(old);
  }
  return element;
}

function sizeOf(element: unknown): number {
  if (typeof element === 'number') return 1;
  let size = 1;
  for (const inner of (element as Row<unknown>).elements.values()) size += sizeOf(inner);
  return size;
}

/**
 * Visits the characters between two positions, in the order of a book, that lie inside the move windows. Returns how
 * many elements it had to examine.
 */
export function visit(store: Store, from: Position, to: Position, each: (line: Line, at: Position) => void): number {
  let examined = 0;
  const inside = <Element>(row: Row<Element>, axis: number, low: number, high: number): [number, Element][] => {
    const lowest = Math.max(low, floorOf(store, axis, row));
    const highest = Math.min(high, row.top);
    examined += Math.max(0, Math.min(highest - lowest + 1, row.elements.size));
    if (highest - lowest >= row.elements.size) {
      return [...row.elements].filter(([at]) => at >= lowest && at <= highest).sort(([a], [b]) => a - b);
    }
    const found: [number, Element][] = [];
    for (let at = lowest; at <= highest; at++)
      if (row.elements.has(at)) found.push([at, row.elements.get(at) as Element]);
    return found;
  };
  for (const [z, page] of inside(store.book, 2, from[2], to[2])) {
    for (const [y, line] of inside(page, 1, z === from[2] ? from[1] : 1, z === to[2] ? to[1] : Infinity)) {
      const low = z === from[2] && y === from[1] ? from[0] : 1;
      const high = z === to[2] && y === to[1] ? to[0] : Infinity;
      for (const [x] of inside(line, 0, low, high)) each(line, [x, y, z]);
    }
  }
  return examined;
}

const LONGEST_OF_TYPE: Record<string, number | undefined> = { N: 4, S: 1, M: 2 };

/** Writes control areas, all or none. Returns whether one of them is a trigger. */
export function writeAreas({ settings, areas }: Store, writes: readonly AreaWrite[], controlled: boolean): boolean {
  for (const { area: name, information } of writes) {
    const area = settings.areas.get(name);
    const called = `the control area ${JSON.stringify(name)}`;
    if (!area) throw new Invalid(`${called} is not defined`);
    if (area.controlled !== controlled)
      throw new Invalid(`${called} is ${controlled ? 'not ' : ''}subject to the tokens`);
    const longest = Math.min(area.length, LONGEST_OF_TYPE[area.type] ?? Infinity);
    if (information.length > longest || (area.type === 'C' && information.some((code) => code < 0x20 || code > 0x7e))) {
      throw new Invalid(`${called} takes up to ${longest} octets of type ${area.type}`);
    }
  }
  for (const { area, information } of writes) areas.set(area, Uint8Array.from(information));
  return writes.some(({ area }) => settings.areas.get(area)?.trigger);
}
