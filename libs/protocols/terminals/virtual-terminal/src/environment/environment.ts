import type { Definition, Parameter, Subset } from '@septet/primitives/vt';
import { DEFINITION } from '../wire/definition.ts';
import { Invalid } from '../wire/diagnostic.ts';
import type { Scalar } from '../wire/values.ts';
import { LIMITS } from './limits.ts';
import { descendsFrom, fault, isSupported, ownerKind, ownerOf, scalarOf, typeOf } from './parameters.ts';
import { impliedSubset, profileValues } from './profiles.ts';

/** The parameters that have been given values. The others have their defaults. */
export type Values = ReadonlyMap<string, readonly Scalar[]>;

/** The presentation environment. It is never changed, only replaced. */
export interface Environment {
  readonly subset: Subset;
  readonly values: Values;
  /** What the connection fixed at its establishment. */
  readonly fixed: ReadonlySet<string>;
}

export const OPERATING_SUBSET = '11';
export const DEFAULT_ENVIRONMENT: Environment = { subset: 'a', values: new Map(), fixed: new Set() };

/** The subsets among which the responder to a definition chooses. */
export function proposedSubsets({ subset, fixed }: Environment, definition?: Definition): readonly Subset[] {
  if (definition?.subsets.length) return definition.subsets;
  return [definition?.profile && !fixed.has(OPERATING_SUBSET) ? impliedSubset(definition.profile) : subset];
}

/** The environment that a protocol definition makes of this one. By default it has the highest subset proposed. */
export function redefine(environment: Environment, definition: Definition | undefined, chosen?: Subset): Environment {
  const proposed = proposedSubsets(environment, definition);
  const subset = chosen ?? proposed.toSorted().at(-1) ?? environment.subset;
  const conflict = (what: string): Invalid => new Invalid(what, 'conflicting parameter value', [DEFINITION]);
  if (!proposed.includes(subset)) throw conflict(`subset ${subset.toUpperCase()} was not proposed`);
  if (environment.fixed.has(OPERATING_SUBSET) && subset !== environment.subset) throw conflict('the subset is fixed');
  if (!definition?.profile) return { ...environment, subset };
  if ([...environment.fixed].some((id) => id !== OPERATING_SUBSET)) throw conflict('the profile is fixed');
  return { ...environment, subset, values: profileValues(definition.profile) };
}

/** Whatever the outer definition names is fixed (3.3.7.2), but a subset that its profile only implies is not. */
export function establish(
  fixed: Definition | undefined,
  initial: Definition | undefined,
  chosen?: Subset,
): Environment {
  const named = Boolean(fixed?.subsets.length);
  const outer = redefine(DEFAULT_ENVIRONMENT, fixed, named ? chosen : undefined);
  const held = new Set([...outer.values.keys(), ...(named ? [OPERATING_SUBSET] : [])]);
  return redefine({ ...outer, fixed: held }, initial, chosen);
}

export function requireNegotiable({ fixed }: Environment, id: string): void {
  if (fixed.has(id)) throw fault(id, 'is fixed for the connection', 'conflicting parameter value');
}

/** Whether the parameter exists, given the number of dimensions and of repertoires. */
export function isApplicable(values: Values, id: string): boolean {
  const { path } = typeOf(id);
  const [outer = 0] = path;
  if (ownerKind(path) === 'repertoire') return Number(ownerOf(id)) <= Number(values.get('31.1')?.[0] ?? 1);
  return (outer !== 68 && outer !== 69) || outer - 66 <= Number(values.get('20.4')?.[0] ?? 1);
}

/** Gives parameters their agreed values. The descendants of one that changes revert to their defaults (2.3.6.3). */
export function assign(environment: Environment, agreed: readonly Parameter[]): Environment {
  const values = new Map(environment.values);
  for (const { id, values: given } of agreed) {
    if (values.get(id)?.join() === given.map(scalarOf).join()) continue;
    for (const other of values.keys()) if (descendsFrom(other, id)) values.delete(other);
  }
  for (const { id, values: given } of agreed) values.set(id, given.map(scalarOf));
  if (values.size <= LIMITS.parameters) return { ...environment, values };
  throw new Invalid(`an environment has at most ${LIMITS.parameters} parameters`, 'unsupported parameter value');
}

/** The first of an offer's values that is supported; of a list of names, all that are. */
export function preferred({ id, values }: Parameter): Parameter {
  const supported = values.filter((value) => isSupported(id, scalarOf(value))).map(({ upTo: _, ...value }) => value);
  if (supported.length === 0) throw fault(id, 'has no value that is supported', 'unsupported parameter value');
  return { id, values: typeOf(id).multiple ? supported : supported.slice(0, 1) };
}

/** A selection has one value unless the parameter is a list, and only values of the offer, if there was one. */
export function requireSelection({ id, values }: Parameter, offer: Parameter | undefined): void {
  if (values.some(({ upTo }) => upTo !== undefined) || (values.length !== 1 && !typeOf(id).multiple)) {
    throw fault(id, 'must be given one value', 'invalid user response parameter');
  }
  const isOffered = (value: Scalar): boolean =>
    offer?.values.some((each) => {
      const { number = 0, upTo } = each;
      return upTo === undefined ? scalarOf(each) === value : Number(value) >= number && Number(value) <= upTo;
    }) ?? true;
  if (!values.map(scalarOf).every(isOffered)) {
    throw fault(id, 'was not offered with that value', 'invalid user response parameter');
  }
}
