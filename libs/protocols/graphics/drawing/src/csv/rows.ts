export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** Some rows, with their cells end to end in one text. */
interface Page {
  readonly text: string;
  readonly lines: Uint32Array;
  /** Where each row starts in `cellStarts`, and each cell in `text`. Both close with the end of the last. */
  readonly rowStarts: Uint32Array;
  readonly cellStarts: Uint32Array;
}

const PAGE_ROWS = 256;

function startsOf(parts: readonly { readonly length: number }[]): Uint32Array {
  const starts = new Uint32Array(parts.length + 1);
  let end = 0;
  parts.forEach(({ length }, at) => (starts[at + 1] = end += length));
  return starts;
}

function pageOf(rows: readonly Row[]): Page {
  const cells: string[] = [];
  for (const row of rows) for (const cell of row.cells) cells.push(cell);
  return {
    text: cells.join(''),
    lines: Uint32Array.from(rows.map(({ line }) => line)),
    rowStarts: startsOf(rows.map((row) => row.cells)),
    cellStarts: startsOf(cells),
  };
}

/** A table's rows, packed. As objects, arrays and strings they would take ten times the size of their file. */
export class Rows {
  private constructor(
    private readonly pages: readonly Page[],
    private readonly first: number,
    readonly length: number,
    private readonly margin = 0,
  ) {}

  static collect(source: (add: (row: Row) => void) => void): Rows {
    const pages: Page[] = [];
    const open: Row[] = [];
    source((row) => {
      if (open.push(row) === PAGE_ROWS) pages.push(pageOf(open.splice(0)));
    });
    return new Rows([...pages, pageOf(open)], 0, pages.length * PAGE_ROWS + open.length);
  }

  slice(start: number, end = this.length): Rows {
    return new Rows(this.pages, this.first + start, Math.min(end, this.length) - start, this.margin);
  }

  /** Without the first columns, in the rows that reach beyond them. */
  withoutMargin(columns: number): Rows {
    return new Rows(this.pages, this.first, this.length, columns);
  }

  line(row: number): number {
    return this.pageOf(row)?.lines[(this.first + row) % PAGE_ROWS] ?? 0;
  }

  /** Empty beyond the end of its row. */
  cell(row: number, column: number): string {
    const [page, at] = [this.pageOf(row), (this.first + row) % PAGE_ROWS];
    const width = this.width(row);
    if (!page || column >= width) return '';
    const index = (page.rowStarts[at + 1] ?? 0) - width + column;
    return page.text.slice(page.cellStarts[index], page.cellStarts[index + 1]);
  }

  width(row: number): number {
    const [starts, at] = [this.pageOf(row)?.rowStarts, (this.first + row) % PAGE_ROWS];
    const width = (starts?.[at + 1] ?? 0) - (starts?.[at] ?? 0);
    return width > this.margin ? width - this.margin : width;
  }

  at(row: number): Row | undefined {
    if (!this.pageOf(row)) return undefined;
    const cells: string[] = [];
    for (let column = 0, width = this.width(row); column < width; column++) cells.push(this.cell(row, column));
    return { line: this.line(row), cells };
  }

  findIndex(test: (row: Row, at: number) => boolean): number {
    let at = 0;
    for (const row of this) if (test(row, at++)) return at - 1;
    return -1;
  }

  *column(column: number): Generator<string> {
    for (let row = 0; row < this.length; row++) yield this.cell(row, column);
  }

  *backwards(): Generator<Row> {
    for (let at = this.length - 1, row; (row = this.at(at)); at--) yield row;
  }

  *[Symbol.iterator](): Generator<Row> {
    for (let at = 0, row; (row = this.at(at)); at++) yield row;
  }

  private pageOf(row: number): Page | undefined {
    return row >= 0 && row < this.length ? this.pages[Math.floor((this.first + row) / PAGE_ROWS)] : undefined;
  }
}
