import { MOST_POINTS, PictureError } from '../picture-file.ts';
import { decimalMarkOf, delimiterOf, isFailure, isMissing, isNumber, numberOf, rowsOf, widthOf } from './cells.ts';
import { MOST_CELLS, TOO_MANY_CELLS, type DecimalMark } from './cells.ts';
import { isDate, isDayFirst, timeOf } from './dates.ts';
import { headingsOf } from './headings.ts';
import type { Row, Rows } from './rows.ts';

export interface Column {
  readonly name: string;
  /** An empty cell is NaN. */
  readonly values: Float64Array;
}

export interface Table {
  readonly title: string | undefined;
  readonly x: Column & { readonly isTime: boolean };
  readonly series: readonly Column[];
}

type Kind = 'number' | 'date' | 'text';

const SUMMARY = /^((grand |sub)?totals?|sum|average|mean|median|min(imum)?|max(imum)?):?$/i;

/** What most cells of a column are. The others are then mistakes, and refused; but among text they are text too. */
function kindOf(cells: () => Iterable<string>): Kind {
  const isMostly = (test: (cell: string) => boolean): boolean => {
    let lead = 0;
    for (const cell of cells()) if (!isMissing(cell) && !isFailure(cell)) lead += test(cell) ? 1 : -1;
    return lead >= 0;
  };
  return isMostly(isNumber) ? 'number' : isMostly(isDate) ? 'date' : 'text';
}

/** The first cells of the last rows that hold numbers. */
function lastXs(rows: Rows): string[] {
  const xs: string[] = [];
  for (const { cells } of rows.backwards()) if (cells.some(isNumber) && xs.push(cells[0] ?? '') === 9) break;
  return xs;
}

/** The first row of data. It is told by its x, so that a bad cell beside that is refused as in any later row. */
function startOf(rows: Rows, kind: Kind): number {
  const isWords = (row: Row | undefined): boolean => !!row && widthOf(row) > 1 && !row.cells.some(isNumber);
  const start = rows.findIndex((row, at) => {
    const [x = '', ...others] = row.cells;
    if (kind === 'text') return others.some(isNumber);
    // A title may be a year or a date.
    if (widthOf(row) === 1 && isWords(rows.at(at + 1))) return false;
    return isFailure(x) || (kind === 'date' ? isDate(x) : isNumber(x));
  });
  const previous =
    rows
      .at(start - 1)
      ?.cells.slice(1)
      .filter(Boolean) ?? [];
  const hasBadX = previous.length > 0 && previous.every(isNumber) && isWords(rows.at(start - 2));
  return hasBadX ? start - 1 : start;
}

/** Leaves out what stands under a table: its totals, or a remark. */
function withoutFooter(rows: Rows, warnings: Set<string>): Rows {
  const hasColumns = rows.findIndex((row) => widthOf(row) > 1 && row.cells.some(isNumber)) >= 0;
  const isFooter = (row: Row): boolean => {
    const [x = ''] = row.cells;
    return SUMMARY.test(x) || (hasColumns && widthOf(row) === 1 && !isNumber(x) && !isDate(x) && !isFailure(x));
  };
  let end = rows.length;
  for (const row of rows.backwards()) {
    if (!isFooter(row)) break;
    end--;
  }
  for (const { line, cells } of rows.slice(end, end + 20)) {
    warnings.add(`Line ${line}, "${cells[0]?.slice(0, 40)}", stands under the table, and is left out.`);
  }
  return rows.slice(0, end);
}

const valuesOf = (rows: Rows, valueAt: (row: number) => number): Float64Array =>
  new Float64Array(rows.length).map((_, row) => valueAt(row));

function timesOf(rows: Rows): Float64Array {
  const dayFirst = isDayFirst(rows.column(0));
  return valuesOf(rows, (row) => {
    const x = rows.cell(row, 0);
    const time = timeOf(x, dayFirst);
    if (isMissing(x) || !Number.isNaN(time)) return time;
    throw new PictureError(`line ${rows.line(row)}: "${x.slice(0, 40)}" is not a date or a time.`);
  });
}

/** Columns of numbers against the first, which may also hold dates or names. Throws `PictureError`. */
export function readTable(text: string, mark: DecimalMark | undefined, warnings: Set<string>): Table {
  const found = delimiterOf(text);
  // With decimal commas, unquoted commas cannot be delimiters too: the file has one column.
  const delimiter = found === ',' && mark === ',' && !text.includes('"') ? ';' : found;
  const all = withoutFooter(rowsOf(text, delimiter), warnings);
  const kind = kindOf(() => lastXs(all));
  const start = startOf(all, kind);
  if (start < 0) throw new PictureError('no row holds numbers. Give columns of numbers, with x in the first.');
  const [above, data] = [all.slice(0, start), all.slice(start)];
  let width = 0;
  for (let row = 0; row < data.length; row++) width = Math.max(width, data.width(row));
  if (width * data.length > MOST_CELLS) throw new PictureError(TOO_MANY_CELLS);
  const later = Array.from({ length: width - 1 }, (_, at) => at + 1);
  const plotted = width === 1 ? [0] : later.filter((column) => kindOf(() => data.column(column)) === 'number');
  if (plotted.length * data.length > MOST_POINTS) throw new PictureError(`it has more than ${MOST_POINTS} points.`);
  const { title, names } = headingsOf(above, (plotted.at(-1) ?? 0) + 1);
  if (above.length > 0 && names.length === 0 && delimiter === ',' && width === 2 && !mark && !text.includes('.')) {
    const cause = `line ${data.line(0)} could be two columns, or one with a decimal comma.`;
    if (kind === 'number') throw new PictureError(`${cause} Give the decimal mark with --decimal.`);
  }

  const named = (column: number): string => (names[column] ? `The column "${names[column]}"` : `Column ${column + 1}`);
  const isPlotted = new Set(plotted);
  for (const column of later.filter((each) => !isPlotted.has(each)).slice(0, 20)) {
    warnings.add(`${named(column)} does not hold numbers, and is left out.`);
  }
  if (kind === 'text')
    warnings.add(`${named(0)} holds text, so the rows are plotted in their order, from line ${data.line(0)}.`);
  const decimal = mark ?? decimalMarkOf(data, delimiter);
  const read = kind === 'number' && width > 1 ? [0, ...plotted] : plotted;
  const series = read.map((column) => ({ name: names[column] ?? '', column, values: new Float64Array(data.length) }));
  for (let row = 0; row < data.length; row++) {
    for (const { column, values } of series) values[row] = numberOf(data.cell(row, column), decimal, data.line(row));
  }
  const x =
    kind === 'date'
      ? { name: names[0] ?? '', values: timesOf(data) }
      : ((read === plotted ? undefined : series.shift()) ?? { name: '', values: valuesOf(data, (row) => row + 1) });
  const unplaced = x.values.findIndex((value, row) => Number.isNaN(value) && data.width(row) > 1);
  if (unplaced >= 0) warnings.add(`Rows without an x are left out, from line ${data.line(unplaced)}.`);
  return { title, x: { ...x, isTime: kind === 'date' }, series };
}
