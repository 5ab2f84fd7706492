import { SaxesParser } from 'saxes';
import { PictureError } from '../picture-file.ts';

export type Attributes = Readonly<Record<string, string | undefined>>;

export interface Element {
  readonly name: string;
  readonly attributes: Attributes;
  readonly children: (Element | string)[];
  readonly line: number;
}

const DEEPEST = 256;
const MOST_ELEMENTS = 1_000_000;

/** The root element. Entities are only ever replaced by plain text, and nothing is fetched. */
export function parseDocument(text: string): Element {
  const parser = new SaxesParser();
  const open: Element[] = [{ name: '', attributes: {}, children: [], line: 0 }];
  let count = 0;
  const addText = (content: string): void => void open.at(-1)?.children.push(content);
  parser.on('doctype', (doctype) => {
    for (const [, name = '', value = ''] of doctype.matchAll(/<!ENTITY\s+(\w+)\s+"([^"&<]{0,200})"/g))
      parser.ENTITIES[name] = value;
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > DEEPEST) throw new PictureError(`line ${parser.line}: elements nest more than ${DEEPEST} deep.`);
    if (++count > MOST_ELEMENTS) throw new PictureError(`it has more than ${MOST_ELEMENTS} elements.`);
    const element = { name: name.replace(/^svg:/, ''), attributes, children: [], line: parser.line };
    open.at(-1)?.children.push(element);
    open.push(element);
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
  return root;
}

export const elementsIn = ({ children }: Element): Element[] => children.filter((child) => typeof child !== 'string');
