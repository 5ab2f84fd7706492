/** One column of the Distance Table: how far each node is by one link. Node n is at index n - 1. */
export interface Column {
  readonly link: string;
  neighbour: number;
  distances: number[];
}

/** One row of the Routing Table. It has no link for this node itself, or for one that cannot be reached. */
export interface Row {
  readonly distance: number;
  readonly link?: string;
}

/** The tables of one node (3.3.1). The number of rows, N, is also the distance that means "unreachable". */
export interface Tables {
  readonly node: number;
  /** In the order of the neighbours' numbers. */
  readonly columns: Column[];
  rows: readonly Row[];
}

export function createTables(node: number, nodeCount: number): Tables {
  const rows = Array.from({ length: nodeCount }, (_, at) => ({ distance: at + 1 === node ? 0 : nodeCount }));
  return { node, columns: [], rows };
}

/** Algorithm 1, step 1. */
export function linkUp(tables: Tables, link: string, neighbour: number): void {
  const distances = tables.rows.map((_, at) => (at + 1 === neighbour ? 1 : tables.rows.length));
  const known = tables.columns.find((column) => column.link === link);
  if (known) Object.assign(known, { neighbour, distances });
  else tables.columns.push({ link, neighbour, distances });
  tables.columns.sort((a, b) => a.neighbour - b.neighbour || (a.link < b.link ? -1 : 1));
}

/** Algorithm 2. */
export function linkDown(tables: Tables, link: string): void {
  tables.columns.find((column) => column.link === link)?.distances.fill(tables.rows.length);
}

/** Algorithm 3, step 1. Returns whether any distance has grown, which shows that something has failed. */
export function takeUpdate(tables: Tables, link: string, reported: readonly number[]): boolean {
  const column = tables.columns.find((each) => each.link === link);
  if (!column || reported.length === 0) return false;
  const before = column.distances;
  const unreachable = tables.rows.length;
  column.distances = before.map((_, at) => Math.min((reported[at] ?? unreachable) + 1, unreachable));
  return column.distances.some((distance, at) => distance > (before[at] ?? 0));
}

/** Procedure CALC for every row: the shortest distance, by the leftmost column. Returns whether a row has changed. */
export function calculate(tables: Tables): boolean {
  const before = tables.rows;
  tables.rows = before.map((_, at) => {
    if (at + 1 === tables.node) return { distance: 0 };
    let best: Row = { distance: before.length };
    for (const { link, distances } of tables.columns) {
      const distance = distances[at] ?? before.length;
      if (distance < best.distance) best = { distance, link };
    }
    return best;
  });
  return tables.rows.some(({ distance, link }, at) => distance !== before[at]?.distance || link !== before[at].link);
}
