import { FONT, type Face } from '@septet/drawing';

const REMEMBERED = 10_000;
const ruler = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
const widths = new Map<string, number>();

/** The width of a text in this browser's font. */
export function measure(text: string, { size, bold }: Face): number {
  const font = `${bold ? 600 : 400} ${size}px`;
  let width = widths.get(font + text);
  if (width === undefined) {
    if (widths.size === REMEMBERED) widths.clear();
    ruler.font = `${font} ${FONT}`;
    widths.set(font + text, (width = ruler.measureText(text).width));
  }
  return width;
}
