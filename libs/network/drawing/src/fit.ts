import { printable } from '@septet/core';

export const FONT =
  "Inter, -apple-system, BlinkMacSystemFont, 'Segoe UI', Roboto, 'Liberation Sans', Helvetica, sans-serif";

export interface Face {
  readonly size: number;
  readonly bold?: boolean;
}

/** The width of a text in pixels. */
export type Measure = (text: string, face: Face) => number;

const LONGEST = 200;

/** For a file, whose reader's fonts are not known. Capitals are about a quarter wider than the rest. */
export const estimate: Measure = (text, { size, bold }) =>
  (0.54 * text.length + 0.14 * text.replace(/[^A-Z]/g, '').length) * size * (bold ? 1.05 : 1);

/** The first of the wordings that fits, or else the start of the last. SVG text does not clip itself. */
export function fit(measure: Measure, wordings: readonly string[], width: number, face: Face): string {
  const texts = wordings.map((wording) => printable(wording).slice(0, LONGEST));
  const whole = texts.find((text) => measure(text, face) <= width);
  if (whole !== undefined) return whole;
  const characters = [...(texts.at(-1) ?? '')];
  while (characters.length > 1 && measure(`${characters.join('')}…`, face) > width) characters.pop();
  return `${characters.join('')}…`;
}
