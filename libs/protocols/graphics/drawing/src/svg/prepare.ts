// resvg turns text into the outlines of a font, but a display has a font of its own. So each piece of text is given to
// resvg as a small rectangle, the peg. Where the peg ends up, and whether it shows, is then true of the text.
import svgpath from 'svgpath';
import { PictureError } from '../picture-file.ts';
import type { Attributes, Element } from './document.ts';

/** A peg's miter limit is this plus the number of its text. */
export const FIRST_PEG = 1_000_000;
/** A peg inherits its text's anchor as its line join, which no display has a use for. */
const JOINS: Readonly<Record<string, string>> = { start: 'miter', middle: 'round', end: 'bevel' };
export const ANCHORS: Readonly<Record<string, number>> = { round: 0.5, bevel: 1 };

const PIXELS: ReadonlyMap<string, number> = new Map(
  Object.entries({ pt: 4 / 3, pc: 16, mm: 96 / 25.4, cm: 96 / 2.54, in: 96, em: 16 }),
);
const UNSENT = new Set(['image', 'foreignObject', 'textPath']);
/** resvg takes a colour that it cannot read, such as a variable, for none. Colours are not sent, so any will do. */
const NEW_COLOUR = /^\s*(?!url|rgb|hsl)[\w-]+\(/i;

const escape = (text: string): string => text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** A length in user units. A percentage is of `whole`. */
export function lengthOf(text: string | undefined, whole = 0): number {
  const [, number = '0', unit = ''] =
    /^\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(%|[a-z]*)/i.exec(text ?? '') ?? [];
  return Number(number) * (unit === '%' ? whole / 100 : (PIXELS.get(unit) ?? 1));
}

/** Writes a user's document for resvg, and notes its texts and what is left out of it. */
export class Preparation {
  readonly texts: string[] = [];

  constructor(
    private readonly viewport: { readonly width: number; readonly height: number },
    private readonly warnings: Set<string>,
  ) {}

  document(root: Element): string {
    return this.write(root).replace('<svg', '<svg xmlns="http://www.w3.org/2000/svg"');
  }

  private write(element: Element, parent?: string): string {
    const { name, attributes, children, line } = element;
    // In a switch, what follows stands in for it.
    if (name.includes(':') || (UNSENT.has(name) && parent === 'switch')) return '';
    if (UNSENT.has(name)) return this.leaveOut(`<${name}> cannot be sent, and is left out.`);
    if (name === 'use' && !(attributes.href ?? attributes['xlink:href'])?.startsWith('#')) {
      return this.leaveOut('A <use> names something outside this file, and is left out.');
    }
    if (name === 'text') return this.pegs(element, { x: 0, y: 0 });
    const { err } = svgpath(name === 'path' && attributes.d !== 'none' ? (attributes.d ?? '') : '') as { err?: string };
    if (err) throw new PictureError(`line ${line}: a path is malformed (${err.replace(/^SvgPath: /, '')})`);
    const content = children.map((child) => {
      if (typeof child !== 'string') return this.write(child, name);
      return name === 'style' ? escape(this.styles(child)) : '';
    });
    return `<${name}${this.attributes(attributes)}>${content.join('')}</${name}>`;
  }

  private leaveOut(warning: string): string {
    this.warnings.add(warning);
    return '';
  }

  private property(name: string, value: string): [name: string, value: string] {
    if (name === 'text-anchor') return ['stroke-linejoin', JOINS[value.trim()] ?? 'inherit'];
    if (name === 'stroke-linejoin' || name === 'stroke-miterlimit') return [`unused-${name}`, value];
    return [name, (name === 'fill' || name === 'stroke') && NEW_COLOUR.test(value) ? 'black' : value];
  }

  private styles(text: string): string {
    if (/(^|[\s;{])transform\s*:\s*(?!\s|none)/.test(text)) this.warnings.add('Transforms in CSS are ignored.');
    const declaration = /(?<![\w.#-])(text-anchor|stroke-linejoin|stroke-miterlimit|fill|stroke)\s*:([^;{}]*)/g;
    return text.replace(declaration, (_, name: string, value: string) => this.property(name, value).join(':'));
  }

  private attributes(attributes: Attributes): string {
    const { 'xlink:href': href, ...others } = attributes;
    const written = Object.entries({ href, ...others }).flatMap(([given, text]) => {
      if (text === undefined || /^xmlns|:/.test(given)) return [];
      const [name, value] = given === 'style' ? [given, this.styles(text)] : this.property(given, text);
      return ` ${name}="${escape(value)}"`;
    });
    return written.join('');
  }

  /** A span with a place of its own starts a new text. */
  private pegs({ name, attributes, children }: Element, pen: { x: number; y: number }): string {
    if (UNSENT.has(name)) return this.leaveOut(`<${name}> cannot be sent, and is left out.`);
    if (!['text', 'tspan', 'a'].includes(name)) return '';
    const { texts, viewport } = this;
    let content = '';
    if (name === 'text' || (attributes.x ?? attributes.y ?? attributes.dy) !== undefined) {
      pen.x = (attributes.x ? lengthOf(attributes.x, viewport.width) : pen.x) + lengthOf(attributes.dx);
      pen.y = (attributes.y ? lengthOf(attributes.y, viewport.height) : pen.y) + lengthOf(attributes.dy);
      const style = `stroke:black;stroke-width:1;stroke-opacity:1;stroke-miterlimit:${FIRST_PEG + texts.push('') - 1}`;
      content = `<rect x="${pen.x}" y="${pen.y}" width="1" height="1" style="${style}"/>`;
    }
    for (const child of children) {
      if (typeof child === 'string') texts[texts.length - 1] += child;
      else content += this.pegs(child, pen);
    }
    return `<g${this.attributes(attributes)}>${content}</g>`;
  }
}
