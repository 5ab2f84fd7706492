import { printable } from '@septet/core';

export const FONT =
  "Inter, -apple-system, BlinkMacSystemFont, 'Segoe UI', Roboto, 'Liberation Sans', Helvetica, sans-serif";

export interface Face {
  readonly size: number;
  readonly bold?: boolean;
}

const LONGEST = 200;
const REMEMBERED = 10_000;
const ruler = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
const widths = new Map<string, number>();

function measure(text: string, { size, bold }: Face): number {
  const font = `${bold ? 600 : 400} ${size}px`;
  let width = widths.get(font + text);
  if (width === undefined) {
    if (widths.size === REMEMBERED) widths.clear();
    ruler.font = `${font} ${FONT}`;
    widths.set(font + text, (width = ruler.measureText(text).width));
  }
  return width;
}

/** The first of the wordings that fits, or else the start of the last. SVG text does not clip itself. */
export function fit(wordings: readonly string[], width: number, face: Face): string {
  const texts = wordings.map((wording) => printable(wording).slice(0, LONGEST));
  const whole = texts.find((text) => measure(text, face) <= width);
  if (whole !== undefined) return whole;
  const characters = [...(texts.at(-1) ?? '')];
  while (characters.length > 1 && measure(`${characters.join('')}…`, face) > width) characters.pop();
  return `${characters.join('')}…`;
}
