import { Failure } from '@septet/command';
import { parseYaml } from '@septet/codecs/yaml';
import { Document, isCollection, isScalar, visit, type Node, type SchemaOptions } from 'yaml';

/** A map or list that is no longer than this as JSON goes on one line. */
const SHORT = 90;
/** The gateway and the console know the whole network, which would fill pages if it were laid out. */
const DEEPEST_BLOCK = 4;

export const OPTIONS = { lineWidth: 0, singleQuote: true };

function layOut(document: Document, inline: (node: Node, depth: number) => boolean): string {
  visit(document, (_key, node, path) => {
    if (!isCollection(node) || node === document.contents) return undefined;
    node.flow = inline(node, path.filter(isCollection).length);
    return node.flow ? visit.SKIP : undefined;
  });
  return document.toString(OPTIONS);
}

/** Kubernetes's parser ends an unquoted scalar at a question mark, if it is within brackets. */
function isShort(node: Node): boolean {
  const json = JSON.stringify(node);
  return json.length <= SHORT && !/\\n|\?/.test(json);
}

/** Kubernetes reads YAML 1.1, in which a host named `no` or `y` would be a boolean unless it were quoted. */
export function manifestText(objects: readonly object[]): string {
  const options = { aliasDuplicateObjects: false, compat: 'yaml-1.1' };
  return objects.map((object) => layOut(new Document(object, options), isShort)).join('---\n');
}

export function planText(plan: object): string {
  const document = new Document(plan, { aliasDuplicateObjects: false });
  const isFlat = (node: Node): boolean => isCollection(node) && node.items.every(isScalar);
  return layOut(document, (node, depth) => depth >= DEEPEST_BLOCK || isShort(node) || isFlat(node));
}

/** Twice a topology's, whose options a plan holds some levels down. */
const DEEPEST = 64;

/** Parses a file that an operator may have edited. */
export function parseEdited(name: string, text: string, options: SchemaOptions = {}): Document.Parsed {
  const refuse = (line: number): never => {
    throw new Failure(`${name}:${line}: values may be nested at most ${DEEPEST} deep.`);
  };
  return parseYaml(text, options, { depth: DEEPEST, refuse });
}
