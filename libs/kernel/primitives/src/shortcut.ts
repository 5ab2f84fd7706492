// Every primitive is decoded and encoded once in each layer, so this is the busiest code in a network. protobufjs
// builds a message of its own for each, which `Shape` then converts. A shortcut is compiled for one message type and
// goes straight between the wire and plain data. It knows simple fields, and lists of messages that have only those.
// It declines a message with any other field.
import protobuf, { type Field, type Reader, type Type, type Writer } from 'protobufjs';
import { Shape, type Parameter, type Values } from './shape.ts';

/** Reads up to the end of the reader. If it declines, the reader is left anywhere. */
export type ReadShortcut = (reader: Reader) => Values | undefined;
/** If it declines, it returns false and has written nothing. */
export type WriteShortcut = (plain: Values, writer: Writer) => boolean;

interface Slot {
  readonly parameter: Parameter;
  /** Its position, by which the compiled code names its variable and its conversion. */
  readonly index: number;
  readonly tag: number;
  /** The method of `Reader` and of `Writer`, if the field is simple. */
  readonly method: string | undefined;
  /** The type of its elements, if the field is a list of messages with only simple fields. */
  readonly element: Type | undefined;
}

const SIMPLE_TYPES = new Set(['bool', 'bytes', 'fixed32', 'int32', 'sint32', 'string', 'uint32', 'uint64']);
const LONGEST_REMEMBERED = 64;

function slotsOf(type: Type, shape: Shape): Slot[] {
  return shape.parameters.map((parameter, index) => {
    const field = type.fields[parameter.name] as Field;
    const [method, element] = [methodOf(field), elementOf(field)];
    const wireType = (protobuf.types.basic as Record<string, number>)[method ?? 'bytes'] ?? 0;
    return { parameter, index, tag: field.id * 8 + wireType, method, element };
  });
}

function methodOf(field: Field): string | undefined {
  const method = field.resolve().resolvedType instanceof protobuf.Enum ? 'int32' : field.type;
  const hasRivals = (field.partOf?.oneof.length ?? 1) > 1;
  return SIMPLE_TYPES.has(method) && !hasRivals && (!field.repeated || method === 'bytes') ? method : undefined;
}

function elementOf({ repeated, resolvedType }: Field): Type | undefined {
  const isList = repeated && resolvedType instanceof protobuf.Type;
  return isList && resolvedType.fieldsArray.every(methodOf) ? resolvedType : undefined;
}

/** Reads one element of a list, which starts with its length. */
function elementReader(type: Type): ReadShortcut {
  const read = compileReader(type, Shape.of(type));
  return (reader) => {
    const { len } = reader;
    const end = reader.uint32() + reader.pos;
    if (end > len) return undefined;
    reader.len = end;
    const plain = read(reader);
    reader.len = len;
    return plain;
  };
}

/** Reads a string. An address is mostly the same as the last, and is then not built, hashed and compared again. */
function textReader({ secret }: Parameter): (reader: Reader) => string {
  let last = '';
  return (reader) => {
    const { buf, pos, len } = reader;
    const { length } = last;
    let same = 0;
    if (buf[pos] === length && pos + length < len) {
      while (same < length && buf[pos + 1 + same] === last.charCodeAt(same)) same++;
    }
    if (same === length && length > 0) {
      reader.pos += 1 + length;
      return last;
    }
    const text = reader.stringVerify();
    const isShortAscii = text.length <= LONGEST_REMEMBERED && reader.pos - pos === 1 + text.length;
    if (isShortAscii && !secret) last = text;
    return text;
  };
}

/** `fixed` holds what every result starts with, such as a primitive's name. */
export function compileReader(type: Type, shape: Shape, fixed: Record<string, string> = {}): ReadShortcut {
  const slots = slotsOf(type, shape);
  const scope: Values = {};
  const code = protobuf.util.codegen(['reader'], `read${type.name}`);
  const members = Object.entries(fixed).map(([name, value]) => `${JSON.stringify(name)}: ${JSON.stringify(value)}`);
  for (const { parameter, index } of slots) {
    const { name, repeated, optional, toPlain } = parameter;
    scope[`convert${index}`] = toPlain;
    const value = `value${index}`;
    code('let %s = %s', value, repeated ? '[]' : 'undefined');
    if (repeated) members.push(`${JSON.stringify(name)}: ${value}`);
    if (repeated || optional) continue;
    scope[`blank${index}`] = toPlain(type.fields[name]?.typeDefault);
    members.push(`${JSON.stringify(name)}: ${value} === undefined ? blank${index} : convert${index}(${value})`);
  }
  code('while (reader.pos < reader.len) switch (reader.tag()) {');
  for (const { parameter, index, tag, method, element } of slots) {
    if (element) {
      scope[`element${index}`] = elementReader(element);
      code('case %i: { const each = element%i(reader)', tag, index);
      code('if (!each) return undefined; value%i.push(each); break }', index);
    }
    if (!method) continue;
    if (method === 'string') scope[`text${index}`] = textReader(parameter);
    const value = method === 'string' ? `text${index}(reader)` : `reader.${method}()`;
    if (parameter.repeated) code('case %i: value%i.push(convert%i(%s)); break', tag, index, index, value);
    else code('case %i: value%i = %s; break', tag, index, value);
  }
  code('default: return undefined }');
  code('const plain = { %s }', members.join(', '));
  for (const { parameter, index, method } of slots) {
    if (!method || !parameter.optional) continue;
    code('if (value%i !== undefined) plain[%j] = convert%i(value%i)', index, parameter.name, index, index);
  }
  code('return plain');
  return code(scope) as unknown as ReadShortcut;
}

export function compileWriter(type: Type, shape: Shape): WriteShortcut {
  const slots = slotsOf(type, shape).sort((a, b) => a.tag - b.tag);
  const scope: Values = {};
  const code = protobuf.util.codegen(['plain', 'writer'], `write${type.name}`);
  for (const { parameter, index, method, element } of slots) {
    code('let value%i = plain[%j]', index, parameter.name);
    if (!method && !element) code(`if (value%i${parameter.repeated ? '?.length' : ' != null'}) return false`, index);
  }
  for (const { parameter, index, tag, method, element } of slots) {
    const value = `value${index}`;
    if (element) {
      scope[`element${index}`] = compileWriter(element, Shape.of(element));
      code('if (%s) for (const each of %s) {', value, value);
      code('element%i(each, writer.uint32(%i).fork()); writer.ldelim() }', index, tag);
    }
    if (!method) continue;
    scope[`convert${index}`] = parameter.toWire;
    if (parameter.toWire) code('if (%s !== undefined) %s = convert%i(%s)', value, value, index, value);
    const isGiven = parameter.optional ? `${value} != null` : method === 'bytes' ? `${value}?.length` : value;
    if (parameter.repeated) code('if (%s) for (const each of %s) writer.uint32(%i).bytes(each)', value, value, tag);
    else code('if (%s) writer.uint32(%i).%s(%s)', isGiven, tag, method, value);
  }
  code('return true');
  return code(scope) as unknown as WriteShortcut;
}
