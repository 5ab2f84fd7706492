import type { Parameter, Value } from '@septet/primitives/vt';
import { Invalid, type Reason } from '../wire/diagnostic.ts';
import { attachedArea, count, dataFormat, flag, name, numberOr, symbol } from '../wire/values.ts';
import type { Scalar, ValueCodec } from '../wire/values.ts';
import { GRAPHIC_SETS } from './graphic-sets.ts';
import { LIMITS } from './limits.ts';
import { COLOURS, EMPHASES, isRealizable } from './renditions.ts';

/** A row of the table in 2.3.6.4, with its encoding from 3.3.6.3. */
export interface ParameterType {
  readonly reference: string;
  readonly name: string;
  /** Its type, after those of the compound parameters around it. */
  readonly path: readonly number[];
  readonly codec: ValueCodec;
  /** The nearest ancestor in the directed graph that has a value. */
  readonly parent?: string;
  /** Its value is a list. */
  readonly multiple?: boolean;
  /** The largest number that is supported. */
  readonly most?: number;
  readonly supports?: (word: string) => boolean;
}

type Traits = Omit<ParameterType, 'reference' | 'name' | 'path' | 'codec'>;

function row(reference: string, name: string, path: number[], codec: ValueCodec, traits?: Traits): ParameterType {
  return { reference, name, path, codec, ...traits };
}

function names(parent?: string, supports?: Traits['supports']): Traits {
  return { parent, multiple: true, supports: supports && ((word) => word === '' || supports(word)) };
}

function dimension(axis: string, reference: number, type: number): ParameterType[] {
  const parent = '20.4';
  return [
    row(`${reference}.1`, `${axis} bound`, [type, 1], numberOr('unbounded', 0), { parent, most: LIMITS.bound }),
    row(`${reference}.2`, `${axis} forward move`, [type, 2], numberOr('any', 1), { parent }),
    row(`${reference}.3`, `${axis} backward move`, [type, 3], numberOr('any', 1), { parent }),
    row(`${reference}.4`, `${axis} absolute move`, [type, 4], symbol('none', 'higher', 'any'), { parent }),
    row(`${reference}.5`, `${axis} window`, [type, 5], numberOr('any', 1), { parent }),
  ];
}

const isSet = (word: string): boolean => GRAPHIC_SETS.has(word);
const isRepertoire = (word: string): boolean => word === 'IRV/UC' || isSet(word);
const isColour = (word: string): boolean => COLOURS.includes(word);
const isEmphasis = (word: string): boolean => EMPHASES.has(word);

/** In the order of their encoding. */
export const PARAMETER_TYPES: readonly ParameterType[] = [
  row('12', 'erasure', [64], flag(0x80, 0)),
  row('13.1', 'control encoding', [65, 1], symbol('', 'embedded-7', 'embedded-8')),
  row('13.2', 'graphics encoding', [65, 2], symbol('', 'ISO-7', 'ISO-8')),
  row('13.2.1', 'graphic sets', [65, 3], count, { parent: '13.2', most: GRAPHIC_SETS.size }),
  row('13.2.1.1', 'graphic set names', [65, 4], name, names('13.2.1', isSet)),
  row('20.4', 'dimensions', [66, 4], count, { most: 3 }),
  ...dimension('X', 21, 67),
  ...dimension('Y', 22, 68),
  ...dimension('Z', 23, 69),
  row('31.1', 'repertoires', [70, 1], count, { most: LIMITS.repertoires }),
  row('31.1.1', 'repertoire name', [70, 2, 2], name, { ...names('31.1', isRepertoire), multiple: false }),
  row('31.1.1.1', 'fonts', [70, 2, 3], count, { parent: '31.1.1', most: LIMITS.fonts }),
  row('31.1.1.1.1', 'font names', [70, 2, 4], name, names('31.1.1.1')),
  row('31.2', 'emphases', [70, 5], count, { most: EMPHASES.size }),
  row('31.2.1', 'emphasis names', [70, 6], name, names('31.2', isEmphasis)),
  row('31.3', 'colours', [70, 7], count, { most: COLOURS.length }),
  row('31.3.1', 'colour names', [70, 8], name, names('31.3', isColour)),
  row('31.4', 'background colours', [70, 9], count, { most: COLOURS.length }),
  row('31.4.1', 'background colour names', [70, 10], name, names('31.4', isColour)),
  row('60.2', 'area controlled', [71, 2], flag(0x40, 0x80)),
  row('60.3', 'area trigger', [71, 2], flag(0x10, 0x20)),
  row('60.4', 'area format', [71, 3], dataFormat),
  row('71.1', 'device initially', [72, 1, 2], flag(0x40, 0x80, ['on', 'off'])),
  row('71.2', 'default area controlled', [72, 1, 2], flag(0x10, 0x20)),
  row('74.1', 'repertoire realization', [72, 4, 1], name, names(undefined, isRepertoire)),
  row('74.1.1', 'font realization', [72, 4, 2], name, names('74.1')),
  row('75', 'emphasis realization', [72, 5], name, names(undefined, isRealizable)),
  row('76', 'colour realization', [72, 6], name, names(undefined, isColour)),
  row('77', 'background realization', [72, 7], name, names(undefined, isColour)),
  row('78.1', 'X layout', [72, 8, 1], numberOr('unbounded', 0)),
  row('78.2', 'Y layout', [72, 8, 2], numberOr('unbounded', 0)),
  row('79', 'attached areas', [72, 9], attachedArea, names()),
];

