import Papa from 'papaparse';
import { PictureError } from '../picture-file.ts';
import { isDate } from './dates.ts';
import { Rows, type Row } from './rows.ts';

export type DecimalMark = '.' | ',';

/** Room for the most points of one curve, and for what stands above and under them. */
const MOST_ROWS = 2_100_000;
export const MOST_CELLS = 10_000_000;
export const TOO_MANY_CELLS = `it has more than ${MOST_CELLS} cells.`;
/** In characters. The parser splits a whole row before it shows any of it. */
const LONGEST_LINE = 1_000_000;

const DELIMITERS = ['\t', ';', '|', ','];
const MISSING = /^(|-|NA|N\/A|#N\/A|NaN|null)$/i;
const NUMERIC = /^[-+]?(?=[.,]?\d)[\d.,]+(e[-+]?\d+)?$/i;
const GROUPED = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

/** A number without what a spreadsheet's format puts around it. Spaces and apostrophes only ever group digits. */
function tidy(cell: string): string {
  if (cell === '' || NUMERIC.test(cell)) return cell;
  const bare = cell
    .normalize('NFKC')
    .replace(/−/g, '-')
    .replace(/(?<=\d)[\s'’](?=\d{3}\b)/g, '')
    .replace(/\p{Sc} ?| ?(\p{Sc}|%)/gu, '')
    .trim()
    .replace(/^\((.+)\)$|^(.+)-$/, '-$1$2');
  return NUMERIC.test(bare) ? bare : cell.trim();
}

export const isNumber = (cell = ''): boolean => NUMERIC.test(cell) && !isDate(cell);
export const isMissing = (cell = ''): boolean => MISSING.test(cell);
/** What a spreadsheet saves where a formula has failed, such as #DIV/0!. */
export const isFailure = (cell = ''): boolean => /^#[A-Z/0]+[!?]$/.test(cell);
export const widthOf = ({ cells }: Row): number => 1 + cells.findLastIndex((cell) => cell !== '');

/** A comma is a delimiter only if the last rows have no other. */
export function delimiterOf(text: string): string {
  const declared = /^"?sep=(.)/i.exec(text)?.[1];
  const tail = text
    .trimEnd()
    .slice(-4096)
    .split('\n')
    .slice(-3)
    .join('\n')
    .replace(/"[^"]*"/g, '');
  // One that only some rows have belongs to a remark.
  const rows = tail.split('\n').filter((row) => /\d/.test(row));
  const isInAll = (delimiter: string): boolean => rows.length > 0 && rows.every((row) => row.includes(delimiter));
  return declared ?? DELIMITERS.find(isInAll) ?? DELIMITERS.find((delimiter) => tail.includes(delimiter)) ?? ',';
}

function checkLines(text: string): void {
  for (let start = 0, line = 1; start < text.length; line++) {
    const next = text.indexOf('\n', start) + 1 || text.length + 1;
    if (next - 1 - start > LONGEST_LINE)
      throw new PictureError(`line ${line} has more than ${LONGEST_LINE} characters.`);
    if (line > MOST_ROWS) throw new PictureError(`it has more than ${MOST_ROWS} lines.`);
    start = next;
  }
}

const isComment = (cell = ''): boolean => /^(#|sep=|```)/i.test(cell) && !isMissing(cell) && !isFailure(cell);

/** The rows that hold something, each up to its last filled cell. */
export function rowsOf(text: string, delimiter: string): Rows {
  checkLines(text);
  // A sheet's table need not start in its first column, though its title may.
  let margin = Infinity;
  let [line, count] = [0, 0];
  const rows = Rows.collect((add) => {
    const step = ({ data }: Papa.ParseStepResult<string[]>): void => {
      const row = { line: ++line, cells: data.map(tidy) };
      const width = (row.cells.length = widthOf(row));
      if (width === 0 || isComment(row.cells[0])) return;
      if ((count += width) > MOST_CELLS) throw new PictureError(TOO_MANY_CELLS);
      if (width > 1) margin = Math.min(margin, row.cells.findIndex(Boolean));
      add(row);
    };
    // The fast mode splits the whole text into lines first.
    Papa.parse<string[]>(text, { delimiter, newline: '\n', fastMode: false, step });
  });
  return margin === Infinity ? rows : rows.withoutMargin(margin);
}

/** The mark that some number shows beyond doubt. Otherwise a point is one unless commas cannot be delimiters. */
export function decimalMarkOf(rows: Rows, delimiter: string): DecimalMark {
  let doubtful: string | undefined;
  for (const { line, cells } of rows) {
    for (const cell of cells) {
      const marks = cell.replace(/[^.,]/g, '');
      const last = marks.at(-1) as DecimalMark | undefined;
      if (!last || !isNumber(cell)) continue;
      if (marks.length > 1) return marks[0] !== last ? last : last === '.' ? ',' : '.';
      if (!GROUPED.test(cell)) return last;
      if (last === ',' || delimiter === ';') doubtful ??= `line ${line}: "${cell}"`;
    }
  }
  if (doubtful)
    throw new PictureError(
      `${doubtful} could have a decimal mark or a thousands separator. Give the decimal mark with --decimal.`,
    );
  return '.';
}

export function numberOf(cell: string, mark: DecimalMark, line: number): number {
  if (MISSING.test(cell)) return NaN;
  const plain =
    mark === '.'
      ? cell.replace(/,(?=\d{3}\b)/g, '')
      : cell
          .replace(/\.(?=\d{3}\b)/g, '')
          .replace('.', '?')
          .replace(',', '.');
  if (NUMERIC.test(cell) && Number.isFinite(Number(plain))) return Number(plain);
  throw new PictureError(`line ${line}: "${cell.slice(0, 40)}" is not a number with "${mark}" as its decimal mark.`);
}
