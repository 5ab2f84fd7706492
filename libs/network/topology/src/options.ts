import type { z } from 'zod';
import type { Declaration } from './declarations.ts';
import type { Value } from './document.ts';
import { didYouMean, fold, quote } from './names.ts';
import type { Problems } from './problems.ts';
import { alternativesOf, choicesOf, elementOf, propertiesOf, shapeOf, type Shape } from './reference.ts';

type Path = readonly PropertyKey[];

const TRUTH: Record<string, boolean> = { true: true, yes: true, on: true, false: false, no: false, off: false };

/** Checks a service's options against its layer's schema, and returns them with their defaults. */
export function readOptions(declaration: Declaration, problems: Problems): unknown {
  const { layer, options, label } = declaration;
  const shape = shapeOf(layer);
  const result = layer.options.safeParse(plainData(options, shape, problems));
  for (const issue of result.error?.issues ?? []) {
    if (issue.code !== 'unrecognized_keys') {
      const { line, found } = locate(options, issue.path);
      const subject = issue.path.length > 0 ? `option ${quote(issue.path.join('.'))}` : 'its options';
      const cause = found ? `${subject}: ${complaint(issue)}` : `${subject} is missing.`;
      problems.add(line, `${label}: ${cause}`, `"septet layers ${layer.name}" lists the options.`);
      continue;
    }
    const known = [...propertiesOf(issue.path.reduce(shapeAt, shape)).keys()];
    const common = issue.path.length > 0 ? [] : layer.medium ? ['layer', 'replicas'] : ['name', 'replicas', 'over'];
    for (const key of issue.keys) {
      const path = [...issue.path, key];
      const cause = `${label} has no option ${quote(path.join('.'))}.`;
      problems.add(locate(options, path).line, cause, didYouMean(key, [...known, ...common]));
    }
  }
  return result.data;
}

/** The line of an option, or of the nearest thing around it that the file has. */
export function locate(value: Value, path: Path): { line: number; found: boolean } {
  let [current, line] = [value, value.line];
  for (const step of path) {
    const field =
      current.kind === 'map' ? current.fields.find(({ key }) => fold(key) === fold(String(step))) : undefined;
    const next = field?.value ?? (current.kind === 'list' ? current.items[Number(step)] : undefined);
    if (!next) return { line, found: false };
    [current, line] = [next, field?.line ?? next.line];
  }
  return { line, found: true };
}

function complaint(issue: z.core.$ZodIssue): string {
  const message = issue.message.replace(/^(Invalid input|Invalid option|Too big|Too small): /, '');
  return message.endsWith('.') ? message : `${message}.`;
}

function shapeAt(shape: Shape, step: PropertyKey): Shape {
  return propertiesOf(shape).get(String(step)) ?? elementOf(shape);
}

/** The data that the user meant: keys spelled as the schema spells them, and scalars of the type that it wants. */
function plainData(value: Value, shape: Shape, problems: Problems): unknown {
  if (value.kind === 'list') return value.items.map((item) => plainData(item, elementOf(shape), problems));
  if (value.kind === 'scalar') return plainScalar(value.value, value.text, shape);
  const known = [...propertiesOf(shape).keys()];
  const data = new Map<string, unknown>();
  for (const field of value.fields) {
    const key = known.includes(field.key)
      ? field.key
      : (known.find((each) => fold(each) === fold(field.key)) ?? field.key);
    if (data.has(key)) problems.add(field.line, `${quote(key)} is given twice.`, 'Keep one of them.');
    data.set(key, plainData(field.value, shapeAt(shape, key), problems));
  }
  return Object.fromEntries(data);
}

function plainScalar(value: unknown, text: string, shape: Shape): unknown {
  const choices = choicesOf(shape);
  if (value === null || choices.includes(value)) return value;
  const choice = choices.find((each) => String(each).toLowerCase() === text.toLowerCase());
  if (choice !== undefined) return choice;

  const types = alternativesOf(shape).flatMap(({ type }) => (type === 'integer' ? 'number' : (type ?? [])));
  if (types.length === 0 || types.some((type) => type === typeof value)) return value;
  if (types.includes('string')) return text;
  if (types.includes('boolean') && Object.hasOwn(TRUTH, text.toLowerCase())) return TRUTH[text.toLowerCase()];
  if (!types.includes('number')) return value;
  const [, digits, percent] = /^(-?\d+(?:\.\d+)?) ?(%)?$/.exec(text) ?? [];
  if (digits === undefined || (percent && shape.maximum !== 1)) return value;
  return percent ? Number(`${digits}e-2`) : Number(digits);
}
