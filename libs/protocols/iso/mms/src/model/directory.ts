import type { Data } from '@septet/primitives/mms';
import { zeroOf } from '../values/types.ts';
import { simple } from '../wire/data.ts';
import { splitName, splitVariable } from '../wire/names.ts';
import type { Model, ModelType } from './model.ts';

/** A variable, or a part of one. */
export interface Place {
  readonly path: string;
  readonly type: ModelType;
  /** Of a range of an array. */
  readonly firstIndex?: number;
}

/** Whether the one variable is the other or a part of it. */
export function isWithin(path: string, outer: string): boolean {
  return path.startsWith(outer) && (path.length === outer.length || '$('.includes(path.charAt(outer.length)));
}

export function partsOf({ path, type, firstIndex = 0 }: Place): Place[] {
  const [element] = type.components;
  if (type.kind !== 'array' || !element)
    return type.components.map((part) => ({ path: `${path}$${part.name}`, type: part }));
  return Array.from({ length: type.size }, (_, index) => ({ path: `${path}(${firstIndex + index})`, type: element }));
}

/** The simple variables in a value of this place, each with its part of the value. */
export function leavesOf(place: Place, data: Data): [Place, Data][] {
  if (place.type.components.length === 0) return [[place, data]];
  return partsOf(place).flatMap((part, index) => leavesOf(part, data.items[index] as Data));
}

/** Finds things in a model. All that it keeps follows from the model, so it is no part of a machine's state. */
export class Directory {
  readonly lists: ReadonlyMap<string, readonly string[]>;
  readonly controls: ReadonlySet<string>;
  private readonly values: ReadonlyMap<string, string>;
  private readonly indexes = new Map<readonly ModelType[], Map<string, ModelType>>();
  private readonly names = new Map<string, string[]>();

  constructor(readonly model: Model) {
    this.lists = new Map(model.lists);
    this.controls = new Set(model.controls);
    this.values = new Map(model.values);
  }

  get domains(): string[] {
    return this.model.scopes.flatMap(({ name }) => name || []).sort();
  }

  find(variable: string): Place | undefined {
    const [name, steps] = splitVariable(variable);
    const [scope, item] = splitName(name);
    let type = this.among(this.model.scopes, scope);
    for (const part of item.split('$')) type = this.componentOf(type, part);
    let place: Place | undefined = type && { path: name, type };
    for (const step of steps) place = place && place.firstIndex === undefined ? this.stepFrom(place, step) : undefined;
    return place;
  }

  /** Sorted, with every component of a structure under a name of its own, as IEC 61850-8-1 has it. */
  variablesIn(scope: string): readonly string[] {
    const flatten = (type: ModelType | undefined, prefix: string): string[] =>
      type?.kind === 'structure'
        ? type.components.flatMap((part) => [prefix + part.name, ...flatten(part, `${prefix}${part.name}$`)])
        : [];
    const names = this.names.get(scope) ?? flatten(this.among(this.model.scopes, scope), '').sort();
    if (names.length > 0) this.names.set(scope, names);
    return names;
  }

  initialOf({ path, type }: Place): Data {
    const value = this.values.get(path) ?? type.initial;
    return value === undefined ? zeroOf(type) : simple(type.kind, value);
  }

  private stepFrom({ path, type }: Place, step: string): Place | undefined {
    if (step.startsWith('$')) {
      const part = this.componentOf(type, step.slice(1));
      return part && { path: path + step, type: part };
    }
    const [, from, to] = /^\((\d+)(?:-(\d+))?\)$/.exec(step) ?? [];
    const [first, last, element] = [Number(from), Number(to ?? from), type.components[0]];
    if (type.kind !== 'array' || !element || !(first <= last && last < type.size)) return undefined;
    if (to === undefined) return { path: `${path}(${first})`, type: element };
    return { path, type: { ...type, size: last - first + 1 }, firstIndex: first };
  }

  private componentOf(type: ModelType | undefined, name: string): ModelType | undefined {
    return type?.kind === 'structure' ? this.among(type.components, name) : undefined;
  }

  private among(types: readonly ModelType[], name: string): ModelType | undefined {
    let index = this.indexes.get(types);
    if (!index) this.indexes.set(types, (index = new Map(types.map((type) => [type.name, type]))));
    return index.get(name);
  }
}
