// The DataTypeTemplates of IEC 61850-6, 9.5, as the MMS types of IEC 61850-8-1, 7.3 and 8.1.
import { EncodeError, toHex } from '@septet/core';
import { parseValue } from '../../values/parse.ts';
import { parseType, structureOf, typeOf } from '../../values/types.ts';
import { MAX_NESTING } from '../../wire/pdu.ts';
import { ModelError, type ModelType } from '../model.ts';
import { childOf, childrenOf, numberOf, required, type Element } from './document.ts';

export type Warn = (message: string, line: number) => void;

/** By their names in lower case, since tools differ in that. Numbers and strings with a size are worked out. */
const BASIC_TYPES = new Map<string, ModelType>(
  Object.entries({
    boolean: typeOf('boolean'),
    dbpos: typeOf('bitString', 2),
    tcmd: typeOf('bitString', 2),
    check: typeOf('bitString', -2),
    quality: typeOf('bitString', -13),
    trgops: typeOf('bitString', -6),
    optflds: typeOf('bitString', -10),
    svoptflds: typeOf('bitString', -5),
    logoptflds: typeOf('bitString', -1),
    timestamp: typeOf('utcTime'),
    entrytime: typeOf('binaryTime', 6),
    entryid: typeOf('octetString', 8),
    objref: typeOf('visibleString', -129),
    currency: typeOf('visibleString', -3),
    phycomaddr: structureOf('', [
      typeOf('octetString', 6, 'Addr'),
      typeOf('unsigned', 8, 'PRIORITY'),
      typeOf('unsigned', 16, 'VID'),
      typeOf('unsigned', 16, 'APPID'),
    ]),
  }),
);

const POSITIONS = new Map(
  Object.entries({ intermediate: '00', 'intermediate-state': '00', off: '01', on: '10', bad: '11', 'bad-state': '11' }),
);

function basicType(name: string): ModelType | undefined {
  const sized = name
    .replace(/^int(\d+)u$/, 'uint$1')
    .replace(/^visstring/, 'visiblestring')
    .replace(/^unicode/, 'mmsstring')
    .replace(/^octet(?=\d)/, 'octetstring');
  return BASIC_TYPES.get(name) ?? parseType(sized);
}

/** The attributes of a data object under each functional constraint. */
type ByConstraint = ReadonlyMap<string, readonly ModelType[]>;

export class Templates {
  private readonly templates = new Map<string, Element>();
  private readonly objects = new Map<Element, ByConstraint>();
  private readonly structures = new Map<Element, readonly ModelType[]>();
  /** The words that a Val may have in place of a value of this type. */
  private readonly words = new Map<ModelType, ReadonlyMap<string, string>>();

  constructor(
    root: Element,
    private readonly warn: Warn,
  ) {
    for (const template of childrenOf(root, 'DataTypeTemplates').flatMap(({ children }) => children)) {
      this.templates.set(`${template.name} ${template.attributes.id?.trim()}`, template);
    }
  }

  /** The data objects of a logical node. */
  ofNode(node: Element): ByConstraint {
    return this.objectOf(this.template('LNodeType', node, 'lnType'), 0);
  }

  /** The text of an element's Val for a variable of this type. Tools write values that do not fit, so those only warn. */
  valueOf(holder: Element, type: ModelType): string | undefined {
    const value = childOf(holder, 'Val');
    const text = value?.text.trim();
    if (!value || !text || type.components.length > 0) return undefined;
    const isBase64 = type.kind === 'octetString' && !/^([0-9a-f]{2})+$/i.test(text);
    const given = isBase64 ? toHex(Buffer.from(text, 'base64')) : this.words.get(type)?.get(text.toLowerCase());
    try {
      return parseValue(type, given ?? text, holder.attributes.name ?? '').value;
    } catch (error) {
      if (!(error instanceof EncodeError)) throw error;
      this.warn(`a value is left out: ${error.message}`, value.line);
      return undefined;
    }
  }

