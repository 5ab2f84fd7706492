import { MOST_POINTS, PictureError } from '../picture-file.ts';
import { decimalMarkOf, delimiterOf, isFailure, isMissing, isNumber, numberOf, rowsOf, widthOf } from './cells.ts';
import type { DecimalMark, Row } from './cells.ts';
import { isDate, isDayFirst, timeOf } from './dates.ts';
import { headingsOf } from './headings.ts';

export interface Column {
  readonly name: string;
  /** An empty cell is NaN. */
  readonly values: readonly number[];
}

export interface Table {
  readonly title: string | undefined;
  readonly x: Column & { readonly isTime: boolean };
  readonly series: readonly Column[];
}

type Kind = 'number' | 'date' | 'text';

const SUMMARY = /^((grand |sub)?totals?|sum|average|mean|median|min(imum)?|max(imum)?):?$/i;

/** What most cells of a column are. The others are then mistakes, and refused; but among text they are text too. */
function kindOf(rows: readonly Row[], column: number): Kind {
  const cells = rows.map((row) => row.cells[column]).filter((cell) => !isMissing(cell) && !isFailure(cell));
  if (2 * cells.filter(isNumber).length >= cells.length) return 'number';
  return 2 * cells.filter((cell = '') => isDate(cell)).length >= cells.length ? 'date' : 'text';
}

/** The first row of data. It is told by its x, so that a bad cell beside that is refused as in any later row. */
function startOf(rows: readonly Row[], kind: Kind): number {
  const isWords = (row: Row | undefined): boolean => !!row && widthOf(row) > 1 && !row.cells.some(isNumber);
  const start = rows.findIndex((row, at) => {
    const [x = '', ...others] = row.cells;
    if (kind === 'text') return others.some(isNumber);
    // A title may be a year or a date.
    if (widthOf(row) === 1 && isWords(rows[at + 1])) return false;
    return isFailure(x) || (kind === 'date' ? isDate(x) : isNumber(x));
  });
  const previous = rows[start - 1]?.cells.slice(1).filter(Boolean) ?? [];
  const hasBadX = previous.length > 0 && previous.every(isNumber) && isWords(rows[start - 2]);
  return hasBadX ? start - 1 : start;
}

/** Leaves out what stands under a table: its totals, or a remark. */
function withoutFooter(rows: readonly Row[], warnings: Set<string>): Row[] {
  const hasColumns = rows.some((row) => widthOf(row) > 1 && row.cells.some(isNumber));
  const isFooter = (row: Row): boolean => {
    const [x = ''] = row.cells;
    return SUMMARY.test(x) || (hasColumns && widthOf(row) === 1 && !isNumber(x) && !isDate(x) && !isFailure(x));
  };
  const end = 1 + rows.findLastIndex((row) => !isFooter(row));
  for (const { line, cells } of rows.slice(end, end + 20)) {
    warnings.add(`Line ${line}, "${cells[0]?.slice(0, 40)}", stands under the table, and is left out.`);
  }
  return rows.slice(0, end);
}

function timesOf(rows: readonly Row[]): number[] {
  const dayFirst = isDayFirst(rows.map(({ cells: [x = ''] }) => x));
  return rows.map(({ line, cells: [x = ''] }) => {
    const time = timeOf(x, dayFirst);
    if (isMissing(x) || !Number.isNaN(time)) return time;
    throw new PictureError(`line ${line}: "${x.slice(0, 40)}" is not a date or a time.`);
  });
}

/** Columns of numbers against the first, which may also hold dates or names. Throws `PictureError`. */
export function readTable(text: string, mark: DecimalMark | undefined, warnings: Set<string>): Table {
  const found = delimiterOf(text);
  // With decimal commas, unquoted commas cannot be delimiters too: the file has one column.
  const delimiter = found === ',' && mark === ',' && !text.includes('"') ? ';' : found;
  const all = withoutFooter(rowsOf(text, delimiter), warnings);
  const kind = kindOf(all.filter(({ cells }) => cells.some(isNumber)).slice(-9), 0);
  const start = startOf(all, kind);
  if (start < 0) throw new PictureError('no row holds numbers. Give columns of numbers, with x in the first.');
  const [above, data] = [all.slice(0, start), all.slice(start)];
  const width = data.reduce((widest, row) => Math.max(widest, widthOf(row)), 0);
  if (width * data.length > MOST_POINTS) throw new PictureError(`it has more than ${MOST_POINTS} numbers.`);
  const later = Array.from({ length: width - 1 }, (_, at) => at + 1);
  const plotted = width === 1 ? [0] : later.filter((column) => kindOf(data, column) === 'number');
  const { title, names } = headingsOf(above, (plotted.at(-1) ?? 0) + 1);
  if (above.length > 0 && names.length === 0 && delimiter === ',' && width === 2 && !mark && !text.includes('.')) {
    const cause = `line ${data[0]?.line} could be two columns, or one with a decimal comma.`;
    if (kind === 'number') throw new PictureError(`${cause} Give the decimal mark with --decimal.`);
  }

  const named = (column: number): string => (names[column] ? `The column "${names[column]}"` : `Column ${column + 1}`);
  for (const column of later.filter((each) => !plotted.includes(each)).slice(0, 20)) {
    warnings.add(`${named(column)} does not hold numbers, and is left out.`);
  }
  if (kind === 'text')
    warnings.add(`${named(0)} holds text, so the rows are plotted in their order, from line ${data[0]?.line}.`);
  const decimal = mark ?? decimalMarkOf(data, delimiter);
  const read = kind === 'number' && width > 1 ? [0, ...plotted] : plotted;
  const rows = data.map(({ line, cells }) => read.map((column) => numberOf(cells[column] ?? '', decimal, line)));
  const series = read.map((column, at) => ({ name: names[column] ?? '', values: rows.map((row) => row[at] ?? NaN) }));
  const counted = { name: '', values: data.map((_, index) => index + 1) };
  const x =
    kind === 'date' ? { name: names[0] ?? '', values: timesOf(data) } : read === plotted ? counted : series.shift();
  const unplaced = data.find((row, at) => Number.isNaN(x?.values[at]) && widthOf(row) > 1);
  if (unplaced) warnings.add(`Rows without an x are left out, from line ${unplaced.line}.`);
  return { title, x: { ...(x ?? counted), isTime: kind === 'date' }, series };
}
