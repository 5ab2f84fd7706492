import { clear, LABEL_CELL, type Cell } from '@septet/graphics/codecs/display';
import { absoluteAt, ProtocolError, signed } from '../operands.ts';
import {
  boxOf,
  childOf,
  createWindow,
  cursorOf,
  enterWindow,
  HARDWARE_CELL,
  pictureOn,
  plot,
} from '../screen/screen.ts';
import { regionOf, removeWindow, setLimits, type Screen, type Surface } from '../screen/screen.ts';
import { checkLimits, FULL_RANGE, type Limits, type Vector } from '../screen/space.ts';
import {
  blank,
  cellAtCursor,
  clearToEndOfLine,
  deleteToStartOfLine,
  moveCursor,
  paintCharacter,
  scroll,
  slideRestOfLine,
} from '../screen/text.ts';

interface Font {
  readonly cell: Cell;
  /** A character's width, as a share of the cell's. */
  widthOf(character: string): number;
}

const fixed = (cell: Cell): Font => ({ cell, widthOf: () => 1 });

/** The report names no font. */
const FONTS: Readonly<Record<string, Font>> = {
  fixed: fixed(HARDWARE_CELL),
  small: fixed(LABEL_CELL),
  proportional: {
    cell: HARDWARE_CELL,
    widthOf: (character) => (/[ !',.:;Iijlt|]/.test(character) ? 0.5 : /[%@MWmw]/.test(character) ? 1.5 : 1),
  },
};

export interface Machinery extends Surface {
  /** The name that each font number is bound to. */
  readonly fonts: Map<number, string>;
}

const fontOf = ({ fonts, screen }: Machinery): Font =>
  FONTS[fonts.get(screen.context.font) ?? ''] ?? fixed(HARDWARE_CELL);

export function widthOf(machinery: Machinery, octet = 0): number {
  const font = fontOf(machinery);
  return font.cell.width * font.widthOf(String.fromCharCode(octet));
}

/** A code takes at most `most` octets, or up to the next code. One that `repeats` acts on each such group in turn. */
export interface Code {
  readonly name: string;
  readonly least: number;
  readonly most: number;
  readonly repeats?: boolean;
  execute(machinery: Machinery, octets: readonly number[]): void;
}

const code = (name: string, length: number, execute: Code['execute'], more?: Partial<Code>): Code => ({
  name,
  least: length,
  most: length,
  execute,
  ...more,
});
const absolutely = (octets: readonly number[], at = 0): Vector => [
  absoluteAt(octets, at),
  absoluteAt(octets, at + 2),
  0,
];
const relatively = ({ context: { cursor } }: Screen, [dx = 0, dy = 0]: readonly number[]): Vector => [
  cursor[0] + signed(dx),
  cursor[1] + signed(dy),
  0,
];
const corners = (low: Vector, [x, y]: Vector): Limits => checkLimits({ low, high: [x, y, FULL_RANGE.high[2]] });

function limit({ screen }: Machinery, octets: readonly number[]): void {
  if (octets.length !== 4 && octets.length !== 8) throw new ProtocolError('it takes two arguments or four');
  setLimits(
    screen,
    corners(octets.length === 4 ? [0, 0, 0] : absolutely(octets), absolutely(octets, octets.length - 4)),
  );
}

function bindFont({ fonts }: Machinery, octets: readonly number[]): void {
  const name = String.fromCharCode(...octets.slice(2));
  if (!Object.hasOwn(FONTS, name)) throw new ProtocolError(`the fonts are ${Object.keys(FONTS).join(', ')}`);
  fonts.set(absoluteAt(octets, 0), name);
}

function changeFont(machinery: Machinery, octets: readonly number[]): void {
  const { fonts, screen } = machinery;
  if (!fonts.has(absoluteAt(octets, 0))) throw new ProtocolError('no font is bound to that number');
  screen.context.font = absoluteAt(octets, 0);
  screen.context.cell = fontOf(machinery).cell;
}

function insertCharacter(machinery: Machinery, [octet = 0]: readonly number[]): void {
  const width = widthOf(machinery, octet);
  slideRestOfLine(machinery, width);
  paintCharacter(machinery, octet, cursorOf(machinery.screen), width);
}

const LONGEST_FONT_NAME = 64;

/** Section 2, by the octal values that it gives. A window's name is its two octets. */
export const CODES: Readonly<Record<number, Code>> = {
  0o200: code('DPNOP', 0, () => undefined),
  0o203: code('DPLIMIT', 8, limit, { least: 4 }),
  0o206: code('DPCLEAR', 0, (machinery) => clear(pictureOn(machinery), regionOf(machinery.screen))),
  0o207: code('DPPLOTA', 4, (machinery, octets) => plot(machinery, absolutely(octets)), { repeats: true }),
  0o210: code('DPPLOTR', 2, (machinery, octets) => plot(machinery, relatively(machinery.screen, octets)), {
    repeats: true,
  }),
  0o211: code('DPMOVEA', 4, ({ screen }, octets) => void (screen.context.cursor = absolutely(octets))),
  0o212: code('DPMOVER', 2, ({ screen }, octets) => void (screen.context.cursor = relatively(screen, octets))),
  0o216: code('DPSPFONTA', 2 + LONGEST_FONT_NAME, bindFont, { least: 3 }),
  0o217: code('DPCHFONT', 2, changeFont),
  0o225: code('DPNEWWIN', 10, ({ screen }, octets) =>
    createWindow(screen, absoluteAt(octets, 0), boxOf(screen, corners(absolutely(octets, 2), absolutely(octets, 6)))),
  ),
  0o226: code('DPENTWIN', 2, ({ screen }, octets) => enterWindow(screen, childOf(screen, absoluteAt(octets, 0)))),
  0o227: code('DPEXWIN', 0, ({ screen }) => enterWindow(screen, screen.window.parent)),
  0o230: code('DPKILWIN', 2, ({ screen }, octets) => removeWindow(screen, absoluteAt(octets, 0)), { least: 1 }),
  0o234: code('DPDCHAR', 1, (machinery, [octet]) => slideRestOfLine(machinery, -widthOf(machinery, octet))),
  0o235: code('DPECHAR', 1, (machinery, [octet]) =>
    blank(machinery, cellAtCursor(machinery.screen, widthOf(machinery, octet))),
  ),
  0o236: code('DPICCHAR', 1, insertCharacter),
  0o237: code('DPMRCHR', 1, (machinery, [octet]) => moveCursor(machinery.screen, 1, 0, widthOf(machinery, octet))),
  0o240: code('DPMLCHR', 1, (machinery, [octet]) => moveCursor(machinery.screen, -1, 0, widthOf(machinery, octet))),
  0o241: code('DPDBOL', 0, deleteToStartOfLine),
  0o242: code('DPDEOL', 0, clearToEndOfLine),
  0o243: code('DPDLINU', 0, (machinery) => scroll(machinery, 'above', -1)),
  0o244: code('DPDLIND', 0, (machinery) => scroll(machinery, 'below', 1)),
  0o245: code('DPILINU', 0, (machinery) => scroll(machinery, 'above', 1)),
  0o246: code('DPLIND', 0, (machinery) => scroll(machinery, 'below', -1)),
};
