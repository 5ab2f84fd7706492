import { widthOf } from './cells.ts';
import type { Row, Rows } from './rows.ts';

export interface Headings {
  readonly title: string | undefined;
  /** For each column, with its unit if a second heading gives one. Empty where the file has no heading. */
  readonly names: readonly string[];
}

const UNIT =
  /^(|[([].*[)\]]|[pnuµmkMG]?(s|V|A|W|Hz|m|g|Pa|Ohm)|%|°?[CFK]|dB\w*|(second|volt|ampere|watt|sequence)s?)$/i;

/** Tells apart the rows above the data: a title, an instrument's settings, a heading, and perhaps a row of units. */
export function headingsOf(above: Rows, width: number): Headings {
  const isFull = (row: Row | undefined): row is Row => row !== undefined && widthOf(row) >= width;
  const [last, before, earlier] = above.backwards();
  const looksLikeUnits = last?.cells.slice(0, width).every((cell) => UNIT.test(cell));
  const hasUnits = isFull(before) && (looksLikeUnits || (width > 1 && isFull(last) && !isFull(earlier)));
  const [heading, units] = hasUnits ? [before, last] : [isFull(last) ? last : undefined];
  const names = (heading?.cells ?? []).map((name, column) => {
    const unit = units?.cells[column]?.replace(/^[([](.*)[)\]]$/, '$1');
    return unit && unit !== '-' ? `${name} (${unit})`.trim() : name;
  });
  const top = above.at(0);
  return { title: top?.line === heading?.line ? undefined : top?.cells.filter(Boolean).join(' '), names };
}
