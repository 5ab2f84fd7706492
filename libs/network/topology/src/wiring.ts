import type { Layer, Need } from '@septet/core';
import type { Declaration, Declarations, Reference } from './declarations.ts';
import { didYouMean, quote } from './names.ts';
import type { Problems } from './problems.ts';

/** What lies below each service. */
export type Wiring = ReadonlyMap<Declaration, readonly Declaration[]>;

interface Provider {
  readonly declaration: Declaration;
  readonly line: number;
}

const LONGEST_SUGGESTION = 4;

/** Finds what each service stands on, and checks that it is what the service needs. */
export function wire({ hosts, media }: Declarations, layers: readonly Layer[], problems: Problems): Wiring {
  const wiring = new Map<Declaration, Declaration[]>();
  const mediaByName = new Map(media.map((medium) => [medium.host, medium]));
  for (const { stack } of hosts) {
    for (const [index, user] of stack.entries()) {
      const next = stack[index + 1];
      const implied = next && user.layer.needs.length > 0 ? [{ declaration: next, line: user.line }] : [];
      const providers = user.over?.map((reference) => find(reference, user, stack, mediaByName, problems)) ?? implied;
      if (!providers.every((provider) => provider !== undefined)) continue;
      checkNeeds(user, providers, media, layers, problems);
      wiring.set(
        user,
        providers.map(({ declaration }) => declaration),
      );
    }
  }
  problems.throwIfAny();
  checkLoops(wiring, problems);
  const stations = usersOf(wiring);
  for (const medium of media) checkStations(medium, stations.get(medium) ?? [], problems);
  problems.throwIfAny();
  return wiring;
}

export function usersOf(wiring: Wiring): Wiring {
  const users = new Map<Declaration, Declaration[]>();
  for (const [user, providers] of wiring) {
    for (const provider of providers) users.set(provider, [...(users.get(provider) ?? []), user]);
  }
  return users;
}

/** A layer of the host hides a medium of the same name, except from itself: a link may be named after its line. */
function find(
  { name, line }: Reference,
  user: Declaration,
  stack: readonly Declaration[],
  media: ReadonlyMap<string, Declaration>,
  problems: Problems,
): Provider | undefined {
  const others = stack.filter((each) => each !== user);
  const declaration = others.find((each) => each.name === name) ?? media.get(name);
  if (declaration) return { declaration, line };
  const cause = `${user.label} is over ${quote(name)}, which is no other layer of this host, and no medium or line.`;
  const choices = [...others.map((each) => each.name), ...media.keys()];
  const suggestion = didYouMean(name, choices);
  problems.add(line, cause, suggestion.endsWith('?') ? suggestion : 'Declare it under "media" or "lines".');
  return undefined;
}

const meets = (layer: Layer, need: Need): boolean => need.services.some(({ name }) => name === layer.offers?.name);

function wordsFor(needs: readonly Need[]): string {
  const names = [...new Set(needs.flatMap(({ services }) => services.map(({ name }) => name)))].join(' or ');
  return `${/^[aeiou]/.test(names) ? 'an' : 'a'} ${names} service`;
}

function checkNeeds(
  user: Declaration,
  providers: readonly Provider[],
  media: readonly Declaration[],
  layers: readonly Layer[],
  problems: Problems,
): void {
  const { label, layer } = user;
  const open = layer.needs.toSorted(
    (one, other) => Number(one.many ?? 0) - Number(other.many ?? 0) || one.services.length - other.services.length,
  );
  const seen = new Set<Declaration>();
  for (const { declaration: provider, line } of providers) {
    const name = provider.layer.medium ? provider.host : provider.name;
    if (seen.has(provider)) return problems.add(line, `${label} is over ${name} twice.`, 'Name it once.');
    seen.add(provider);
    const need = open.find((each) => meets(provider.layer, each));
    if (need && !need.many) open.splice(open.indexOf(need), 1);
    if (need) continue;
    if (open.length === 0) {
      return problems.add(line, `${label} has no use for ${name} below it.`, 'Take it out of "over".');
    }
    const found = user.over ? `it is over ${name}` : `the next layer is ${name}`;
    const missing = layersBetween(open, provider.layer, layers)?.map((each) => `"${each.name}"`);
    const remedy = missing ? `Add ${missing.join(' and ')} between them.` : remedyFor(open, media, layers);
    return problems.add(line, `${label} needs ${wordsFor(open)} below it, but ${found}.`, remedy);
  }
  const unmet = providers.length === 0 && !user.over ? open : open.filter(({ many }) => !many);
  if (unmet.length > 0) {
    problems.add(
      user.line,
      `${label} needs ${wordsFor(unmet)} below it, and has none.`,
      remedyFor(unmet, media, layers),
    );
  }
}

function remedyFor(needs: readonly Need[], media: readonly Declaration[], layers: readonly Layer[]): string {
  const fits = (layer: Layer): boolean => needs.some((need) => meets(layer, need));
  const declared = media.find(({ layer }) => fits(layer));
  if (declared) return `Give it "over: ${declared.host}".`;
  const inStack = layers.filter((layer) => fits(layer) && !layer.medium).map(({ name }) => `"${name}"`);
  if (inStack.length > 0 && !layers.some((layer) => fits(layer) && layer.medium)) {
    return `Put ${inStack.join(' or ')} below it.`;
  }
  return 'Declare a medium or a line, and name it in "over".';
}

/** The fewest layers that would turn what `lower` offers into what is needed, top first. */
function layersBetween(needs: readonly Need[], lower: Layer, layers: readonly Layer[]): Layer[] | undefined {
  const unused = new Set(layers);
  let chains: Layer[][] = [[]];
  for (let length = 1; length <= LONGEST_SUGGESTION; length++) {
    chains = chains.flatMap((chain) => {
      const wanted = chain.at(-1)?.needs ?? needs;
      const fitting = [...unused].filter((layer) => wanted.some((need) => meets(layer, need)));
      for (const layer of fitting) unused.delete(layer);
      return fitting.map((layer) => [...chain, layer]);
    });
    const complete = chains.find((chain) => chain.at(-1)?.needs.some((need) => meets(lower, need)));
    if (complete) return complete;
  }
  return undefined;
}

function checkLoops(wiring: Wiring, problems: Problems): void {
  const checked = new Set<Declaration>();
  const visit = (service: Declaration, path: readonly Declaration[]): void => {
    if (path.includes(service)) {
      const loop = [...path.slice(path.indexOf(service)), service].map(({ name }) => name).join(' over ');
      problems.fail(service.line, `${service.label} stands on itself: ${loop}.`, 'Change one "over".');
    }
    if (checked.has(service)) return;
    checked.add(service);
    for (const provider of wiring.get(service) ?? []) visit(provider, [...path, service]);
  };
  for (const service of wiring.keys()) visit(service, []);
}

function checkStations(medium: Declaration, stations: readonly Declaration[], problems: Problems): void {
  const { label, line, host, layer } = medium;
  const most = layer.medium?.maxStations ?? 0;
  const excess = stations[most];
  const remedy = `Give a host's lowest layer "over: ${host}", or remove it.`;
  if (excess) {
    const cause = `${excess.label} is one too many on ${label}, which takes ${most} stations.`;
    problems.add(excess.line, cause, 'Put it on another medium or line.');
  } else if (stations.length === 0) {
    problems.add(line, `nothing is attached to ${label}.`, remedy);
  } else if (stations.length === 1 && layer.medium?.kind === 'line') {
    problems.add(line, `${label} has only one end, at host "${stations[0]?.host}".`, remedy);
  }
}
