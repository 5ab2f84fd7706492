import { DecodeError, EMPTY, EncodeError } from '@septet/core';
import protobuf, { type Enum, type Field, type Type } from 'protobufjs';
import { enumValueName, OPTION, primitiveName } from './naming.ts';

export type Values = Record<string, unknown>;
type Convert = (value: unknown) => unknown;

export interface Parameter {
  readonly name: string;
  /** As proto/ writes it. */
  readonly type: string;
  readonly secret: boolean;
  readonly payload: boolean;
  /** Whether this value makes its primitive a refusal. */
  refuses(value: unknown): boolean;
  /** The shape of its value, if that is a message. */
  readonly shape: Shape | undefined;
  /** The names of its values, if it is an enumeration. */
  readonly choices: readonly string[] | undefined;
  readonly repeated: boolean;
  readonly optional: boolean;
  readonly toPlain: Convert;
  readonly toWire: Convert | undefined;
}

/** Shorter octet strings are copied out of their message, so that a stored address does not keep a batch alive. */
const LONGEST_COPIED = 64;

const shapes = new Map<Type, Shape>();

/** Converts between protobufjs's form of a message and the plain data that machines work with. */
export class Shape {
  readonly parameters: Parameter[] = [];

  static of(type: Type): Shape {
    let shape = shapes.get(type);
    if (!shape) {
      shapes.set(type, (shape = new Shape()));
      for (const field of type.fieldsArray) shape.parameters.push(parameterOf(field.resolve()));
    }
    return shape;
  }

  toPlain(message: Values, plain: Values = {}): Values {
    for (const { name, optional, repeated, toPlain } of this.parameters) {
      const value = message[name];
      if (repeated) plain[name] = (value as unknown[]).map(toPlain);
      else if (!optional || Object.hasOwn(message, name)) plain[name] = toPlain(value);
    }
    return plain;
  }

  toWire(plain: Values): Values {
    let wire = plain;
    for (const { name, repeated, toWire } of this.parameters) {
      if (!toWire || plain[name] === undefined) continue;
      if (wire === plain) wire = { ...plain };
      wire[name] = repeated ? (plain[name] as unknown[]).map(toWire) : toWire(plain[name]);
    }
    return wire;
  }
}

function parameterOf(field: Field): Parameter {
  const { name, repeated, resolvedType } = field;
  const shape = resolvedType instanceof protobuf.Type ? Shape.of(resolvedType) : undefined;
  return {
    name,
    type: field.type,
    shape,
    choices: resolvedType instanceof protobuf.Enum ? choicesOf(resolvedType) : undefined,
    repeated,
    secret: field.getOption(OPTION.secret) === true,
    payload: field.getOption(OPTION.payload) === true,
    refuses: refusalsOf(field),
    optional: field.partOf !== null || shape !== undefined,
    ...conversionsOf(field, shape),
  };
}

function choicesOf({ name, values }: Enum): string[] {
  return Object.keys(values).flatMap((value) => (values[value] === 0 ? [] : enumValueName(name, value)));
}

function refusalsOf(field: Field): Parameter['refuses'] {
  if (field.getOption(OPTION.refusal) === true) return Boolean;
  if (!(field.resolvedType instanceof protobuf.Enum)) return () => false;
  const { name, valuesOptions = {} } = field.resolvedType;
  const marked = Object.keys(valuesOptions).filter((value) => valuesOptions[value]?.[OPTION.refuses] === true);
  const names = marked.map((value) => enumValueName(name, value));
  return (value) => names.includes(value as string);
}

function conversionsOf(field: Field, shape: Shape | undefined): Pick<Parameter, 'toPlain' | 'toWire'> {
  if (shape && field.resolvedType?.getOption(OPTION.service)) return primitiveConversions(shape);
  if (shape) {
    return { toPlain: (value) => shape.toPlain(value as Values), toWire: (value) => shape.toWire(value as Values) };
  }
  if (field.resolvedType instanceof protobuf.Enum) return enumConversions(field.resolvedType);
  if (field.type === 'bytes') return { toPlain: plainOctets, toWire: undefined };
  if (field.long) return { toPlain: plainNumber, toWire: undefined };
  return { toPlain: (value) => value, toWire: undefined };
}

/** A service's message is a oneof on the wire, and a tagged union in plain data. */
function primitiveConversions(service: Shape): Pick<Parameter, 'toPlain' | 'toWire'> {
  const variants = service.parameters.map((variant) => ({ ...variant, primitive: primitiveName(variant.name) }));
  return {
    toPlain(message) {
      const variant = variants.find(({ name }) => Object.hasOwn(message as Values, name));
      if (!variant) throw new DecodeError('a service message holds no primitive');
      return variant.shape?.toPlain((message as Values)[variant.name] as Values, { name: variant.primitive });
    },
    toWire(plain) {
      const { name } = plain as Values;
      const variant = variants.find(({ primitive }) => primitive === name);
      if (!variant) throw new EncodeError(`There is no primitive ${String(name)}`);
      return { [variant.name]: variant.toWire?.(plain) };
    },
  };
}

function plainOctets(value: unknown): Uint8Array {
  const octets = value as Uint8Array;
  if (octets.length === 0) return EMPTY;
  return octets.length > LONGEST_COPIED ? octets : new Uint8Array(octets);
}

function plainNumber(value: unknown): number {
  return typeof value === 'object' ? (value as { toNumber(): number }).toNumber() : Number(value);
}

function enumConversions({ name, values }: Enum): Pick<Parameter, 'toPlain' | 'toWire'> {
  const named = Object.entries(values).filter(([, number]) => number !== 0);
  const numbers = new Map<unknown, number>(named.map(([value, number]) => [enumValueName(name, value), number]));
  const names = new Map<unknown, unknown>(Array.from(numbers, ([value, number]) => [number, value]));
  names.set(0, numbers.keys().next().value);
  return {
    toPlain(number) {
      if (!names.has(number)) throw new DecodeError(`${String(number)} is not a value of ${name}`);
      return names.get(number);
    },
    toWire(value) {
      if (!numbers.has(value)) throw new EncodeError(`${String(value)} is not a value of ${name}`);
      return numbers.get(value);
    },
  };
}
