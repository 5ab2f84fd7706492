import type { Label, Polyline } from '@septet/primitives/graphics';
import { CELL_WIDTH, PictureError, toAscii, type Imported } from '../picture-file.ts';
import { numberAxis, timeAxis, type Axis, type Range } from './axis.ts';
import type { DecimalMark } from './cells.ts';
import { readTable, type Column } from './table.ts';

const FRAME = { left: 0.16, right: 0.84, bottom: 0.12, top: 0.88 };
const TICK = 0.01;
const HALF_CELL = 1 / 72;
/** In characters: beside a curve, and in a line of the key. */
const [LONGEST_NAME, LONGEST_LINE] = [10, 60];
const MOST_KEYED = 12;

const line = (...coordinates: number[]): Polyline => ({ coordinates });
const anchored = (text: string, x: number, y: number, share: number): Label => ({
  text,
  x: Math.max(0, x - share * text.length * CELL_WIDTH),
  y,
});

/** Names tend to differ at their end. */
const abridged = (text: string): string =>
  text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE / 2 - 3)}...${text.slice(-LONGEST_LINE / 2)}` : text;

/** Names that do not fit beside their curves, or are alike, go in a key above the frame. The curves are then numbered. */
function keyOf(names: readonly string[], warnings: Set<string>): { tags: readonly string[]; key: string[] } {
  const given = names.filter(Boolean);
  if (given.every(({ length }) => length <= LONGEST_NAME) && new Set(given).size === given.length) {
    return { tags: names, key: [] };
  }
  if (names.length > MOST_KEYED) warnings.add(`The key names only the first ${MOST_KEYED} curves.`);
  const tags = names.map((_, index) => `[${index + 1}]`);
  return { tags, key: names.slice(0, MOST_KEYED).map((name, index) => abridged(`${tags[index]} ${name}`)) };
}

/** As many of the ticks' texts as stand side by side. */
function spaced({ ticks }: Axis): Axis['ticks'] {
  const [first, second] = ticks;
  const needed = CELL_WIDTH * (1 + Math.max(...ticks.map(({ text }) => text.length)));
  const every = first && second ? Math.ceil(needed / (second.at - first.at)) : 1;
  return ticks.filter((_, index) => index % every === 0);
}

/** The least and the greatest value in the rows that have an x. Nothing, if there is none. */
function rangeOf(columns: readonly Column[], xs: Float64Array): Range | undefined {
  let [low, high] = [Infinity, -Infinity];
  for (const { values } of columns) {
    values.forEach((value, row) => {
      if (Number.isNaN(value) || Number.isNaN(xs[row])) return;
      low = Math.min(low, value);
      high = Math.max(high, value);
    });
  }
  return low <= high ? [low, high] : undefined;
}

/** Each column after the first as a curve against the first; a single column against its row numbers. */
export function importCsv(text: string, mark?: DecimalMark): Imported {
  const warnings = new Set<string>();
  const table = readTable(text, mark, warnings);
  const xs = table.x.values;
  const [across, up] = [rangeOf([table.x], xs), rangeOf(table.series, xs)];
  if (!across || !up) throw new PictureError(['it has no values to plot.', ...warnings].join(' '));

  const { tags, key } = keyOf(
    table.series.map(({ name }) => toAscii(name, warnings)),
    warnings,
  );
  const { left, right, bottom } = FRAME;
  const top = FRAME.top - 2 * HALF_CELL * key.length;
  const x = (table.x.isTime ? timeAxis : numberAxis)(across, [left, right]);
  const y = numberAxis(up, [bottom, top]);
  const polylines = [
    line(left, top, left, bottom, right, bottom),
    ...x.ticks.map(({ at }) => line(at, bottom, at, bottom - TICK)),
    ...y.ticks.map(({ at }) => line(left, at, left - TICK, at)),
  ];
  const labels = [
    ...spaced(x).map((tick) => anchored(tick.text, tick.at, 0.075, 0.5)),
    ...y.ticks.map((tick) => anchored(tick.text, left - 2 * TICK, tick.at - HALF_CELL, 1)),
    anchored(abridged([toAscii(table.x.name, warnings), x.remark].filter(Boolean).join(', ')), 0.5, 0.03, 0.5),
    anchored(y.remark, 0, 0.965, 0),
    anchored(abridged(toAscii(table.title ?? '', warnings)), 0.5, 0.93, 0.5),
    ...key.map((entry, row) => anchored(entry, left, FRAME.top + HALF_CELL * (1 - 2 * row), 0)),
  ];
  const ends = table.series.flatMap(({ values }, index) => {
    let run: number[] | undefined;
    let level: number | undefined;
    for (const [row, value] of values.entries()) {
      if (Number.isNaN(xs[row])) continue;
      if (Number.isNaN(value)) run = undefined;
      else if (!run) polylines.push({ coordinates: (run = []) });
      run?.push(x.place(xs[row] ?? 0), (level = y.place(value)));
    }
    return level === undefined ? [] : { tag: tags[index] ?? '', level };
  });
  // Each name stands by the end of its curve, or just above the name below it.
  let free = 0;
  for (const { tag, level } of ends.sort((a, b) => a.level - b.level)) {
    labels.push(anchored(tag, right + TICK, (free = Math.max(free, level - HALF_CELL)), 0));
    free += 2 * HALF_CELL;
  }
  return { drawing: { polylines, labels: labels.filter((label) => label.text !== '') }, warnings: [...warnings] };
}
