import { Invalid } from '../wire/diagnostic.ts';
import type { Scalar } from '../wire/values.ts';
import { isApplicable, type Values } from './environment.ts';
import { GRAPHIC_SETS } from './graphic-sets.ts';
import { LIMITS } from './limits.ts';
import { fault, isSupported, ownerKind, ownerOf, typeOf, type OwnerKind } from './parameters.ts';
import { COLOURS, EMPHASES } from './renditions.ts';

/** "any" and "unbounded" are `Infinity`. */
export interface Dimension {
  readonly bound: number;
  readonly forward: number;
  readonly backward: number;
  readonly absolute: 'none' | 'higher' | 'any';
  readonly window: number;
}

export interface Area {
  readonly controlled: boolean;
  readonly trigger: boolean;
  /** One of M, C, N, S and T. */
  readonly type: string;
  readonly length: number;
}

/** Each realization is by position in the environment's list. An empty name leaves that one as it is. */
export interface Device {
  readonly initiallyOn: boolean;
  readonly repertoires: readonly string[];
  readonly fonts: readonly string[];
  readonly emphases: readonly string[];
  readonly colours: readonly string[];
  readonly backgrounds: readonly string[];
  /** How many cells of X and of Y it must show together. */
  readonly layout: readonly [number, number];
  readonly attached: readonly string[];
}

/** An environment with its defaults filled in, as a store and a device use it. */
export interface Settings {
  /** X, and Y and Z if they are defined. */
  readonly dimensions: readonly Dimension[];
  readonly erasure: boolean;
  readonly eightBitControls: boolean;
  readonly eightBitGraphics: boolean;
  readonly sets: readonly string[];
  readonly fonts: number;
  readonly emphases: readonly string[];
  readonly colours: readonly string[];
  readonly backgrounds: readonly string[];
  /** The default area of each device is among them. */
  readonly areas: ReadonlyMap<string, Area>;
  readonly devices: ReadonlyMap<string, Device>;
}

const conflict = (id: string, problem: string): Invalid => fault(id, problem, 'conflicting parameter value');
const first = (values: Values, id: string): Scalar | undefined => values.get(id)?.[0];
const words = (values: Values, id: string): string[] => values.get(id)?.map(String) ?? [];
const size = (value: Scalar): number => (typeof value === 'number' ? value : Infinity);

/** Throws `Invalid` unless the values are supported and consistent. */
export function settingsOf(values: Values): Settings {
  for (const [id, list] of values) {
    const beyond = list.find((value) => !isSupported(id, value));
    const limit = typeof beyond === 'number' ? `; the limit is ${typeOf(id).most}` : '';
    if (beyond !== undefined) throw fault(id, `cannot be ${beyond}${limit}`, 'unsupported parameter value');
    if (!isApplicable(values, id)) throw conflict(id, 'belongs to a dimension or repertoire that is not defined');
  }
  const dimensions = [21, 22, 23].slice(0, size(first(values, '20.4') ?? 1)).map((each) => dimensionOf(values, each));
  if (dimensions.reduce((cells, { bound }) => (bound < Infinity ? cells * bound : cells), 1) > LIMITS.cells) {
    throw fault('23.1', `makes more than ${LIMITS.cells} cells`, 'unsupported parameter value');
  }
  const eightBitControls = first(values, '13.1') === 'embedded-8';
  const eightBitGraphics = first(values, '13.2') === 'ISO-8';
  if (eightBitControls && !eightBitGraphics) throw conflict('13.1', 'needs 8-bit graphics');
  const sets = listOf(values, '13.2.1', '13.2.1.1', [...GRAPHIC_SETS.keys()]);
  if (sets[0] === 'SUPPLEMENTARY') throw conflict('13.2.1.1', 'cannot start with the supplementary set');
  const repertoires = ownersOf(values, 'repertoire', LIMITS.repertoires);
  for (const id of repertoires.map((position) => `31.1.1/${position}`)) {
    const set = words(values, id)[0]?.replace('/UC', '');
    if (set && !sets.includes(set)) throw conflict(id, 'cannot be made from the graphic sets');
  }
  return {
    dimensions,
    erasure: first(values, '12') === 'yes',
    eightBitControls,
    eightBitGraphics,
    sets,
    fonts: Math.max(1, ...repertoires.map((position) => size(first(values, `31.1.1.1/${position}`) ?? 1))),
    emphases: listOf(values, '31.2', '31.2.1', [...EMPHASES.keys()]),
    colours: listOf(values, '31.3', '31.3.1', COLOURS),
    backgrounds: listOf(values, '31.4', '31.4.1', COLOURS),
    ...peripheralsOf(values, dimensions),
  };
}