  private template(kind: string, user: Element, attribute: string): Element {
    const id = required(user, attribute);
    const template = this.templates.get(`${kind} ${id}`);
    if (template) return template;
    throw new ModelError(`there is no ${kind} "${id}".\nExport the file with its DataTypeTemplates.`, user.line);
  }

  private objectOf(template: Element, depth: number): ByConstraint {
    const known = this.objects.get(template);
    if (known) return known;
    checkDepth(template, depth);
    const parts = new Map<string, ModelType[]>();
    const add = (constraint: string, type: ModelType): void => {
      if (!parts.get(constraint)?.push(type)) parts.set(constraint, [type]);
    };
    for (const child of childrenOf(template, 'DO', 'SDO', 'DA')) {
      if (child.name === 'DA') {
        const [constraint, type] = [required(child, 'fc').toUpperCase(), this.attributeOf(child, template, depth)];
        add(constraint, type);
        // A setting that can be edited has an active value too.
        if (constraint === 'SE' && !parts.get('SG')?.some(({ name }) => name === type.name)) add('SG', type);
        continue;
      }
      for (const [constraint, components] of this.objectOf(this.template('DOType', child, 'type'), depth + 1)) {
        add(constraint, repeated(child, template, structureOf(required(child, 'name'), components)));
      }
    }
    this.objects.set(template, parts);
    return parts;
  }

  private structureOf(template: Element, depth: number): readonly ModelType[] {
    checkDepth(template, depth);
    const components =
      this.structures.get(template) ??
      childrenOf(template, 'BDA').map((part) => this.attributeOf(part, template, depth));
    if (components.length === 0) throw new ModelError('this DAType has no BDA.', template.line);
    this.structures.set(template, components);
    return components;
  }

  private attributeOf(attribute: Element, owner: Element, depth: number): ModelType {
    const name = required(attribute, 'name');
    const basic = required(attribute, 'bType').toLowerCase();
    if (basic === 'struct') {
      const components = this.structureOf(this.template('DAType', attribute, 'type'), depth + 1);
      return repeated(attribute, owner, structureOf(name, components));
    }
    const words = basic === 'enum' ? this.enumerationOf(attribute) : basic === 'dbpos' ? POSITIONS : undefined;
    const isWide = [...(words?.values() ?? [])].some((ordinal) => Math.abs(Number(ordinal)) > 127);
    const plain = basic === 'enum' ? typeOf('integer', isWide ? 32 : 8) : basicType(basic);
    if (!plain) throw new ModelError(`"${attribute.attributes.bType}" is not a bType of IEC 61850-6.`, attribute.line);
    const type: ModelType & { initial?: string | undefined } = { ...plain, name };
    if (words) this.words.set(type, words);
    type.initial = this.valueOf(attribute, type);
    return repeated(attribute, owner, type);
  }

  private enumerationOf({ attributes }: Element): Map<string, string> {
    const values = childrenOf(this.templates.get(`EnumType ${attributes.type?.trim()}`), 'EnumVal');
    return new Map(values.map((value) => [value.text.trim().toLowerCase(), required(value, 'ord')]));
  }
}

function checkDepth({ name, line }: Element, depth: number): void {
  if (depth > MAX_NESTING) throw new ModelError(`this ${name} holds itself, or nests over ${MAX_NESTING} deep.`, line);
}

/** A count is a number, or the name of the attribute beside it whose value is that number. */
function repeated(part: Element, owner: Element, type: ModelType): ModelType {
  const sibling =
    part.attributes.count && owner.children.find((each) => each.attributes.name === part.attributes.count);
  const count = sibling ? Math.max(1, parseInt(childOf(sibling, 'Val')?.text ?? '') || 1) : numberOf(part, 'count');
  return count === 0 ? type : typeOf('array', count, type.name, [type]);
}
