import type { Attribute } from '@septet/primitives/vt';
import { COLOURS, EMPHASES } from '../environment/renditions.ts';
import type { Settings } from '../environment/settings.ts';
import { Invalid } from '../wire/diagnostic.ts';

/** Four bits for each attribute. Zero is its default, and otherwise one more than the position of its name. */
export type Rendition = number;
/** A character's code in the low 16 bits, under its rendition. A nil cell is not stored. */
export type Cell = number;

export const ATTRIBUTES: readonly Attribute[] = ['emphasis', 'colour', 'background', 'font'];

const NAMES: Record<Attribute, readonly string[]> = {
  emphasis: [...EMPHASES.keys()].slice(1),
  colour: COLOURS,
  background: COLOURS,
  font: ['2', '3', '4', '5', '6', '7', '8', '9', '10'],
};

export const cellOf = (character: string, rendition: Rendition): Cell => (rendition << 16) | character.charCodeAt(0);
export const characterOf = (cell: Cell): string => String.fromCharCode(cell & 0xffff);
export const renditionOf = (cell: Cell): Rendition => cell >>> 16;

/** Gives nothing for the default. */
export function valueOf(rendition: Rendition, attribute: Attribute): string | undefined {
  return NAMES[attribute][((rendition >> (4 * ATTRIBUTES.indexOf(attribute))) & 0xf) - 1];
}

export function withValue(rendition: Rendition, attribute: Attribute, value: string | undefined): Rendition {
  const shift = 4 * ATTRIBUTES.indexOf(attribute);
  return (rendition & ~(0xf << shift)) | ((NAMES[attribute].indexOf(value ?? '') + 1) << shift);
}

export function requireAgreed(settings: Settings, attribute: Attribute, value: string | undefined): void {
  const agreed = {
    emphasis: ['normal', ...settings.emphases],
    colour: settings.colours,
    background: settings.backgrounds,
    font: ['1', ...NAMES.font.slice(0, settings.fonts - 1)],
  }[attribute];
  if (value !== undefined && !agreed.includes(value)) throw new Invalid(`that ${attribute} has not been agreed`);
}
