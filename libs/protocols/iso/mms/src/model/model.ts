// What a test device is made from. A plan holds it packed: each layout of components once, however often it is used.
import type { Kind, VariableType } from '@septet/primitives/mms';
import { MAX_NESTING } from '../wire/pdu.ts';

export const MODEL_LIMITS = {
  /** Octets of an SCL file, and of a YAML one. */
  scl: 64 << 20,
  yaml: 4 << 20,
  /** Nesting in YAML. */
  depth: 64,
  /** Variables and their parts, with each element of an array. */
  variables: 1_000_000,
} as const;

/** The message gives the cause, and on a second line the remedy. It names neither the file nor the line. */
export class ModelError extends Error {
  override readonly name = 'ModelError';

  constructor(
    message: string,
    /** A line of the file, or the keys that lead to the fault. */
    readonly place?: number | readonly string[],
  ) {
    super(message);
  }
}

export interface ModelType extends VariableType {
  readonly components: readonly ModelType[];
  /** The value at the start, wherever this simple type is used. */
  readonly initial?: string | undefined;
}

export interface Identity {
  readonly vendor: string;
  readonly model: string;
  readonly revision: string;
}

export interface Model {
  readonly identity: Identity;
  /** A structure for each domain. The one with no name has the variables of the whole device. */
  readonly scopes: readonly ModelType[];
  /** The values at the start that are not their types'. */
  readonly values: readonly (readonly [variable: string, value: string])[];
  readonly readOnly: readonly string[];
  readonly lists: readonly (readonly [name: string, variables: readonly string[]])[];
  /** The variables that are report control blocks. */
  readonly controls: readonly string[];
  readonly files: readonly (readonly [path: string, text: string])[];
}

type PackedType = readonly [name: string, kind: Kind, size: number, layoutOrInitial?: number | string];

/** A layout refers only to earlier ones, and the last is that of the scopes. */
export type PackedModel = Omit<Model, 'scopes'> & { readonly layouts: readonly (readonly PackedType[])[] };

function checkSize(scopes: readonly ModelType[]): void {
  const known = new Map<readonly ModelType[], { count: number; depth: number }>();
  const measure = (types: readonly ModelType[]): { count: number; depth: number } => {
    const extent = known.get(types) ?? { count: 0, depth: 0 };
    for (const { kind, size, components } of known.has(types) ? [] : types) {
      const inner = measure(components);
      extent.count += 1 + inner.count * (kind === 'array' ? size : 1);
      extent.depth = Math.max(extent.depth, 1 + inner.depth);
    }
    known.set(types, extent);
    return extent;
  };
  const { count, depth } = measure(scopes);
  if (count > MODEL_LIMITS.variables) throw new ModelError(`a device may have ${MODEL_LIMITS.variables} variables.`);
  // Neither a domain nor a simple variable is a level.
  if (depth - 2 > MAX_NESTING) throw new ModelError(`structures and arrays may nest ${MAX_NESTING} deep.`);
}

export function pack({ scopes, ...rest }: Model): PackedModel {
  checkSize(scopes);
  const layouts: PackedType[][] = [];
  const numbers = new Map<string | readonly ModelType[], number>();
  const packType = ({ name, kind, size, components, initial }: ModelType): PackedType => {
    const last = components.length > 0 ? numberOf(components) : initial;
    return last === undefined ? [name, kind, size] : [name, kind, size, last];
  };
  const numberOf = (types: readonly ModelType[]): number => {
    const known = numbers.get(types);
    if (known !== undefined) return known;
    const layout = types.map(packType);
    const key = JSON.stringify(layout);
    const number = numbers.get(key) ?? layouts.push(layout) - 1;
    numbers.set(key, number).set(types, number);
    return number;
  };
  layouts.push(scopes.map(packType));
  return { ...rest, layouts };
}

export function unpack({ layouts, ...rest }: PackedModel): Model {
  const unpacked: ModelType[][] = [];
  const unpackType = ([name, kind, size, last]: PackedType): ModelType =>
    typeof last === 'number'
      ? { name, kind, size, components: unpacked[last] ?? [] }
      : { name, kind, size, components: [], initial: last };
  for (const layout of layouts) unpacked.push(layout.map(unpackType));
  return { ...rest, scopes: unpacked.at(-1) ?? [] };
}