const BY_REFERENCE = new Map(PARAMETER_TYPES.map((type) => [type.reference, type]));

export type OwnerKind = 'repertoire' | 'area' | 'device';

/** What there is one of such a parameter for. */
export function ownerKind([outer, inner]: readonly number[]): OwnerKind | undefined {
  if (outer === 70 && inner === 2) return 'repertoire';
  return outer === 71 ? 'area' : outer === 72 ? 'device' : undefined;
}

export function idOf({ reference, path }: ParameterType, owner: string): string {
  return ownerKind(path) ? `${reference}/${owner}` : reference;
}

export function ownerOf(id: string): string {
  return id.includes('/') ? id.slice(id.indexOf('/') + 1) : '';
}

export function typeOf(id: string): ParameterType {
  const type = BY_REFERENCE.get(id.split('/', 1)[0] ?? '');
  const kind = type && ownerKind(type.path);
  const owner = ownerOf(id);
  const wellOwned = kind === 'repertoire' ? /^[1-8]$/.test(owner) : kind ? owner !== '' : !id.includes('/');
  if (type && wellOwned) return type;
  throw new Invalid(`${JSON.stringify(id)} is not a parameter, like "21.1" or "60.3/NAME"`, 'illegal parameter type');
}

export function parentOf(id: string): string | undefined {
  const { parent } = typeOf(id);
  return parent && idOf(BY_REFERENCE.get(parent) as ParameterType, ownerOf(id));
}

export function descendsFrom(id: string, ancestor: string): boolean {
  const parent = parentOf(id);
  return parent !== undefined && (parent === ancestor || descendsFrom(parent, ancestor));
}

export function fault(id: string, problem: string, reason?: Reason): Invalid {
  const { name, path } = typeOf(id);
  return new Invalid(`parameter ${id} (${name}) ${problem}`, reason, path);
}

export function isSupported(id: string, value: Scalar): boolean {
  const { most = Infinity, supports } = typeOf(id);
  return typeof value === 'number' ? value <= most : (supports?.(value) ?? true);
}

/** Of a range, its low limit. */
export function scalarOf({ number, word }: Value): Scalar {
  return number ?? word ?? '';
}

/** A parameter from numbers, words and ranges: `parameter('21.1', 80, [40, 132])`. */
export function parameter(id: string, ...values: readonly (Scalar | readonly [number, number])[]): Parameter {
  const valueOf = (value: (typeof values)[number]): Value => {
    if (typeof value === 'object') return { number: value[0], upTo: value[1] };
    return typeof value === 'number' ? { number: value } : { word: value };
  };
  return { id, values: values.map(valueOf) };
}

/** The largest number that an offer has up to a limit. */
export function largestOffered({ values }: Parameter, limit: number): number | undefined {
  const fitting = values.filter(({ number = Infinity }) => number <= limit);
  const largest = fitting.map(({ number = 0, upTo = number }) => Math.min(upTo, limit));
  return fitting.length > 0 ? Math.max(...largest) : undefined;
}
