import type { Dissector } from '../dissection.ts';
import type { Port } from '../machine.ts';
import { EMPTY } from '../octets/octets.ts';
import { payloadOf, type Primitive } from '../service.ts';
import { damage } from './damage.ts';
import type { Fate, Lane, Match, Passage } from './lane.ts';
import { phaseOf } from './ledger.ts';
import type { ArmedRule } from './rule-set.ts';
import { drawsFor, isCounted, needsNumber, ordinal, strikes, type Rule } from './rule.ts';
import { partsOf, search, type Sighting } from './search.ts';

/** A match whose occurrence is one that its rule strikes. */
export interface Hit {
  readonly armed: ArmedRule;
  readonly match: Match;
}

export interface Verdict {
  /** None, if it is lost. */
  readonly primitives: readonly Primitive[];
  readonly fate: Fate;
  readonly hits: readonly Hit[];
}

/** How long a reordered PDU waits for others, unless its rule says. */
const PATIENCE = 1000;

/** A connection's other primitives keep its two ends in step, so they are never lost, repeated or overtaken. */
export function isData({ service }: Port, { name }: Primitive): boolean {
  return service.mode === 'datagram' || service.primitives[name]?.role === 'data';
}

function withPayload({ service }: Port, primitive: Primitive, octets: Uint8Array): Primitive {
  return { ...primitive, [service.primitives[primitive.name]?.payload ?? '']: octets };
}

function sightingsOf(armed: ArmedRule, lane: Lane, { primitive, cause }: Passage, octets: Uint8Array): Sighting[] {
  const resent = cause?.resent ?? [];
  if (armed.paths.length === 0) return [{ part: 0, name: `${octets.length} octets`, resent: resent.length > 0 }];
  const found = armed.paths.map((path, index) => {
    if (path[0]?.notIn?.includes(primitive.name) && !path[0].transparent) return [];
    const key = `${armed.id} ${index}`;
    const unfinished = lane.unfinished.get(key) ?? new Set<string>();
    lane.unfinished.set(key, unfinished);
    return search({ rule: armed.rule, path, resent, unfinished }, octets);
  });
  return found.find((sightings) => sightings.length > 0) ?? [];
}

/** The occurrences of these rules in a primitive. */
export function matchesOf(
  rules: readonly ArmedRule[],
  lane: Lane,
  port: Port,
  passage: Passage,
  date: number,
): Match[] {
  const octets = payloadOf(port.service, passage.primitive);
  if (!octets?.length) return [];
  return rules.flatMap((armed) => {
    const { id, rule } = armed;
    if (phaseOf(armed, date) !== 'active') return [];
    if ((rule.action === 'duplicate' || rule.action === 'reorder') && !isData(port, passage.primitive)) return [];
    return sightingsOf(armed, lane, passage, octets)
      .filter(({ resent }) => !resent || (rule.retransmissions ?? !isCounted(rule)))
      .map((sighting) => ({ ...sighting, rule: id }));
  });
}

export function hitsOf(rules: readonly ArmedRule[], matches: readonly Match[]): Hit[] {
  return matches.flatMap((match) => {
    const armed = rules.find(({ id }) => id === match.rule);
    if (!armed || match.occurrence === null) return [];
    return !needsNumber(armed.rule) || strikes(armed.rule, match.occurrence ?? 0) ? [{ armed, match }] : [];
  });
}

export const loses = ({ action }: Rule): boolean => action === 'drop' || action === 'cut';

function delayOf({ armed: { rule }, match }: Hit): number {
  return (rule.by ?? 0) + (rule.jitter ? rule.jitter * drawsFor(rule, match.occurrence ?? 0).jitter : 0);
}

function judge(port: Port, primitive: Primitive, hits: readonly Hit[]): Verdict {
  const fate: Fate = { delay: 0 };
  const fatal = hits.find(({ armed }) => loses(armed.rule));
  if (fatal) {
    return { primitives: isData(port, primitive) ? [] : [withPayload(port, primitive, EMPTY)], fate, hits: [fatal] };
  }
  let copies = 1;
  for (const hit of hits) {
    const { action, by = PATIENCE, behind = 1, bitRate = Infinity } = hit.armed.rule;
    if (action === 'duplicate') copies++;
    else if (action === 'delay') fate.delay += delayOf(hit);
    else if (action === 'reorder') fate.overtaken = { count: behind, patience: by };
    else if (action === 'throttle') fate.bitRate = Math.min(bitRate, fate.bitRate ?? Infinity);
  }
  return { primitives: Array<Primitive>(copies).fill(primitive), fate, hits };
}

/** What becomes of a primitive. Concatenated PDUs are taken apart, so that only those that were hit are affected. */
export function verdictsOn(port: Port, primitive: Primitive, hits: readonly Hit[]): Verdict[] {
  const [first] = hits;
  if (!first) return [judge(port, primitive, hits)];
  const whole = payloadOf(port.service, primitive) as Uint8Array;
  const octets = hits.reduce(
    (sofar, { armed, match: { target } }) =>
      target ? damage(sofar, armed.rule, armed.paths[0]?.at(-1) as Dissector, target) : sofar,
    whole,
  );
  const separable = isData(port, primitive) && hits.every(({ armed }) => armed.paths.length > 0);
  return partsOf(separable ? first.armed.paths[0]?.[0] : undefined, whole).map(
    ({ byteOffset, length }, part, parts) => {
      const start = byteOffset - whole.byteOffset;
      const own = hits.filter(({ match }) => parts.length === 1 || match.part === part);
      return judge(port, withPayload(port, primitive, octets.subarray(start, start + length)), own);
    },
  );
}

/** A hit in words, for the trace and the log. */
export function wordsFor(hit: Hit): string {
  const { id, rule } = hit.armed;
  const { name, occurrence, resent } = hit.match;
  const deeds: Record<Rule['action'], string> = {
    drop: 'dropped',
    cut: 'cut off',
    duplicate: 'duplicated',
    delay: `delayed ${Math.round(delayOf(hit))} ms`,
    reorder: 'held back',
    corrupt: `corrupted in ${rule.field}`,
    throttle: 'slowed',
  };
  const notes = [
    ...(occurrence && isCounted(rule) ? [`the ${ordinal(occurrence)}`] : []),
    ...(resent ? ['sent again'] : []),
  ];
  return `${deeds[rule.action]} by rule ${id}: ${name}${notes.length > 0 ? ` (${notes.join(', ')})` : ''}`;
}
