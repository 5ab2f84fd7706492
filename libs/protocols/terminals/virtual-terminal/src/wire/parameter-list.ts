import { EMPTY } from '@septet/core';
import { decodeTlvs, encodeTlvs, type Tlv } from '@septet/osi/codecs/tlv';
import type { Parameter, Value } from '@septet/primitives/vt';
import { LIMITS } from '../environment/limits.ts';
import { fault, idOf, ownerKind, ownerOf, parameter, PARAMETER_TYPES, typeOf } from '../environment/parameters.ts';
import { scalarOf, type ParameterType } from '../environment/parameters.ts';
import { Invalid } from './diagnostic.ts';
import { name } from './values.ts';

export const LIST = 31;
export const RANGE = 32;
/** Where an area and a device have their names, 60.1 and 71. */
const NAME_PATHS = { area: [71, 1], device: [72, 1, 1] } as const;

interface Entry {
  readonly path: readonly number[];
  readonly owner: string;
  /** One for each alternative. */
  readonly tlvs: readonly Tlv[];
}

const startsWith = (path: readonly number[], prefix: readonly number[]): boolean =>
  prefix.every((type, depth) => path[depth] === type);
const listed = (tlvs: readonly Tlv[]): readonly Tlv[] =>
  tlvs.length > 1 ? [{ type: LIST, value: encodeTlvs(tlvs) }] : tlvs;

/** The components of pp-param-list (3.3.6.1.5). */
export function encodeParameters(parameters: readonly Parameter[]): readonly Tlv[] {
  return encodeTree(
    parameters.map(({ id, values }) => {
      if (values.length === 0) throw fault(id, 'has no value', 'unset parameter value');
      return { path: typeOf(id).path, owner: ownerOf(id), tlvs: values.map((value) => encodeValue(id, value)) };
    }),
    parameters.map(({ id }) => id),
  );
}

/** The components of pp-param-ident-list (3.3.6.1.4). */
export function encodeIds(ids: readonly string[]): readonly Tlv[] {
  const entryOf = ({ path }: ParameterType, owner: string): Entry => {
    return { path, owner, tlvs: [{ type: path.at(-1) ?? 0, value: EMPTY }] };
  };
  return encodeTree(
    ids.map((id) => entryOf(typeOf(id), ownerOf(id))),
    ids,
  );
}

function encodeValue(id: string, value: Value): Tlv {
  const { codec, path } = typeOf(id);
  const type = path.at(-1) ?? 0;
  try {
    const low = { type, value: codec.encode(scalarOf(value)) };
    if (value.upTo === undefined) return low;
    return { type: RANGE, value: encodeTlvs([low, { type, value: codec.encode(value.upTo) }]) };
  } catch (error) {
    throw error instanceof Invalid ? fault(id, `is wrong: ${error.message}`) : error;
  }
}

function encodeTree(given: readonly Entry[], ids: readonly string[]): readonly Tlv[] {
  if (ids.length > LIMITS.parameters) throw new Invalid(`it has over ${LIMITS.parameters} parameters`);
  const twice = ids.find((id, index) => ids.indexOf(id) < index);
  if (twice) throw fault(twice, 'is given twice', 'illegally duplicated parameter');
  const implied = new Map<string, Entry>();
  for (const { path, owner } of given) {
    const kind = ownerKind(path);
    if (kind === 'repertoire') {
      // A repertoire is known by its position, so those before it hold their places.
      for (let at = 1; at < Number(owner); at++) implied.set(`${at}`, { path: [70, 2, 1], owner: `${at}`, tlvs: [] });
    } else if (kind) {
      implied.set(kind + owner, { path: NAME_PATHS[kind], owner, tlvs: [{ type: 1, value: name.encode(owner) }] });
    }
  }
  return encodeLevel([...implied.values(), ...given], 0);
}

function encodeLevel(entries: readonly Entry[], depth: number): readonly Tlv[] {
  const types = [...new Set(entries.map(({ path }) => path[depth] ?? 0))].sort((a, b) => a - b);
  return types.flatMap((type) => {
    const group = entries.filter(({ path }) => path[depth] === type);
    const path = group[0]?.path ?? [];
    if (path.length === depth + 1) return listed(mergeFlags(group));
    const kind = ownerKind(path.slice(0, depth + 1));
    const owners = kind ? [...new Set(group.map(({ owner }) => owner))].sort() : [undefined];
    const compounds = owners.map((owner) => {
      const members = group.filter((entry) => !kind || entry.owner === owner);
      return { type, value: encodeTlvs(encodeLevel(members, depth + 1)) };
    });
    return kind === 'repertoire' ? listed(compounds) : compounds;
  });
}

/** The two modes of an area, or of a device, share one bit map. */
function mergeFlags(group: readonly Entry[]): readonly Tlv[] {
  const [longer = [], shorter = []] = group.map(({ tlvs }) => tlvs).sort((a, b) => b.length - a.length);
  return longer.map(({ type, value }, index) => {
    return { type, value: value.map((bits) => bits | (shorter[index]?.value[0] ?? 0)) };
  });
}

interface Reading {
  readonly found: Map<string, Value[]>;
  readonly idsOnly: boolean;
  repertoires: number;
}

interface Place {
  readonly path: readonly number[];
  readonly owner: string;
  readonly depth: number;
  readonly inList: boolean;
}

