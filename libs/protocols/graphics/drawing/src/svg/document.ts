import { SaxesParser } from 'saxes';
import { PictureError } from '../picture-file.ts';
import type { Attributes } from './outlines.ts';

export interface Element {
  readonly name: string;
  /** With the properties of its `style` attribute among them. */
  readonly attributes: Attributes;
  readonly children: (Element | string)[];
  readonly line: number;
}

const DEEPEST = 256;

function propertiesOf(style = ''): Record<string, string> {
  const declarations = style.split(';').map((declaration) => declaration.split(':').map((part) => part.trim()));
  return Object.fromEntries(declarations.filter((parts) => parts.length === 2)) as Record<string, string>;
}

/** The root element, and every element by its id. Entities are only ever replaced by plain text, and nothing is fetched. */
export function parseDocument(text: string): { root: Element; byId: Map<string, Element> } {
  const parser = new SaxesParser();
  const open: Element[] = [{ name: '', attributes: {}, children: [], line: 0 }];
  const byId = new Map<string, Element>();
  const addText = (content: string): void => void open.at(-1)?.children.push(content);
  parser.on('doctype', (doctype) => {
    for (const [, name = '', value = ''] of doctype.matchAll(/<!ENTITY\s+(\w+)\s+"([^"&<]{0,200})"/g))
      parser.ENTITIES[name] = value;
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > DEEPEST) throw new PictureError(`line ${parser.line}: elements nest more than ${DEEPEST} deep.`);
    const element = {
      name: name.replace(/^svg:/, ''),
      attributes: { ...attributes, ...propertiesOf(attributes.style) },
      children: [],
      line: parser.line,
    };
    open.at(-1)?.children.push(element);
    open.push(element);
    if (attributes.id) byId.set(attributes.id, element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', ({ message }) => {
    throw new PictureError(`it is not well-formed XML. ${message.replace(/^(\d+):\d+:/, 'Line $1:')}`);
  });
  // An XML declaration must come first, but editors leave blank lines before it.
  parser.write(text.replace(/^(\s*)<\?xml[^>]*>/, '$1')).close();
  const root = open[0]?.children.find((child) => typeof child !== 'string');
  if (root?.name !== 'svg') throw new PictureError('it is XML, but not SVG.');
  return { root, byId };
}
