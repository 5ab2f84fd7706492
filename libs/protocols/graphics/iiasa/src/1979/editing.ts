import {
  blank,
  cellAtCursor,
  clearToEndOfLine,
  clearToEndOfWindow,
  columnOf,
  deleteToStartOfLine,
  home,
} from '../screen/text.ts';
import { moveCursor, moveToCell, newLine, scroll, slide, slideRestOfLine, tabulate } from '../screen/text.ts';
import type { Handler, Handlers } from './state.ts';

/** Shifts the cursor's column together with all to its left, or with all to its right. */
function shiftColumns(side: 'left' | 'right', columns: 1 | -1): Handler {
  return (execution) => {
    const { left, right } = cellAtCursor(execution.screen);
    slide(execution, side === 'left' ? { right } : { left }, columns * (right - left), 0);
  };
}

/** Section 6 b. */
export const editingCommands: Handlers = {
  WRAP: ({ screen }) => void (screen.context.wrap = true),
  NWRP: ({ screen }) => void (screen.context.wrap = false),
  SCRU: ({ screen }, [lines]) => void (screen.context.lineMode = { kind: 'up', lines }),
  SCRD: ({ screen }, [lines]) => void (screen.context.lineMode = { kind: 'down', lines }),
  PAGE: ({ screen }) => void (screen.context.lineMode = { kind: 'page' }),

  TSCU: (execution) => scroll(execution, 'above', 1),
  TSCD: (execution) => scroll(execution, 'above', -1),
  BSCU: (execution) => scroll(execution, 'below', 1),
  BSCD: (execution) => scroll(execution, 'below', -1),
  LSHL: shiftColumns('left', -1),
  LSHR: shiftColumns('left', 1),
  RSHL: shiftColumns('right', -1),
  RSHR: shiftColumns('right', 1),

  HOME: ({ screen }) => home(screen),
  CUP: ({ screen }) => moveCursor(screen, 0, 1),
  CDN: ({ screen }) => moveCursor(screen, 0, -1),
  CLF: ({ screen }) => moveCursor(screen, -1, 0),
  CRI: ({ screen }) => moveCursor(screen, 1, 0),
  CRLF: newLine,
  TXTC: ({ screen }, [column = 1, line = 1]) => moveToCell(screen, column, line),

  SETT: ({ screen }) =>
    void (screen.context.tabs = [...new Set([...screen.context.tabs, columnOf(screen)])].slice(-1024)),
  CLTB: ({ screen }) => void (screen.context.tabs = screen.context.tabs.filter((stop) => stop !== columnOf(screen))),
  TAB: ({ screen }) => tabulate(screen),

  CLRW: clearToEndOfWindow,
  CLEL: clearToEndOfLine,
  CLBL: deleteToStartOfLine,
  ERSC: (execution) => blank(execution, cellAtCursor(execution.screen)),
  RMCH: (execution) => slideRestOfLine(execution, -execution.screen.context.cell.width),
  INSC: (execution) => slideRestOfLine(execution, execution.screen.context.cell.width),
};
