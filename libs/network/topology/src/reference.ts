import type { Layer } from '@septet/core';
import * as z from 'zod';

export type Shape = z.core.JSONSchema.JSONSchema;

export interface OptionDescription {
  /** Nested options are joined by dots, and `[]` marks the items of a list. */
  readonly name: string;
  readonly type: string;
  readonly default?: unknown;
  readonly required: boolean;
  readonly description: string;
}

const shapes = new WeakMap<Layer, Shape>();

/** What a user may write for a layer's options, as JSON Schema. */
export function shapeOf(layer: Layer): Shape {
  const shape = shapes.get(layer) ?? z.toJSONSchema(layer.options, { io: 'input', unrepresentable: 'any' });
  shapes.set(layer, shape);
  return shape;
}

export function asShape(shape: unknown): Shape {
  return typeof shape === 'object' && shape !== null && !Array.isArray(shape) ? (shape as Shape) : {};
}

/** A shape, or the members of a union. */
export function alternativesOf(shape: Shape): Shape[] {
  const members = shape.anyOf ?? shape.oneOf;
  if (members) return members.flatMap(alternativesOf);
  return Array.isArray(shape.type) ? shape.type.map((type) => ({ ...shape, type }) as Shape) : [shape];
}

export function choicesOf(shape: Shape): unknown[] {
  return alternativesOf(shape).flatMap((each) => each.enum ?? (each.const === undefined ? [] : [each.const]));
}

export function propertiesOf(shape: Shape): Map<string, Shape> {
  const entries = alternativesOf(shape).flatMap((each) => Object.entries(each.properties ?? {}));
  return new Map(entries.map(([name, property]) => [name, asShape(property)]));
}

/** The shape of a list's items, or of the values of a map whose keys the user chooses. */
export function elementOf(shape: Shape): Shape {
  const elements = alternativesOf(shape).map((each) => each.items ?? each.additionalProperties);
  return asShape(elements.find((element) => typeof element === 'object'));
}

/** A layer's options for its reference page, taken from the schema that checks them. */
export function describeOptions(layer: Layer): OptionDescription[] {
  return describeProperties(shapeOf(layer), '');
}

function describeProperties(shape: Shape, prefix: string): OptionDescription[] {
  return [...propertiesOf(shape)].flatMap(([key, property]) => {
    const name = prefix + key;
    const option: OptionDescription = {
      name,
      type: typeOf(property),
      default: property.default,
      required: shape.required?.includes(key) ?? false,
      description: property.description ?? '',
    };
    const elements = describeProperties(elementOf(property), `${name}${property.type === 'object' ? '.*' : '[]'}.`);
    return [option, ...describeProperties(property, `${name}.`), ...elements];
  });
}

function typeOf(shape: Shape): string {
  const describe = (each: Shape): string => {
    const choices = choicesOf(each);
    if (choices.length > 0) return choices.join(' | ');
    if (each.type === 'array') return `list of ${typeOf(elementOf(each))}`;
    if (each.type === 'number' || each.type === 'integer') return each.type + rangeOf(each);
    const words: Record<string, string> = { object: 'map', string: 'text', boolean: 'true | false' };
    return words[String(each.type)] ?? String(each.type ?? 'any');
  };
  return [...new Set(alternativesOf(shape).map(describe))].join(' | ');
}

function rangeOf({ minimum, exclusiveMinimum, maximum }: Shape): string {
  const stated = (bound: unknown): boolean => typeof bound === 'number' && Math.abs(bound) < Number.MAX_SAFE_INTEGER;
  const from = stated(minimum) ? ` from ${minimum}` : stated(exclusiveMinimum) ? ` above ${exclusiveMinimum}` : '';
  return from + (stated(maximum) ? ` to ${maximum}` : '');
}
