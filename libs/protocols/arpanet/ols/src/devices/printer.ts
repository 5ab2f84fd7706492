import { characterOf, CONTROL, TAB_WIDTH } from '../wire/characters.ts';
import { ALPHAMERIC, classOf, type OlsRecord } from '../wire/record.ts';

/** A line printer. It cannot go up, and a character that is struck over another replaces it. */
export interface Printer {
  /** The line that is not yet printed. */
  line: string;
  column: number;
}

const COLUMNS = 132;

export const createPrinter = (): Printer => ({ line: '', column: 0 });

/** Returns the lines that the record completes. They hold only the characters of Figure 2. */
export function print(printer: Printer, record: OlsRecord): string[] {
  const lines: string[] = [];
  const feed = (column: number): void => {
    lines.push(printer.line.trimEnd());
    Object.assign(printer, { line: '', column });
  };
  if (classOf(record) !== ALPHAMERIC) return lines;
  record.data.forEach((code, at) => {
    const character = code === CONTROL.BREAK ? ' ' : characterOf(code);
    const home = code === CONTROL.RS || (code === CONTROL.ERASE && record.data[at - 1] === CONTROL.BACK);
    if (character !== undefined) {
      if (printer.column >= COLUMNS) feed(0);
      const { line, column } = printer;
      printer.line = line.slice(0, column).padEnd(column) + character + line.slice(++printer.column);
    } else if (code === CONTROL.RETURN || (home && printer.line !== '')) feed(0);
    else if (code === CONTROL.DOWN || code === CONTROL.CON) feed(printer.column);
    else if (code === CONTROL.BACK) printer.column = Math.max(0, printer.column - 1);
    else if (code === CONTROL.TAB) printer.column += TAB_WIDTH - (printer.column % TAB_WIDTH);
  });
  return lines;
}
