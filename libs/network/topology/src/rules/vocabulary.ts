import { sameName, type Dissector, type Layer, type Rule } from '@septet/core';
import { didYouMean, quote } from '../names.ts';
import type { NetworkPlan } from '../plan.ts';
import { RuleError } from './parse.ts';

/** The protocols of a network, each with its dissector. That of a plug-in is missing where its code is not at hand. */
export function protocolsOf(plan: NetworkPlan, layers: readonly Layer[]): Map<string, Dissector | undefined> {
  return new Map(
    plan.services.flatMap(({ layer, traits: { protocol } }) =>
      protocol ? [[protocol, layers.find(({ name }) => name === layer)?.dissector]] : [],
    ),
  );
}

/** A protocol may be named by a layer that speaks it. */
function protocolNamed(name: string, { services, name: network }: NetworkPlan): string {
  const speakers = services.filter(({ traits }) => traits.protocol);
  const speaker =
    speakers.find(({ traits }) => sameName(traits.protocol ?? '', name)) ??
    speakers.find((each) => sameName(each.layer, name) || sameName(each.name, name));
  if (speaker?.traits.protocol) return speaker.traits.protocol;
  const known = [...new Set(speakers.flatMap(({ traits }) => traits.protocol ?? []))];
  if (services.some(({ layer }) => sameName(layer, name))) {
    throw new RuleError('protocol', `${name} has no PDUs that a rule can see.`, `Use one of: ${known.join(', ')}.`);
  }
  const near = didYouMean(name, [...new Set([...known, ...speakers.map(({ layer }) => layer)])]);
  const remedy = near.startsWith('Did') ? near : `Use one of: ${known.join(', ')}.`;
  throw new RuleError('protocol', `no layer of ${network} speaks ${quote(name)}.`, remedy);
}

function protocolWith(pdu: string, protocols: ReadonlyMap<string, Dissector | undefined>): string {
  const all = [...protocols.keys()];
  const owners = all.filter((each) => protocols.get(each)?.types?.some((type) => sameName(type, pdu)));
  if (owners.length === 1) return owners[0] as string;
  if (owners.length > 1) {
    throw new RuleError('pdu', `several protocols have a ${quote(pdu)}.`, `Give a "protocol": ${owners.join(' or ')}.`);
  }
  throw new RuleError(
    'pdu',
    `no protocol here is known to have a ${quote(pdu)}.`,
    `Give a "protocol": ${all.join(', ')}.`,
  );
}

/** The dissector's own spelling of a PDU type or a field's name. Throws `RuleError` if it has no such thing. */
export function spelledBy(dissector: Dissector | undefined, key: 'pdu' | 'field' | 'where', name: string): string {
  const known = key === 'pdu' ? dissector?.types : dissector?.fields;
  if (!known) return name;
  const found = known.includes(name) ? name : known.find((each) => sameName(each, name));
  if (found) return found;
  const remedy = key === 'pdu' && name.length <= 3 ? `Use one of: ${known.join(', ')}.` : didYouMean(name, known);
  throw new RuleError(key, `${dissector?.protocol} has no ${key === 'pdu' ? 'PDU' : 'field'} ${quote(name)}.`, remedy);
}

/** The rule with its protocol, PDU type and fields as the dissector names them. Throws `RuleError`. */
export function inDissectorsWords(rule: Rule, plan: NetworkPlan, layers: readonly Layer[], usual?: string): Rule {
  const { pdu, field, where } = rule;
  if (!rule.protocol && !pdu && !field && !where) return rule;
  const protocols = protocolsOf(plan, layers);
  const protocol = rule.protocol
    ? protocolNamed(rule.protocol, plan)
    : (usual ?? (pdu && protocolWith(pdu, protocols)));
  if (!protocol) {
    const remedy = `Give a "protocol": ${[...protocols.keys()].join(', ')}.`;
    throw new RuleError(field ? 'field' : 'where', 'the rule names a field, but no protocol.', remedy);
  }
  const dissector = protocols.get(protocol);
  const values = Object.entries(where ?? {}).map(
    ([name, value]) => [spelledBy(dissector, 'where', name), value] as const,
  );
  return {
    ...rule,
    protocol,
    ...(pdu && { pdu: spelledBy(dissector, 'pdu', pdu) }),
    ...(field && { field: spelledBy(dissector, 'field', field) }),
    ...(where && { where: Object.fromEntries(values) }),
  };
}
