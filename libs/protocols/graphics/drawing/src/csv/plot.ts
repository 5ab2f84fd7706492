import type { Label, Polyline } from '@septet/primitives/graphics';
import { CELL_WIDTH, PictureError, toAscii, type Imported } from '../picture-file.ts';
import { readTable, type DecimalMark } from './table.ts';

const FRAME = { left: 0.16, right: 0.84, bottom: 0.12, top: 0.88 };
const TICK = 0.01;
const HALF_CELL = 1 / 72;
const LONGEST_NAME = 10;

interface Axis {
  readonly ticks: readonly number[];
  place(value: number): number;
}

/** An axis that covers the values with about five steps of 1, 2 or 5 times a power of ten. */
function axisFor(values: readonly number[], start: number, end: number): Axis {
  let [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  if (high - low <= Math.abs(high) * 1e-12) [low, high] = [low - (Math.abs(low) || 1), high + (Math.abs(high) || 1)];
  const power = 10 ** Math.floor(Math.log10((high - low) / 5));
  const step = power * ([1, 2, 5].find((factor) => (high - low) / (power * factor) <= 6) ?? 10);
  const [first, last] = [Math.floor(low / step), Math.ceil(high / step)];
  if (!(last - first <= 20)) throw new PictureError('its numbers are too large or too small to plot.');
  return {
    ticks: Array.from({ length: last - first + 1 }, (_, index) => Number(((first + index) * step).toPrecision(13))),
    place: (value) => start + ((end - start) * (value / step - first)) / (last - first),
  };
}

const tickText = (value: number): string => (String(value).length > 9 ? value.toExponential(3) : String(value));
const line = (...coordinates: number[]): Polyline => ({ coordinates });
const anchored = (text: string, x: number, y: number, share: number): Label => ({
  text,
  x: Math.max(0, x - share * text.length * CELL_WIDTH),
  y,
});

/** Each column after the first as a curve against the first; a single column against its row numbers. */
export function importCsv(text: string, mark?: DecimalMark): Imported {
  const table = readTable(text, mark);
  const single = table.rows[0]?.length === 1;
  const rows = (single ? table.rows.map((row, index) => [index + 1, ...row]) : table.rows).filter(
    ([x]) => !Number.isNaN(x),
  );
  const warnings = new Set<string>();
  const [across = '', ...names] = [...(single ? [''] : []), ...table.names].map((name) => toAscii(name, warnings));
  const values = rows.flatMap((row) => row.slice(1)).filter((value) => !Number.isNaN(value));
  if (values.length === 0) throw new PictureError('it has no values to plot.');
  const x = axisFor(
    rows.map(([value = 0]) => value),
    FRAME.left,
    FRAME.right,
  );
  const y = axisFor(values, FRAME.bottom, FRAME.top);

  const { left, right, bottom, top } = FRAME;
  const polylines = [
    line(left, top, left, bottom, right, bottom),
    ...x.ticks.map((tick) => line(x.place(tick), bottom, x.place(tick), bottom - TICK)),
    ...y.ticks.map((tick) => line(left, y.place(tick), left - TICK, y.place(tick))),
  ];
  const labels = [
    ...x.ticks.map((tick) => anchored(tickText(tick), x.place(tick), 0.075, 0.5)),
    ...y.ticks.map((tick) => anchored(tickText(tick), left - 2 * TICK, y.place(tick) - HALF_CELL, 1)),
    anchored(across, 0.5, 0.03, 0.5),
    anchored(toAscii(table.title ?? '', warnings), 0.5, 0.93, 0.5),
  ];
  const ends: { name: string; level: number }[] = [];
  for (let column = 1; column < (rows[0]?.length ?? 0); column++) {
    let run: number[] | undefined;
    let end: number | undefined;
    for (const row of rows) {
      const value = row[column] ?? NaN;
      if (Number.isNaN(value)) run = undefined;
      else if (!run) polylines.push({ coordinates: (run = []) });
      run?.push(x.place(row[0] ?? 0), (end = y.place(value)));
    }
    if (end !== undefined) ends.push({ name: (names[column - 1] ?? '').slice(0, LONGEST_NAME), level: end });
  }
  // Each name stands by the end of its curve, or just above the name below it.
  let free = 0;
  for (const { name, level } of ends.sort((a, b) => a.level - b.level)) {
    labels.push(anchored(name, right + TICK, (free = Math.max(free, level - HALF_CELL)), 0));
    free += 2 * HALF_CELL;
  }
  return { drawing: { polylines, labels: labels.filter((label) => label.text !== '') }, warnings: [...warnings] };
}
