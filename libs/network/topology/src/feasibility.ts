// Finds what is wired correctly and still can never work, from what the layers declare.
import { isTransparent, type Lack, type Placement } from '@septet/core';
import { problemOf, type Draft } from './draft.ts';
import type { Problems } from './problems.ts';
import type { Reach } from './reach.ts';

/** How many hosts a warning names. */
const MOST_NAMED = 3;

/** A transparent layer cannot give what the one below it lacks. */
function lacksOf(provider: Draft): (Lack & { readonly provider: Draft })[] {
  const { layer } = provider.declaration;
  const own = (layer.lacks?.(provider.config) ?? []).map((lack) => ({ ...lack, provider }));
  return isTransparent(layer) ? [...own, ...provider.below.flatMap(lacksOf)] : own;
}

function checkRequirements(user: Draft, problems: Problems): void {
  const requirements = user.declaration.layer.requires?.(user.config) ?? [];
  for (const { feature, amount = Infinity, otherwise, option, essential } of requirements) {
    for (const { reason, provider, beyond = 0, ...lack } of user.below.flatMap(lacksOf)) {
      if (lack.feature !== feature || amount <= beyond) continue;
      const { layer, host, name, line } = provider.declaration;
      const source = `${layer.medium ? host : name} (line ${line})`;
      const problem = problemOf(user, `${otherwise}. It needs ${feature} from ${source}, but ${reason}`, option);
      if (essential) problems.add(...problem);
      else problems.warn(...problem);
    }
  }
}

function checkPartner(draft: Draft, reach: Reach, problems: Problems): void {
  const { placement } = draft;
  const { partner } = draft.declaration.layer;
  const near = [...reach.candidatesFor(placement), ...placement.below.flatMap(({ above }) => above)];
  if (near.some(({ layer }) => layer === partner)) return;
  problems.warn(
    ...problemOf(draft, `it works with the layer ${partner}, and can reach none.\nAdd one to its network.`),
  );
}

function checkMatches(draft: Draft, reach: Reach, problems: Problems): void {
  const { placement } = draft;
  for (const option of draft.declaration.layer.mustMatch ?? []) {
    const valueAt = ({ options }: Placement): string => JSON.stringify((options as Record<string, unknown>)[option]);
    const met = reach
      .from(placement)
      .flatMap(({ service, via }) => (via || service.layer !== placement.layer ? [] : service));
    // A host may have the layer twice, with a value for each kind of peer.
    const agreeing = new Set(met.filter((peer) => valueAt(peer) === valueAt(placement)).map(({ host }) => host));
    const other = met.find(({ host, hostIndex }) => hostIndex < placement.hostIndex && !agreeing.has(host));
    if (!other) continue;
    const values = `its "${option}" is ${valueAt(placement)}, and there it is ${valueAt(other)}`;
    problems.warn(
      ...problemOf(draft, `it cannot work with host "${other.host}": ${values}.\nMake them equal.`, option),
    );
  }
}

function checkLine(line: Draft, drafts: ReadonlyMap<Placement, Draft>, reach: Reach, problems: Problems): void {
  const [one, other] = line.placement.above.flatMap((end) => drafts.get(end) ?? []);
  if (!one || !other || reach.areAlike(one.placement, other.placement)) return;
  if ([one, other].some(({ declaration: { layer } }) => layer.partner !== undefined || !layer.offers)) return;
  const { layer, host } = one.placement;
  const cause = `the other end of line "${line.placement.host}" is ${layer} on "${host}", which has another protocol.`;
  problems.warn(...problemOf(other, `${cause}\nPut the same layer at both ends.`));
}

const namesOf = (hosts: readonly string[]): string => {
  const named = hosts.slice(0, MOST_NAMED).map((host) => `"${host}"`);
  const rest = hosts.length - named.length;
  return `${hosts.length > 1 ? 'hosts' : 'host'} ${named.join(', ')}${rest > 0 ? ` and ${rest} more` : ''}`;
};

/** The highest services that a host offers. One that offers nothing, such as a server, is reached through those below. */
function endsOf(service: Placement, reach: Reach): readonly Placement[] {
  if (service.offers) return [service];
  return reach.forwards(service) || service.below.length > 1
    ? []
    : service.below.filter((each) => !reach.isMedium(each));
}

/** Follows two stacks down, to the lowest layers that are alike and still do not meet. */
function remedyFor(one: Placement, other: Placement, reach: Reach): string {
  const meets = (from: Placement): boolean => reach.from(from).some(({ service }) => service.host === other.host);
  const [mine, theirs] = [one.below, other.below];
  if (mine.some((each) => !reach.isMedium(each) && meets(each))) {
    return `Their stacks differ: ${one.name} does not stand on the same protocols as on "${other.host}". Make them alike.`;
  }
  for (const lower of mine.filter((each) => !reach.isMedium(each))) {
    const counterpart = theirs.find((each) => reach.areAlike(lower, each));
    if (counterpart) return remedyFor(lower, counterpart, reach);
  }
  const list = (below: readonly Placement[]): string =>
    below.map((each) => (reach.isMedium(each) ? each.host : each.name)).join(' and ');
  const difference = `${one.name} is over ${list(mine)} here, and over ${list(theirs)} on "${other.host}".`;
  return `Their ${difference} Put them on one network, or add a host that is on both and forwards.`;
}

/** Hosts that have the same service at the top of their stacks are meant to talk to each other. */
function checkIslands(drafts: readonly Draft[], reach: Reach, problems: Problems): void {
  const services = drafts.filter(({ declaration: { layer } }) => !layer.medium && layer.partner === undefined);
  const tops = services.filter(({ above }) => above.length === 0).flatMap(({ placement }) => endsOf(placement, reach));
  const reported = new Set<string>();
  for (const top of new Map(tops.map((each) => [each.layer, each])).values()) {
    const alike = services.filter(({ placement }) => reach.areAlike(top, placement));
    const met = new Map(alike.map(({ placement: { host } }) => [host, new Set([host])]));
    for (const { placement } of alike) {
      for (const { service } of reach.from(placement)) met.get(placement.host)?.add(service.host);
    }
    const apart = (one: string, other: string): boolean => !met.get(one)?.has(other) && !met.get(other)?.has(one);
    for (const [index, draft] of alike.entries()) {
      const { host } = draft.placement;
      const strangers = alike
        .slice(0, index)
        .flatMap(({ placement }) => (apart(host, placement.host) ? placement : []));
      const [first] = strangers;
      if (!first || reported.has(host)) continue;
      reported.add(host);
      const cause = `it cannot reach ${namesOf([...new Set(strangers.map((each) => each.host))])}.`;
      problems.warn(...problemOf(draft, `${cause}\n${remedyFor(draft.placement, first, reach)}`));
    }
  }
}

export function checkFeasibility(drafts: readonly Draft[], reach: Reach, problems: Problems): void {
  const byPlacement = new Map(drafts.map((draft) => [draft.placement, draft]));
  for (const draft of drafts) {
    const { partner, medium } = draft.declaration.layer;
    checkRequirements(draft, problems);
    checkMatches(draft, reach, problems);
    if (partner !== undefined) checkPartner(draft, reach, problems);
    if (medium?.kind === 'line') checkLine(draft, byPlacement, reach, problems);
  }
  checkIslands(drafts, reach, problems);
}
