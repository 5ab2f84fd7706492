import type { Point } from '@septet/graphics/codecs/display';
import { ProtocolError, signed } from '../operands.ts';
import { inkOf, paint } from '../screen/screen.ts';
import { takePlace, writeCharacter } from '../screen/text.ts';
import { reserve, type Execution, type Handlers, type Interpreter, type Symbol } from './state.ts';

/** A vector symbol's box runs from -64 to 63 each way. */
const BOX = 128;
const MARK_SIZE = 32;
const BITS = 7;

const keyOf = ({ screen }: Interpreter, code: string): string => `${screen.context.font} ${code}`;
const codeOf = (octets: Uint8Array): string => new TextDecoder().decode(octets);

/** A vector symbol fills the cell. A raster's dots are square, and its rows fill the cell's height. */
function drawSymbol(execution: Execution, { marks, raster }: Symbol): void {
  const { state, screen } = execution;
  const { cell, angle } = screen.context;
  const { baseLine, spacing } = state.font;
  const unit = raster
    ? { width: cell.height / raster.rows, height: cell.height / raster.rows }
    : { width: cell.width / BOX, height: cell.height / BOX };
  const [indent, width] = raster
    ? [raster.leftKern, raster.leftKern + raster.width + raster.rightKern]
    : [BOX / 2, BOX];
  const origin = takePlace(execution, (width + spacing) * unit.width);
  if (!origin) return;
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  const place = (x: number, y: number): Point => {
    const [across, up] = [(x + indent) * unit.width, (y - baseLine) * unit.height];
    return { x: origin.x + across * cos - up * sin, y: origin.y + across * sin + up * cos };
  };
  const ink = inkOf(screen);
  for (const [x0, y0, x1, y1] of marks) {
    const [from, to] = [place(x0, y0), place(x1, y1)];
    paint(
      execution,
      raster
        ? { kind: 'fill', left: from.x, bottom: from.y, right: from.x + unit.width, top: from.y + unit.height, ink }
        : { kind: 'line', from, to, ink },
    );
  }
}

/** A symbol that has a description is stored in the current font. With or without one, it is then drawn. */
function finishSymbol(execution: Execution, code: string, symbol: Symbol): void {
  const { state } = execution;
  if (symbol.marks.length > 0) state.symbols.set(keyOf(state, code), symbol);
  const known = state.symbols.get(keyOf(state, code));
  if (known) drawSymbol(execution, known);
  else for (const character of code) writeCharacter(execution, character.charCodeAt(0));
}

export function writeText(execution: Execution, octet: number): void {
  const { state } = execution;
  const symbol =
    state.symbols.size > 0 && octet >= 0x20 ? state.symbols.get(keyOf(state, String.fromCharCode(octet))) : undefined;
  if (symbol) drawSymbol(execution, symbol);
  else writeCharacter(execution, octet);
}

/** Between SYMB and SYME, PLTR and MOVR describe the symbol. Says whether they do now. */
export function vectorSymbolStep(state: Interpreter, [dx = 0, dy = 0]: readonly number[], drawn: boolean): boolean {
  const { defining } = state;
  if (!defining) return false;
  const [x, y] = defining.pen;
  defining.pen = [x + dx, y + dy];
  if (drawn) reserve(state, MARK_SIZE);
  if (drawn) defining.symbol.marks.push([x, y, x + dx, y + dy]);
  return true;
}

/** The width, two kerns and the raster, which follow RSTF's NOP. */
export const rasterLength = ({ font }: Interpreter, width: number): number => 3 + Math.ceil((font.rows * width) / BITS);

/** The raster runs down each column in turn, from bit 6 of each octet. */
export function defineRaster(execution: Execution, code: string, operands: Uint8Array): void {
  const { rows } = execution.state.font;
  const [width = 0, leftKern = 0, rightKern = 0] = operands;
  const marks: Symbol['marks'] = [];
  for (let dot = 0; dot < rows * width; dot++) {
    const [column, row] = [Math.floor(dot / rows), rows - 1 - (dot % rows)];
    if (((operands[3 + Math.floor(dot / BITS)] ?? 0) >> (BITS - 1 - (dot % BITS))) & 1)
      marks.push([column, row, column, row]);
  }
  reserve(execution.state, MARK_SIZE * marks.length);
  finishSymbol(execution, code, {
    marks,
    raster: { rows, width, leftKern: signed(leftKern), rightKern: signed(rightKern) },
  });
}

export const symbolCommands: Handlers = {
  FONT: ({ screen }, [font = 0]) => void (screen.context.font = font),
  RSTH: ({ state }, [rows = 0]) => void (state.font.rows = Math.max(1, rows)),
  BASL: ({ state }, [row = 0]) => void (state.font.baseLine = row),
  RSSP: ({ state }, [spacing = 0]) => void (state.font.spacing = spacing),
  RSTF: ({ state }, _operands, code) => void (state.rasterCode = codeOf(code)),
  SYMB: ({ state }, _operands, code) =>
    void (state.defining = { code: codeOf(code), symbol: { marks: [] }, pen: [-BOX / 2, -BOX / 2] }),
  SYME(execution) {
    const { defining } = execution.state;
    if (!defining) throw new ProtocolError('no symbol has begun');
    execution.state.defining = undefined;
    finishSymbol(execution, defining.code, defining.symbol);
  },
};
