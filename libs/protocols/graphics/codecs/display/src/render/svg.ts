import { CELL_UNITS } from '../font.ts';
import { TOLERANCE, type Point } from '../geometry.ts';
import type { Picture } from '../picture.ts';
import type { Glyph, Ink, Line, Shape } from '../shapes.ts';

/** The drawing's own units, fine enough for every protocol's addresses. */
export const SVG_UNITS = 32_768;
const THINNEST = SVG_UNITS / 700;
/** A monospaced font's advance, as a share of its size. */
const ADVANCE = 0.6;
const BLINK = '<animate attributeName="opacity" values="1;0.2" dur="1s" calcMode="discrete" repeatCount="indefinite"/>';

const units = (share: number): number => Math.round(share * SVG_UNITS);
const at = ({ x, y }: Point): string => `${units(x)} ${units(1 - y)}`;
const colourOf = ({ colour }: Ink): string => `#${colour.toString(16).padStart(6, '0')}`;
const sameInk = (a: Ink, b: Ink): boolean => a.colour === b.colour && a.width === b.width && a.blink === b.blink;
const escape = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`).replace(/\p{Cc}/gu, ' ');

function element(name: string, attributes: string, ink: Ink, text = ''): string {
  return `<${name} ${attributes}>${text}${ink.blink ? BLINK : ''}</${name}>`;
}

/** Lines of one ink make one path, and characters that follow one another make one text. */
function continues(last: Shape, next: Shape): boolean {
  if (last.kind !== next.kind || !sameInk(last.ink, next.ink)) return false;
  if (last.kind !== 'glyph' || next.kind !== 'glyph') return last.kind === 'line';
  const gaps = [
    next.x - last.x - last.width,
    next.y - last.y,
    next.height - last.height,
    next.width - last.width,
    last.angle,
    next.angle,
  ];
  return gaps.every((gap) => Math.abs(gap) < TOLERANCE);
}

function pathOf(lines: readonly Line[], ink: Ink): string {
  let pen = '';
  const steps = lines.map(({ from, to }) => `${at(from) === pen ? '' : `M${at(from)}`}L${(pen = at(to))}`);
  const width = Math.round(Math.max(THINNEST, ink.width * SVG_UNITS));
  return element('path', `d="${steps.join('')}" fill="none" stroke="${colourOf(ink)}" stroke-width="${width}"`, ink);
}

function textOf(glyphs: readonly Glyph[], first: Glyph): string {
  const { width, height, angle, ink } = first;
  const place = `transform="translate(${at(first)})${angle ? ` rotate(${-angle})` : ''}" y="${-units((height * CELL_UNITS.baseLine) / CELL_UNITS.height)}"`;
  const size = `font-size="${units(Math.min(height, width / ADVANCE))}" textLength="${units(width * glyphs.length)}"`;
  return element(
    'text',
    `${place} ${size} fill="${colourOf(ink)}"`,
    ink,
    escape(glyphs.map(({ character }) => character).join('')),
  );
}

function elementOf(run: readonly Shape[], first: Shape): string {
  if (first.kind === 'line') return pathOf(run as Line[], first.ink);
  if (first.kind === 'glyph') return textOf(run as Glyph[], first);
  const { left, right, bottom, top, ink } = first;
  return element(
    'rect',
    `x="${units(left)}" y="${units(1 - top)}" width="${units(right - left)}" height="${units(top - bottom)}" fill="${colourOf(ink)}"`,
    ink,
  );
}

export function toSvg({ shapes }: Picture, size: number): string {
  const elements: string[] = [];
  let start = 0;
  shapes.forEach((shape, index) => {
    const next = shapes[index + 1];
    if (next && continues(shape, next)) return;
    elements.push(elementOf(shapes.slice(start, index + 1), shapes[start] ?? shape));
    start = index + 1;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}" viewBox="0 0 ${SVG_UNITS} ${SVG_UNITS}"`,
    ' font-family="monospace" stroke-linecap="round" stroke-linejoin="round" xml:space="preserve">',
    `<rect width="${SVG_UNITS}" height="${SVG_UNITS}"/>`,
    ...elements,
    '</svg>\n',
  ].join('\n');
}