function dimensionOf(values: Values, reference: number): Dimension {
  const bound = size(first(values, `${reference}.1`) ?? 'unbounded');
  return {
    bound,
    forward: size(first(values, `${reference}.2`) ?? 'any'),
    backward: size(first(values, `${reference}.3`) ?? 0),
    absolute: (first(values, `${reference}.4`) ?? 'none') as Dimension['absolute'],
    window: size(first(values, `${reference}.5`) ?? (bound < Infinity ? 'any' : 0)),
  };
}

/** As many names as the capability says. Those that are void or missing take the first defaults not yet used. */
function listOf(values: Values, capability: string, id: string, defaults: readonly string[]): string[] {
  const length = size(first(values, capability) ?? 1);
  const given = words(values, id).slice(0, length);
  const unused = defaults.filter((name) => !given.includes(name));
  const list = Array.from({ length }, (_, index) => given[index] || (unused.shift() ?? ''));
  if (new Set(list).size < length) throw fault(id, 'has a name twice', 'illegally duplicated parameter value');
  return list;
}

function ownersOf(values: Values, kind: OwnerKind, most: number): string[] {
  const owners = new Set([...values.keys()].filter((id) => ownerKind(typeOf(id).path) === kind).map(ownerOf));
  if (owners.size <= most) return [...owners].sort();
  throw new Invalid(`an environment has at most ${most} ${kind}s`, 'unsupported parameter value');
}

function peripheralsOf(values: Values, dimensions: readonly Dimension[]): Pick<Settings, 'areas' | 'devices'> {
  const areas = new Map<string, Area>();
  for (const name of ownersOf(values, 'area', LIMITS.areas)) {
    const format = String(first(values, `60.4/${name}`) ?? 'C1');
    const controlled = first(values, `60.2/${name}`) !== 'no';
    const trigger = first(values, `60.3/${name}`) === 'yes';
    if (trigger && !controlled) throw conflict(`60.3/${name}`, 'needs an area that the tokens control');
    areas.set(name, { controlled, trigger, type: format.charAt(0), length: Number(format.slice(1)) });
  }
  const devices = new Map<string, Device>();
  for (const name of ownersOf(values, 'device', LIMITS.devices)) {
    const list = (reference: string): string[] => words(values, `${reference}/${name}`);
    const layout = (axis: number): number =>
      size(first(values, `78.${axis + 1}/${name}`) ?? dimensions[axis]?.bound ?? 1);
    const attached = list('79');
    if (areas.has(name)) throw conflict(`71.1/${name}`, 'has the name of a control area');
    if (!attached.every((each) => areas.has(each.slice(each.indexOf(':') + 1)))) {
      throw conflict(`79/${name}`, 'names an area that is not defined');
    }
    areas.set(name, { controlled: list('71.2')[0] === 'yes', trigger: false, type: 'M', length: 1 });
    devices.set(name, {
      initiallyOn: list('71.1')[0] !== 'off',
      repertoires: list('74.1'),
      fonts: list('74.1.1'),
      emphases: list('75'),
      colours: list('76'),
      backgrounds: list('77'),
      layout: [layout(0), layout(1)],
      attached,
    });
  }
  return { areas, devices };
}
