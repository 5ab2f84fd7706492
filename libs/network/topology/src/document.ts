import { isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument, type ParsedNode, type YAMLMap } from 'yaml';
import { LIMITS } from './limits.ts';
import { quote } from './names.ts';
import type { Problems } from './problems.ts';

export interface Field {
  readonly key: string;
  readonly line: number;
  readonly value: Value;
}

/** YAML data that remembers its lines. A scalar keeps its text too, because `007` may be meant as an address. */
export type Value = { readonly line: number } & (
  | { readonly kind: 'scalar'; readonly value: unknown; readonly text: string }
  | { readonly kind: 'list'; readonly items: readonly Value[] }
  | { readonly kind: 'map'; readonly fields: readonly Field[] }
);

export function isEmpty(value: Value): boolean {
  return value.kind === 'scalar' && value.value === null;
}

export function readDocument(text: string, problems: Problems): Value {
  if (text.length > LIMITS.length) problems.fail(1, `a topology may have at most ${LIMITS.length} characters.`);
  const lines = new LineCounter();
  const source = text
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n')
    // A page that is copied from a browser has no-break spaces where YAML's structure needs plain ones.
    .replace(/^[ \u00a0-]+|:\u00a0/gm, (spacing) => spacing.replaceAll('\u00a0', ' '));
  const document = parseDocument(source, { lineCounter: lines, prettyErrors: false, uniqueKeys: false });
  const lineAt = (offset: number): number => Math.max(1, lines.linePos(offset).line);

  const tab = document.errors.find(({ code }) => code === 'TAB_AS_INDENT');
  if (tab) problems.fail(lineAt(tab.pos[0]), 'this line is indented with a tab.', 'YAML needs spaces: replace it.');
  const [error] = document.errors;
  if (error) {
    const cause =
      error.code === 'MULTIPLE_DOCS' ? 'a file holds one topology, and a second starts here' : error.message;
    problems.fail(lineAt(error.pos[0]), `this is not valid YAML: ${cause.slice(0, 200)}.`, 'Mend it and try again.');
  }
  return new Expansion(lineAt, problems).read(document.contents, 1, 0);
}

/** Resolves aliases and merge keys, and counts what they stand for, so that a small file cannot become a huge one. */
class Expansion {
  private readonly anchors = new Map<string, { value: Value; size: number }>();
  private size = 0;

  constructor(
    private readonly lineAt: (offset: number) => number,
    private readonly problems: Problems,
  ) {}

  read(node: ParsedNode | null, parentLine: number, depth: number): Value {
    if (!node) return { kind: 'scalar', line: parentLine, value: null, text: '' };
    const line = this.lineAt(node.range[0]);
    if (depth > LIMITS.depth) this.problems.fail(line, `values may be nested at most ${LIMITS.depth} deep.`);
    if (isAlias(node)) {
      const anchor = this.anchors.get(node.source);
      if (!anchor) this.problems.fail(line, `no anchor ${quote(node.source)} is complete before this alias.`);
      this.count(anchor.size, line);
      return anchor.value;
    }
    const before = this.size;
    const value = this.readUnaliased(node, line, depth);
    this.count(value.kind === 'scalar' ? 1 + (value.text.length >> 6) : 1, line);
    if (node.anchor) this.anchors.set(node.anchor, { value, size: this.size - before });
    return value;
  }

  private readUnaliased(node: ParsedNode, line: number, depth: number): Value {
    if (isSeq<ParsedNode>(node)) {
      return { kind: 'list', line, items: node.items.map((item) => this.read(item, line, depth + 1)) };
    }
    if (isMap(node)) return { kind: 'map', line, fields: this.readFields(node as YAMLMap.Parsed, line, depth) };
    const { value, source: text } = isScalar(node) ? node : { value: null, source: '' };
    if (text.includes('\ufffd')) this.problems.fail(line, 'this line is not valid UTF-8.', 'Save the file as UTF-8.');
    return { kind: 'scalar', line, value, text };
  }

  private readFields(map: YAMLMap.Parsed, mapLine: number, depth: number): Field[] {
    const own = new Map<string, Field>();
    const merged = new Map<string, Field>();
    for (const pair of map.items) {
      const key = this.read(pair.key, mapLine, depth + 1);
      if (key.kind !== 'scalar') this.problems.fail(key.line, 'a key must be a word, not a list or a map.');
      const { line, text } = key;
      const value = this.read(pair.value, line, depth + 1);
      if (text === '<<') {
        for (const source of value.kind === 'list' ? value.items.toReversed() : [value]) {
          if (source.kind !== 'map') this.problems.fail(line, 'only maps can be merged with "<<".');
          for (const field of source.fields) merged.set(field.key, field);
        }
      } else {
        const earlier = own.get(text);
        if (earlier) this.problems.add(line, `${quote(text)} is also on line ${earlier.line}.`, 'Keep one of them.');
        own.set(text, { key: text, line, value });
      }
    }
    return [...new Map([...merged, ...own]).values()];
  }

  private count(size: number, line: number): void {
    this.size += size;
    if (this.size <= LIMITS.values) return;
    this.problems.fail(line, `with its aliases expanded, a topology may have at most ${LIMITS.values} values.`);
  }
}
