import { CELL_UNITS } from '../font.ts';
import { TOLERANCE, type Point } from '../geometry.ts';
import type { Picture } from '../picture.ts';
import type { Glyph, Ink, Shape } from '../shapes.ts';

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

const endOf = (name: string, ink: Ink): string => `${ink.blink ? BLINK : ''}</${name}>`;

function element(name: string, attributes: string, ink: Ink, text = ''): string {
  return `<${name} ${attributes}>${text}${endOf(name, ink)}`;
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

function endOfPath(ink: Ink): string {
  const width = Math.round(Math.max(THINNEST, ink.width * SVG_UNITS));
  return `" fill="none" stroke="${colourOf(ink)}" stroke-width="${width}">${endOf('path', ink)}`;
}

function textOf(characters: readonly string[], first: Glyph): string {
  const { width, height, angle, ink } = first;
  const place = `transform="translate(${at(first)})${angle ? ` rotate(${-angle})` : ''}" y="${-units((height * CELL_UNITS.baseLine) / CELL_UNITS.height)}"`;
  const size = `font-size="${units(Math.min(height, width / ADVANCE))}" textLength="${units(width * characters.length)}"`;
  return element('text', `${place} ${size} fill="${colourOf(ink)}"`, ink, escape(characters.join('')));
}

/** What is left to write of an element after its last shape. Only a path is written as it goes. */
function restOf(first: Shape, characters: readonly string[]): string {
  if (first.kind === 'line') return endOfPath(first.ink);
  if (first.kind === 'glyph') return textOf(characters, first);
  const { left, right, bottom, top, ink } = first;
  return element(
    'rect',
    `x="${units(left)}" y="${units(1 - top)}" width="${units(right - left)}" height="${units(top - bottom)}" fill="${colourOf(ink)}"`,
    ink,
  );
}

/** In characters. */
const PART = 16_384;

/** An SVG in parts, so that neither its shapes nor its text need be held at once. */
export function* svgParts(shapes: Iterable<Shape>, size: number): Generator<string> {
  let part = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}" viewBox="0 0 ${SVG_UNITS} ${SVG_UNITS}"`,
    ' font-family="monospace" stroke-linecap="round" stroke-linejoin="round" xml:space="preserve">',
    `<rect width="${SVG_UNITS}" height="${SVG_UNITS}"/>\n`,
  ].join('\n');
  let run: { readonly first: Shape; last: Shape; pen: string; readonly characters: string[] } | undefined;
  const close = (): string => (run ? `${restOf(run.first, run.characters)}\n` : '');
  for (const shape of shapes) {
    if (run && continues(run.last, shape)) run.last = shape;
    else {
      part += close() + (shape.kind === 'line' ? '<path d="' : '');
      run = { first: shape, last: shape, pen: '', characters: [] };
    }
    if (shape.kind === 'glyph') run.characters.push(shape.character);
    if (shape.kind === 'line') {
      const from = at(shape.from);
      part += `${from === run.pen ? '' : `M${from}`}L${(run.pen = at(shape.to))}`;
    }
    if (part.length < PART) continue;
    yield part;
    part = '';
  }
  yield `${part}${close()}</svg>\n`;
}

export const toSvg = ({ shapes }: Picture, size: number): string => [...svgParts(shapes, size)].join('');
