import {
  createPicture,
  draw,
  drawLine,
  erase,
  PLAIN_INK,
  type Picture,
  type Point,
} from '@septet/graphics/codecs/display';
import { characterOf, CONTROL, DOT, TAB_WIDTH } from '../wire/characters.ts';
import {
  ALPHAMERIC,
  classOf,
  CURVILINEAR,
  EXTENT,
  modeOf,
  pointsOf,
  SPECIAL,
  type OlsRecord,
  type Position,
} from '../wire/record.ts';
import { decodeSpecial, moveOf } from '../wire/special.ts';

/** A storage tube: what is drawn stays until all is erased. */
export interface Scope {
  readonly picture: Picture;
  /** The frame of the next character, from the upper left. */
  column: number;
  row: number;
}

const FRAME = { width: 160, height: 224 };
const COLUMNS = 25;
const ROWS = Math.floor(EXTENT / FRAME.height);

export const createScope = (): Scope => ({ picture: createPicture(), column: 0, row: 0 });

const onScreen = ([x, y]: Position): Point => ({ x: x / EXTENT, y: y / EXTENT });
/** The lower left corner of the next frame, which is the lower right corner of the last. */
const cornerOf = ({ column, row }: Scope): Position => [column * FRAME.width, EXTENT - (row + 1) * FRAME.height];

function drawCharacter({ picture }: Scope, character: string, corner: Position): void {
  const cell = { width: FRAME.width / EXTENT, height: FRAME.height / EXTENT };
  if (character !== ' ')
    draw(picture, { kind: 'glyph', character, ...onScreen(corner), ...cell, angle: 0, ink: PLAIN_INK });
}

function clear(scope: Scope): void {
  erase(scope.picture);
  scope.column = scope.row = 0;
}

function lineFeed(scope: Scope): void {
  if (++scope.row < ROWS) return;
  erase(scope.picture);
  scope.row = 0;
}

function newLine(scope: Scope): void {
  scope.column = 0;
  lineFeed(scope);
}

const lineUp = (scope: Scope): void => void (scope.row = Math.max(0, scope.row - 1));

const CARRIAGE = new Map<number, (scope: Scope) => unknown>([
  [CONTROL.BACK, (scope) => (scope.column = Math.max(0, scope.column - 1))],
  [CONTROL.RETURN, newLine],
  [CONTROL.BREAK, newLine],
  [CONTROL.TAB, (scope) => (scope.column = Math.min(COLUMNS, scope.column + TAB_WIDTH - (scope.column % TAB_WIDTH)))],
  [CONTROL.UP, lineUp],
  [CONTROL.ENL, lineUp],
  [CONTROL.DOWN, lineFeed],
  [CONTROL.CON, lineFeed],
  [CONTROL.RS, (scope) => (scope.column = scope.row = 0)],
]);

function displayText(scope: Scope, { data }: OlsRecord): void {
  data.forEach((code, at) => {
    if (code === CONTROL.ERASE && data[at - 1] === CONTROL.BACK) clear(scope);
    CARRIAGE.get(code)?.(scope);
    const character = characterOf(code);
    if (character === undefined) return;
    if (scope.column >= COLUMNS) newLine(scope);
    drawCharacter(scope, character, cornerOf(scope));
    scope.column++;
  });
}

function displayCurve(scope: Scope, record: OlsRecord): void {
  const [mode, points] = [modeOf(record), pointsOf(record)];
  const dotted = mode === 'dot' || (mode === 'character' && record.classDependent === DOT);
  points.forEach((point, at) => {
    const previous = points[at - 1];
    if (dotted || (mode === 'line' && points.length === 1)) drawLine(scope.picture, onScreen(point), onScreen(point));
    else if (mode === 'line' && previous) drawLine(scope.picture, onScreen(previous), onScreen(point));
    else if (mode === 'character') {
      const corner: Position = [point[0] - FRAME.width / 2, point[1] - FRAME.height / 2];
      drawCharacter(scope, characterOf(record.classDependent) ?? ' ', corner);
    }
  });
}

function displaySpecial(scope: Scope, { data }: OlsRecord): void {
  const add = (a: Position, b: Position): Position => [a[0] + b[0], a[1] + b[1]];
  const corner = cornerOf(scope);
  let pen = corner;
  for (const character of decodeSpecial(data)) {
    const start = pen;
    pen = 'shift' in character ? add(corner, character.shift) : add(pen, moveOf(character.direction));
    if ('direction' in character) drawLine(scope.picture, onScreen(start), onScreen(pen));
  }
}

/** Passes over a record of an unknown class. Throws `DecodeError` if the data ends inside a point or a character. */
export function display(scope: Scope, record: OlsRecord): void {
  if (classOf(record) === ALPHAMERIC) displayText(scope, record);
  if (classOf(record) === CURVILINEAR) displayCurve(scope, record);
  if (classOf(record) === SPECIAL) displaySpecial(scope, record);
}
