import { MOST_RULES, type Layer, type PlacedRule } from '@septet/core';
import { isEmpty, type Field, type Value } from '../document.ts';
import { fold } from '../names.ts';
import { serviceId, type NetworkPlan } from '../plan.ts';
import type { Problems } from '../problems.ts';
import { RuleError } from './parse.ts';
import { placeRule } from './place.ts';

/** Scalars stay as they were typed, so that `for: 5` can be told from a number of milliseconds. */
function dataOf(value: Value): unknown {
  if (value.kind === 'scalar') return isEmpty(value) ? '' : value.text;
  if (value.kind === 'list') return value.items.map(dataOf);
  return Object.fromEntries(value.fields.map((field) => [field.key, dataOf(field.value)]));
}

const fieldOf = (value: Value, key: string | undefined): Field | undefined =>
  value.kind === 'map' ? value.fields.find((field) => fold(field.key) === fold(key ?? '')) : undefined;

/** Reads one rule of a YAML file. A wrong one gives nothing, and a problem at the line of the key that is at fault. */
export function readRule(
  value: Value,
  plan: NetworkPlan,
  layers: readonly Layer[],
  problems: Problems,
): PlacedRule | undefined {
  try {
    return placeRule(dataOf(value), plan, layers);
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
    return void problems.add(fieldOf(value, error.key)?.line ?? value.line, error.fault, error.remedy);
  }
}

/** The plan, with the rules under its topology's `faults`. A service has only its own, so that a change restarts no other. */
export function withRules(
  plan: NetworkPlan,
  document: Value,
  layers: readonly Layer[],
  problems: Problems,
): NetworkPlan {
  const section = fieldOf(document, 'faults')?.value;
  const values = !section || isEmpty(section) ? [] : section.kind === 'list' ? section.items : [section];
  const excess = values[MOST_RULES];
  if (excess) problems.fail(excess.line, `a topology may have at most ${MOST_RULES} rules.`);
  const faults = values.flatMap((value, index) => {
    const placed = readRule(value, plan, layers, problems);
    return placed ? { ...placed, position: index + 1 } : [];
  });
  problems.throwIfAny();
  const plugins = [...new Set(plan.services.flatMap(({ plugin, traits }) => (traits.protocol && plugin) || []))];
  const services = plan.services.map((service) => {
    const own = faults.filter(({ taps }) => taps.some((tap) => tap.service === serviceId(service)));
    const isMedium = plan.media.some(({ name }) => name === service.host);
    return { ...service, ...(own.length > 0 && { faults: own }), ...(isMedium && plugins.length > 0 && { plugins }) };
  });
  return { ...plan, services, ...(faults.length > 0 && { faults }) };
}