const TOP: Place = { path: [], owner: '', depth: 0, inList: false };

/** Alternatives of a compound parameter become alternatives of each of its components. */
export function decodeParameters(tlvs: readonly Tlv[]): Parameter[] {
  const found = new Map<string, Value[]>();
  readLevel(tlvs, TOP, { found, idsOnly: false, repertoires: 0 });
  return Array.from(found, ([id, values]) => ({ id, values }));
}

/** A compound parameter without a value names all its components. */
export function decodeIds(tlvs: readonly Tlv[]): string[] {
  const found = new Map<string, Value[]>();
  readLevel(tlvs, TOP, { found, idsOnly: true, repertoires: 0 });
  return [...found.keys()];
}

function readLevel(tlvs: readonly Tlv[], place: Place, reading: Reading): void {
  const depth = place.depth + 1;
  if (depth > LIMITS.nesting) throw new Invalid('parameters are nested too deeply', 'unsupported parameter value');
  for (const { type, value } of tlvs) {
    if (type === LIST) readLevel(decodeTlvs(value), { ...place, depth, inList: true }, reading);
    else if (type === RANGE) readRange(decodeTlvs(value), place, reading);
    else readParameter(value, { ...place, depth, path: [...place.path, type] }, reading);
  }
}

function readParameter(value: Uint8Array, place: Place, reading: Reading): void {
  const { path, owner } = place;
  const types = PARAMETER_TYPES.filter((type) => startsWith(type.path, path));
  if (types.length === 0) {
    if (Object.values(NAME_PATHS).some((each) => startsWith(each, path))) return;
    throw new Invalid(`${path.join('/')} is not a parameter type`, 'illegal parameter type', path);
  }
  const simple = types[0]?.path.length === path.length;
  if (reading.idsOnly && (simple || (value.length === 0 && path[0] !== 71 && path[0] !== 72))) {
    const repertoire = path.length === 2 && ownerKind(path) === 'repertoire' ? `${++reading.repertoires}` : owner;
    for (const type of types) valuesOf(idOf(type, repertoire || '1'), reading);
  } else if (simple) {
    for (const type of types) readValue(value, type, place, reading);
  } else {
    readCompound(decodeTlvs(value), place, reading);
  }
}

function readCompound(components: readonly Tlv[], place: Place, reading: Reading): void {
  const kind = place.owner ? undefined : ownerKind(place.path);
  if (!kind) return readLevel(components, place, reading);
  if (kind === 'repertoire') return readLevel(components, { ...place, owner: `${++reading.repertoires}` }, reading);

  const first = (tlvs: readonly Tlv[]): Uint8Array => tlvs.find(({ type }) => type === 1)?.value ?? EMPTY;
  const owner = `${name.decode(kind === 'area' ? first(components) : first(decodeTlvs(first(components))))}`;
  if (!owner) throw new Invalid(`a control area or device has no name`, 'unset parameter value', NAME_PATHS[kind]);
  readLevel(components, { ...place, owner }, reading);
  const mentioned = PARAMETER_TYPES.some(
    (type) => ownerKind(type.path) === kind && reading.found.has(idOf(type, owner)),
  );
  // The name alone brings it into existence, with the defaults.
  const { id, values } = kind === 'area' ? parameter(`60.2/${owner}`, 'yes') : parameter(`71.1/${owner}`, 'on');
  if (!mentioned) valuesOf(id, reading).push(...values);
}

function readValue(octets: Uint8Array, type: ParameterType, { owner, inList }: Place, reading: Reading): void {
  const id = idOf(type, owner);
  if (!inList && !type.multiple && reading.found.has(id))
    throw fault(id, 'occurs twice', 'illegally duplicated parameter');
  const scalar = decodeValue(id, octets);
  if (scalar !== undefined) valuesOf(id, reading).push(...parameter(id, scalar).values);
}

function readRange([low, high, extra]: readonly Tlv[], { path: outer, owner }: Place, reading: Reading): void {
  const path = [...outer, low?.type ?? RANGE];
  const type = PARAMETER_TYPES.find((each) => each.path.length === path.length && startsWith(each.path, path));
  if (!type?.codec.numeric || !low || high?.type !== low.type || extra) {
    throw new Invalid('a range must have two limits of one numeric parameter', 'illegal parameter value', path);
  }
  const id = idOf(type, owner);
  const [number, upTo] = [decodeValue(id, low.value), decodeValue(id, high.value)];
  if (typeof number !== 'number' || typeof upTo !== 'number' || upTo < number) throw fault(id, 'has an empty range');
  valuesOf(id, reading).push({ number, upTo });
}

function decodeValue(id: string, octets: Uint8Array): number | string | undefined {
  const { codec, path } = typeOf(id);
  try {
    return codec.decode(octets);
  } catch (error) {
    if (error instanceof Invalid) Object.assign(error.diagnostic, { parameterTypes: Uint8Array.from(path) });
    throw error;
  }
}

function valuesOf(id: string, { found }: Reading): Value[] {
  const values = found.get(id) ?? [];
  if (found.set(id, values).size > LIMITS.parameters || values.length >= LIMITS.alternatives) {
    throw fault(id, 'is past the limit of parameters or of alternatives', 'unsupported parameter value');
  }
  typeOf(id);
  return values;
}
