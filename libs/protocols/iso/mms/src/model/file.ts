import { decodeText, isKnownEncoding, TextError } from '@septet/codecs/text';
import { parseYaml } from '@septet/codecs/yaml';
import { isMap, isScalar, LineCounter, type Document, type ParseOptions } from 'yaml';
import { description, modelOf } from './description.ts';
import { MODEL_LIMITS, ModelError, type Model } from './model.ts';
import { readScl, type SclOptions } from './scl/ied.ts';

const fold = (key: string): string => key.toLowerCase().replace(/[-_ ]/g, '');
const KEYS = new Map([...Object.keys(description.shape), 'list', 'period'].map((key) => [fold(key), key]));

/** The offset of the deepest key on this path that the document has. */
function offsetOf({ contents }: Document, path: readonly PropertyKey[]): number {
  let [node, offset]: [unknown, number] = [contents, 0];
  for (const step of path) {
    const pairs = isMap(node) ? node.items : [];
    const pair = pairs.find(({ key }) => isScalar(key) && fold(String(key.value)) === fold(String(step)));
    if (!pair || !isScalar(pair.key)) break;
    [node, offset] = [pair.value, pair.key.range?.[0] ?? offset];
  }
  return offset;
}

/** With its keys as the schema spells them, and without those that have nothing after them. */
function respelled(data: unknown): unknown {
  if (typeof data !== 'object' || data === null || Array.isArray(data)) return data;
  const entries = Object.entries(data).filter(([, value]) => value !== '' && value !== null);
  return Object.fromEntries(entries.map(([key, value]) => [KEYS.get(fold(key)) ?? key, value]));
}

function dataOf(document: Document): unknown {
  try {
    return respelled(document.toJS());
  } catch (error) {
    throw new ModelError(`this is not valid YAML: ${(error as Error).message}.`);
  }
}

/** Every scalar stays text, so that a revision of 1.10 keeps its zero. Throws `ModelError` if it nests too deep. */
export function parseAsText(text: string, options: ParseOptions = {}): Document.Parsed {
  const { depth } = MODEL_LIMITS;
  const refuse = (line: number): never => {
    throw new ModelError(`values may be nested at most ${depth} deep.`, line);
  };
  return parseYaml(text, { schema: 'failsafe', logLevel: 'error', ...options }, { depth, refuse });
}

function readYaml(text: string): Model {
  if (text.length > MODEL_LIMITS.yaml)
    throw new ModelError(`a model in YAML may have ${MODEL_LIMITS.yaml} characters.`);
  const lineCounter = new LineCounter();
  const keys = new Set<unknown>();
  // The library's own check of keys is quadratic.
  const document = parseAsText(text.replaceAll('\u00a0', ' '), { lineCounter, uniqueKeys: false });
  const lineAt = (offset: number): number => Math.max(1, lineCounter.linePos(offset).line);
  const [error] = document.errors;
  if (error) throw new ModelError(`this is not valid YAML: ${error.message.slice(0, 200)}.`, lineAt(error.pos[0]));
  const sections = isMap(document.contents) ? document.contents.items.map(({ value }) => value) : [];
  for (const map of [document.contents, ...sections]) {
    if (!isMap(map)) continue;
    keys.clear();
    for (const { key } of map.items) {
      if (!isScalar(key)) continue;
      if (keys.has(key.value))
        throw new ModelError(`${String(key.value)} is given twice.`, lineAt(key.range?.[0] ?? 0));
      keys.add(key.value);
    }
  }

  const { data, error: refusal } = description.safeParse(dataOf(document));
  const issue = refusal?.issues.find(({ code }) => code === 'unrecognized_keys') ?? refusal?.issues[0];
  if (issue || !data) {
    const path = [...(issue?.path ?? []), ...(issue?.code === 'unrecognized_keys' ? issue.keys : [])];
    const cause = `${path.join('.') || 'this is no model'}: ${issue?.message.replace(/^Invalid input: /, '')}.`;
    const remedy = `A model is an SCL file, or YAML with the keys ${Object.keys(description.shape).join(', ')}.`;
    throw new ModelError(`${cause}\n${remedy}`, lineAt(offsetOf(document, path)));
  }
  try {
    return modelOf(data);
  } catch (fault) {
    if (!(fault instanceof ModelError) || typeof fault.place !== 'object') throw fault;
    throw new ModelError(fault.message, lineAt(offsetOf(document, fault.place)));
  }
}

/** An XML declaration may name a legacy code page. Descriptions do not matter here, so a wrong octet in one is let be. */
function textOf(octets: Uint8Array): string {
  try {
    const text = decodeText(octets, { replaceInvalid: true });
    if (!/^\s*</.test(text)) return decodeText(octets);
    const [, encoding = ''] = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(text.slice(0, 200)) ?? [];
    const isLegacy = text.includes('\ufffd') && !/^utf/i.test(encoding) && isKnownEncoding(encoding);
    return isLegacy ? decodeText(octets, { encoding, replaceInvalid: true }) : text;
  } catch (error) {
    throw error instanceof TextError ? new ModelError(error.message, error.line) : error;
  }
}

/** Reads an SCL file or a YAML one, which it tells apart by their contents. Throws `ModelError`. */
export function readModel(octets: Uint8Array, options: SclOptions = {}): Model {
  const text = textOf(octets);
  return /^\s*</.test(text) ? readScl(text, options) : readYaml(text);
}
