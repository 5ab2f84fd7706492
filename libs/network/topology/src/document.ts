import { parseYaml } from '@septet/codecs/yaml';
import { isAlias, isMap, isScalar, isSeq, LineCounter, type ParsedNode, type YAMLMap } from 'yaml';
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

export interface DocumentKind {
  /** How messages name the file. */
  readonly what: string;
  /** Its values are users' data, and YAML would leave out the first word of `!stop now` or `&c and so on`. */
  readonly holdsData?: boolean;
}

const TOO_DEEP = `values may be nested at most ${LIMITS.depth} deep.`;

function depthOf(value: Value): number {
  if (value.kind === 'scalar') return 0;
  const parts = value.kind === 'list' ? value.items : value.fields.map((field) => field.value);
  return parts.reduce((deepest, part) => Math.max(deepest, 1 + depthOf(part)), 0);
}

export function readDocument(text: string, problems: Problems, kind: DocumentKind = { what: 'topology' }): Value {
  const { what } = kind;
  if (text.length > LIMITS.length) problems.fail(1, `a ${what} may have at most ${LIMITS.length} characters.`);
  const lines = new LineCounter();
  const source = text
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n')
    // A copy from a README may have its code fence.
    .replace(/^```\w* *$/gm, '')
    // A page that is copied from a browser has no-break spaces where YAML's structure needs plain ones.
    .replace(/^[ \u00a0-]+|:\u00a0/gm, (spacing) => spacing.replaceAll('\u00a0', ' '));
  const document = parseYaml(
    source,
    { lineCounter: lines, uniqueKeys: false },
    { depth: LIMITS.depth, refuse: (line) => problems.fail(line, TOO_DEEP) },
  );
  const lineAt = (offset: number): number => Math.max(1, lines.linePos(offset).line);

  const tab = document.errors.find(({ code }) => code === 'TAB_AS_INDENT');
  if (tab) problems.fail(lineAt(tab.pos[0]), 'this line is indented with a tab.', 'YAML needs spaces: replace it.');
  const [error] = document.errors;
  if (error) {
    const cause = error.code === 'MULTIPLE_DOCS' ? `a file holds one ${what}, and a second starts here` : error.message;
    problems.fail(lineAt(error.pos[0]), `this is not valid YAML: ${cause.slice(0, 200)}.`, 'Mend it and try again.');
  }
  const expansion = new Expansion(lineAt, problems, kind);
  const value = expansion.read(document.contents, 1, 0);
  for (const [name, line] of kind.holdsData ? expansion.unusedOnText : []) {
    problems.add(line, `nothing refers to the anchor ${quote(name)}.`, 'Text that starts with "&" needs quotes.');
  }
  return value;
}

/** Writes a value as YAML with everything on the line that it was read from, so that errors in it name the same lines. */
export function writeDocument(root: Value): string {
  let line = 1;
  const moveTo = (wanted: number): string => {
    const breaks = Math.max(0, wanted - line);
    line += breaks;
    return '\n'.repeat(breaks);
  };
  const write = (value: Value): string => {
    const start = moveTo(value.line);
    if (value.kind === 'list') return `${start}[${value.items.map(write).join(', ')}]`;
    if (value.kind === 'scalar') {
      return start + (typeof value.value === 'string' ? JSON.stringify(value.text) : value.text || 'null');
    }
    const fields = value.fields.map(
      (field) => `${moveTo(field.line)}${JSON.stringify(field.key)}: ${write(field.value)}`,
    );
    return `${start}{${fields.join(', ')}}`;
  };
  return write(root);
}

/** Resolves aliases and merge keys, and counts what they stand for, so that a small file cannot become a huge one. */
class Expansion {
  /** The anchors of scalars that no alias has named so far, with their lines. */
  readonly unusedOnText = new Map<string, number>();
  private readonly anchors = new Map<string, { value: Value; size: number }>();
  private size = 0;

  constructor(
    private readonly lineAt: (offset: number) => number,
    private readonly problems: Problems,
    private readonly kind: DocumentKind,
  ) {}

  read(node: ParsedNode | null, parentLine: number, depth: number): Value {
    if (!node) return { kind: 'scalar', line: parentLine, value: null, text: '' };
    const line = this.lineAt(node.range[0]);
    if (depth > LIMITS.depth) this.problems.fail(line, TOO_DEEP);
    if (isAlias(node)) {
      const anchor = this.anchors.get(node.source);
      if (!anchor) this.problems.fail(line, `no anchor ${quote(node.source)} is complete before this alias.`);
      this.count(anchor.size, line);
      if (depth + depthOf(anchor.value) > LIMITS.depth) this.problems.fail(line, TOO_DEEP);
      this.unusedOnText.delete(node.source);
      return anchor.value;
    }
    if (this.kind.holdsData && node.tag && node.tag !== 'tag:yaml.org,2002:str') {
      this.problems.fail(line, 'a value that starts with "!" is a YAML tag.', 'Put it in quotes.');
    }
    const before = this.size;
    const value = this.readUnaliased(node, line, depth);
    this.count(value.kind === 'scalar' ? 1 + (value.text.length >> 6) : 1, line);
    if (node.anchor) this.anchors.set(node.anchor, { value, size: this.size - before });
    if (node.anchor && value.kind === 'scalar') this.unusedOnText.set(node.anchor, line);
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
    this.problems.fail(
      line,
      `with its aliases expanded, a ${this.kind.what} may have at most ${LIMITS.values} values.`,
    );
  }
}
