import { equalOctets, type Direction, type Primitive, type Service } from '@septet/core';
import { PrimitiveCodec, type Parameter, type Shape, type Values } from '@septet/primitives';
import { describeParameters } from '@septet/telemetry';
import { didYouMean } from '@septet/topology';
import { fold, quote } from '@septet/topology/reading';
import type { Context } from './context.ts';
import { DATA_KEYS, readUnit, showUnit } from './data.ts';
import type { Entry } from './form.ts';

const RANGES: Readonly<Record<string, readonly [least: number, most: number]>> = {
  u32: [0, 2 ** 32 - 1],
  s32: [-(2 ** 31), 2 ** 31 - 1],
  u64: [0, Number.MAX_SAFE_INTEGER],
  s64: [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
};

/** The name of one of a service's primitives, as the service spells it. */
export function readPrimitiveName(entry: Entry, service: Service, direction?: Direction): string {
  const known = Object.keys(service.primitives);
  const name = known.find((each) => fold(each) === fold(entry.text()));
  const usable = known.filter((each) => !direction || service.primitives[each]?.direction === direction);
  if (!name) {
    entry.refuse(
      `the ${service.name} service has no primitive ${quote(entry.text())}.`,
      didYouMean(entry.text(), usable),
    );
  }
  if (!usable.includes(name))
    entry.refuse(`only the provider issues ${name}.`, 'A user issues requests and responses.');
  return name;
}

function readNumber(entry: Entry, type: string): number {
  const text = entry.text();
  if (type === 'float' || type === 'double') {
    return /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(text) ? Number(text) : entry.wrong('a number', 'Write it as 1.5.');
  }
  const [least, most] = RANGES[(/^(uint|fixed)/.test(type) ? 'u' : 's') + type.slice(-2)] ?? [0, 0];
  const number = /^(-?\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : NaN;
  if (number >= least && number <= most) return number;
  return entry.wrong(`a whole number from ${least} to ${most}`, 'Write it as 16 or 0x10.');
}

function readValue(entry: Entry, { type, shape, choices }: Parameter, context: Context): unknown {
  if (shape) return readValues(entry, shape, context);
  if (choices) {
    const choice = choices.find((each) => fold(each) === fold(entry.text()));
    return (
      choice ?? entry.refuse(`${quote(entry.key)} cannot be ${quote(entry.text())}.`, didYouMean(entry.text(), choices))
    );
  }
  if (type === 'bytes') {
    if (entry.value.kind !== 'map') return readUnit('data', entry, context);
    return readUnit(...entry.form(DATA_KEYS, '{ hex: 48 69 }').oneOf(DATA_KEYS), context);
  }
  return type === 'string' ? entry.text() : type === 'bool' ? entry.flag() : readNumber(entry, type);
}

function readValues(entry: Entry, { parameters }: Shape, context: Context, owner?: string): Values {
  const names = parameters.map(({ name }) => name);
  const form = entry.form(names, `{ ${names[0] ?? 'NAME'}: VALUE }`, owner);
  const given = parameters.flatMap((parameter): [string, unknown][] => {
    const value = form.get(parameter.name);
    if (!value) return [];
    const one = (item: Entry): unknown => readValue(item, parameter, context);
    return [[parameter.name, parameter.repeated ? value.items().map(one) : one(value)]];
  });
  return Object.fromEntries(given);
}

/** The parameters under `with`, in the types that the service's proto gives them. */
export function readParameters(entry: Entry | undefined, service: Service, name: string, context: Context): Values {
  if (!entry) return {};
  const codec = PrimitiveCodec.of(service);
  const values = readValues(entry, codec.shapeOf({ name }), context, name);
  try {
    codec.encode({ ...values, name });
  } catch (error) {
    entry.refuse(`these are no parameters of ${name}: ${(error as Error).message}.`, 'Correct them.');
  }
  return values;
}

/** Whether a value has all that is wanted. A message may have more parameters than those. */
export function agrees(wanted: unknown, actual: unknown): boolean {
  if (wanted instanceof Uint8Array) return actual instanceof Uint8Array && equalOctets(wanted, actual);
  if (typeof wanted !== 'object' || wanted === null) return wanted === actual;
  if (typeof actual !== 'object' || actual === null) return false;
  if (Array.isArray(wanted) && wanted.length !== (actual as unknown[]).length) return false;
  return Object.entries(wanted).every(([key, value]) => agrees(value, (actual as Values)[key]));
}

/** A primitive with some of its parameters. Passwords are withheld as in a trace. */
export function showPrimitive(service: Service, primitive: Primitive, names: readonly string[]): string {
  const values = primitive as unknown as Values;
  const safe = describeParameters(service, primitive, true);
  const show = (name: string): string => {
    if (safe[name] === undefined) return `no ${name}`;
    if (safe[name] === '(secret)') return `${name} (secret)`;
    return `${name} ${values[name] instanceof Uint8Array ? showUnit(values[name]) : JSON.stringify(safe[name])}`;
  };
  return names.length === 0 ? primitive.name : `${primitive.name} (${names.map(show).join(', ')})`;
}
