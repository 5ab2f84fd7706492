import { SaxesParser } from 'saxes';
import { ModelError } from '../model.ts';

export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Element[];
  readonly line: number;
  text: string;
}

const DEEPEST = 100;
/** These say nothing of a server's variables, and are most of a large file. */
const IGNORED = new Set(['Private', 'Text', 'Substation', 'Communication', 'Inputs', 'History']);

export const childrenOf = (parent: Element | undefined, ...names: string[]): Element[] =>
  parent?.children.filter(({ name }) => names.includes(name)) ?? [];

export const childOf = (parent: Element | undefined, name: string): Element | undefined =>
  parent?.children.find((child) => child.name === name);

export function required({ name, attributes, line }: Element, attribute: string): string {
  const value = attributes[attribute]?.trim();
  if (value) return value;
  throw new ModelError(`this ${name} lacks its ${attribute}.`, line);
}

export function flagOf(element: Element | undefined, attribute: string, otherwise = false): boolean {
  const value = element?.attributes[attribute]?.trim().toLowerCase();
  return value ? value === 'true' || value === '1' : otherwise;
}

export function numberOf(element: Element | undefined, attribute: string, otherwise = 0): number {
  const text = element?.attributes[attribute]?.trim();
  if (!text) return otherwise;
  if (/^\d+$/.test(text) && Number(text) < 2 ** 32) return Number(text);
  throw new ModelError(`${attribute} must be a whole number below 2^32.`, element?.line);
}

/** The SCL element. No entity is expanded, and nothing is fetched. */
export function parseScl(text: string): Element {
  const parser = new SaxesParser();
  const top: Element = { name: '', attributes: {}, children: [], line: 0, text: '' };
  const open: (Element | undefined)[] = [top];
  /** Other prefixes than the root's belong to makers' extensions. */
  let prefix: string | undefined;
  const addText = (content: string): void => {
    const element = open.at(-1);
    if (element?.name === 'Val' || element?.name === 'EnumVal') element.text += content;
  };
  parser.on('opentag', ({ name: qualified, attributes }) => {
    if (open.length > DEEPEST) throw new ModelError(`elements may nest ${DEEPEST} deep.`, parser.line);
    prefix ??= qualified.slice(0, qualified.indexOf(':') + 1);
    const name = qualified.startsWith(prefix) ? qualified.slice(prefix.length) : qualified;
    const parent = IGNORED.has(name) ? undefined : open.at(-1);
    const element = parent && { name, attributes, children: [], line: parser.line, text: '' };
    if (element) parent.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', ({ message }) => {
    throw new ModelError(`this is not well-formed XML: ${message.replace(/^\d+:\d+: /, '')}`, parser.line);
  });
  // An XML declaration must come first, but editors leave blank lines before it.
  parser.write(text.replace(/^(\s*)<\?xml[^>]*>/, '$1')).close();
  const root = childOf(top, 'SCL');
  if (!root) throw new ModelError('this is XML, but not SCL.\nGive an .icd, .cid, .iid or .scd file.');
  return root;
}
