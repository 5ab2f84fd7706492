// Values as they are printed.
import { printable } from '@septet/core';
import { describeType, typeOf } from '@septet/iso/mms';
import type { AccessResult, Data, VariableType } from '@septet/primitives/mms';

/** A variable with what the device gave for it. Without its type, the parts of a structure have no names. */
export interface Reading {
  readonly name: string;
  readonly type: VariableType | undefined;
  readonly result: AccessResult;
}

const NUMBERS = new Set(['integer', 'unsigned', 'bcd', 'float32', 'float64']);

const isNamed = ({ kind, items }: Data, type: VariableType | undefined): type is VariableType =>
  kind === 'structure' && type?.components.length === items.length && type.components.every(({ name }) => name);

const itemType = (type: VariableType | undefined, index: number): VariableType | undefined =>
  type?.components[type.kind === 'array' ? 0 : index];

/** A number that JSON cannot hold exactly stays text. */
function jsonOf(data: Data, type: VariableType | undefined): unknown {
  const { kind, value, items } = data;
  if (kind === 'structure' || kind === 'array') {
    const values = items.map((item, index) => jsonOf(item, itemType(type, index)));
    return isNamed(data, type) ? Object.fromEntries(type.components.map(({ name }, at) => [name, values[at]])) : values;
  }
  if (kind === 'boolean') return value === 'true';
  const isExact = kind.startsWith('float') ? Number.isFinite(Number(value)) : Number.isSafeInteger(Number(value));
  return NUMBERS.has(kind) && isExact ? Number(value) : value;
}

export function readingAsJson({ name, type, result: { data, failure } }: Reading): object {
  if (!data) return { name, error: failure };
  return { name, type: describeType(type ?? typeOf(data.kind)), value: jsonOf(data, type) };
}

function linesOf(name: string, data: Data, type: VariableType | undefined): string[] {
  const { kind, value, items } = data;
  if (kind !== 'structure' && kind !== 'array') return [`${name} = ${value}`];
  const [, whole = name, first = 0] = /^(.*)\((\d+)-\d+\)$/.exec(name) ?? [];
  return items.flatMap((item, index) => {
    const part = isNamed(data, type) ? `${name}$${type.components[index]?.name}` : `${whole}(${Number(first) + index})`;
    return linesOf(part, item, itemType(type, index));
  });
}

/** One line for each simple value. */
export function readingAsLines({ name, type, result: { data, failure } }: Reading): string[] {
  return (data ? linesOf(name, data, type) : [`${name}: ${failure}`]).map(printable);
}

export function printLines(lines: readonly string[]): void {
  if (lines.length > 0) console.log(lines.join('\n'));
}

export const printJson = (value: unknown): void => console.log(JSON.stringify(value, null, 2));
