/** One screenful of text, and the place in it where typing goes. Rows count from the top. */
export interface Editor {
  readonly lines: string[];
  row: number;
  column: number;
}

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

/** Each edit gives the reason why it could not be made, or nothing. */
type Refusal = string | undefined;

const LINE_FULL = 'The line is full.';
const current = ({ lines, row }: Editor): string => lines[row] ?? '';

/** Goes to the nearest place in the text that the display can show. */
export function point(editor: Editor, row: number, column: number, size: Size): void {
  editor.row = Math.max(0, Math.min(row, editor.lines.length - 1, size.rows - 1));
  editor.column = Math.min(column, current(editor).length, size.columns - 1);
}

export function insert(editor: Editor, character: string, size: Size): Refusal {
  const line = current(editor);
  if (line.length >= size.columns - 1) return LINE_FULL;
  editor.lines[editor.row] = line.slice(0, editor.column) + character + line.slice(editor.column++);
  return undefined;
}

export function breakLine(editor: Editor, size: Size): Refusal {
  if (editor.lines.length >= size.rows) return 'The screen is full.';
  const line = current(editor);
  editor.lines.splice(editor.row++, 1, line.slice(0, editor.column), line.slice(editor.column));
  editor.column = 0;
  return undefined;
}

export function deleteCharacter(editor: Editor): void {
  const line = current(editor);
  editor.lines[editor.row] = line.slice(0, editor.column) + line.slice(editor.column + 1);
}

/** At the start of a line, joins it to the one above. */
export function backspace(editor: Editor, size: Size): Refusal {
  const above = editor.lines[editor.row - 1];
  if (editor.column > 0) {
    editor.column--;
    deleteCharacter(editor);
  } else if (above !== undefined) {
    const joined = above + current(editor);
    if (joined.length >= size.columns) return LINE_FULL;
    editor.lines.splice(--editor.row, 2, joined);
    editor.column = above.length;
  }
  return undefined;
}

export function deleteLine(editor: Editor, size: Size): void {
  editor.lines.splice(editor.row, 1);
  if (editor.lines.length === 0) editor.lines.push('');
  point(editor, editor.row, 0, size);
}
