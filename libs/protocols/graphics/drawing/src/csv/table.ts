import Papa from 'papaparse';
import { MOST_POINTS, PictureError } from '../picture-file.ts';

export interface Table {
  readonly title: string | undefined;
  /** Empty where the file has no heading. */
  readonly names: readonly string[];
  /** An empty cell is NaN. */
  readonly rows: readonly (readonly number[])[];
}

export type DecimalMark = '.' | ',';

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

const DELIMITERS = ['\t', ';', '|', ','];
const MISSING = /^(|-|NA|N\/A|#N\/A|NaN|null)$/i;
const NUMERIC = /^[-+]?(?=[.,]?\d)[\d.,]+(e[-+]?\d+)?$/i;
const GROUPED = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Spaces and apostrophes only ever group digits. */
const tidy = (cell: string): string =>
  cell
    .replace(/−/g, '-')
    .replace(/(?<=\d)[\s'’](?=\d{3}\b)/g, '')
    .trim();
const isData = ({ cells }: Row): boolean => cells.every((cell) => NUMERIC.test(cell) || MISSING.test(cell));

/** A comma is a delimiter only if the last rows have no other. */
function delimiterOf(text: string): string {
  const declared = /^"?sep=(.)/i.exec(text)?.[1];
  const tail = text
    .trimEnd()
    .slice(-4096)
    .split('\n')
    .slice(-3)
    .join('\n')
    .replace(/"[^"]*"/g, '');
  return declared ?? DELIMITERS.find((delimiter) => tail.includes(delimiter)) ?? ',';
}

function rowsOf(text: string, delimiter: string): Row[] {
  const rows = Papa.parse<string[]>(text, { delimiter, newline: '\n' }).data.map((cells, index) => ({
    line: index + 1,
    cells: cells.map(tidy),
  }));
  return rows.filter(({ cells }) => cells.some((cell) => cell !== '') && !/^(#(?!N\/A)|sep=)/i.test(cells[0] ?? ''));
}

/** The mark that some number shows beyond doubt. Otherwise a point is one unless commas cannot be delimiters. */
function decimalMarkOf(rows: readonly Row[], delimiter: string): DecimalMark {
  let doubtful: string | undefined;
  for (const { line, cells } of rows) {
    for (const cell of cells) {
      const marks = cell.replace(/[^.,]/g, '');
      const last = marks.at(-1) as DecimalMark | undefined;
      if (!last) continue;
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

function numberOf(cell: string, mark: DecimalMark, line: number): number {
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

/** Columns of numbers, perhaps under a heading and a title. Throws `PictureError`. */
export function readTable(text: string, mark?: DecimalMark): Table {
  const found = delimiterOf(text);
  // With decimal commas, unquoted commas cannot be delimiters too: the file has one column.
  const delimiter = found === ',' && mark === ',' && !text.includes('"') ? ';' : found;
  const all = rowsOf(text, delimiter);
  const start = all.findIndex(isData);
  if (start < 0) throw new PictureError('no row holds only numbers. Give columns of numbers, with x in the first.');
  const [above, data] = [all.slice(0, start), all.slice(start)];
  const widthOf = ({ cells }: Row): number => 1 + cells.findLastIndex((cell) => cell !== '');
  const width = data.reduce((widest, row) => Math.max(widest, widthOf(row)), 0);
  if (width * data.length > MOST_POINTS) throw new PictureError(`it has more than ${MOST_POINTS} numbers.`);
  const last = above.at(-1);
  const heading = last && widthOf(last) >= width ? above.pop() : undefined;
  if (last && !heading && delimiter === ',' && width === 2 && !mark && !text.includes('.')) {
    throw new PictureError(
      `line ${data[0]?.line} could be two columns, or one with a decimal comma. Give the decimal mark with --decimal.`,
    );
  }
  const decimal = mark ?? decimalMarkOf(data.filter(isData), delimiter);
  const rows = data.map(({ line, cells }) =>
    Array.from({ length: width }, (_, column) => numberOf(cells[column] ?? '', decimal, line)),
  );
  return { title: above[0]?.cells.filter(Boolean).join(' '), names: heading?.cells.slice(0, width) ?? [], rows };
}
