import {
  isTransparent,
  lowerPortName,
  PLAN_VERSION,
  stationName,
  traitsOf,
  type Placement,
  type PortPlan,
  type Site,
} from '@septet/core';
import type { Declaration, Declarations } from './declarations.ts';
import { problemOf, type Draft } from './draft.ts';
import { checkFeasibility } from './feasibility.ts';
import { quote } from './names.ts';
import { readOptions } from './options.ts';
import { serviceId, type PlannedService } from './plan.ts';
import type { Problems } from './problems.ts';
import { Reach } from './reach.ts';
import type { Wiring } from './wiring.ts';

/** The octets of a file of at most `limit` octets, or why it cannot be read. */
export type FileReader = (path: string, limit: number) => Uint8Array | string;

/** Has every layer configure its services, and joins their ports. */
export function planServices(
  network: string,
  { hosts, media }: Declarations,
  wiring: Wiring,
  problems: Problems,
  readFile: FileReader = () => 'this topology was given without a folder',
): PlannedService[] {
  const places = [...hosts.map(({ stack }) => stack), ...media.map((medium) => [medium])];
  const drafts = places.flatMap((stack, hostIndex) => stack.map((each) => draftOf(each, hostIndex, problems)));
  problems.throwIfAny();

  const byDeclaration = new Map(drafts.map((draft) => [draft.declaration, draft]));
  for (const user of drafts) {
    for (const provider of (wiring.get(user.declaration) ?? []).flatMap((each) => byDeclaration.get(each) ?? [])) {
      user.below.push(provider);
      provider.above.push(user);
    }
  }
  for (const { placement, below, above } of drafts) {
    placement.below.push(...below.map((each) => seenBelow(each).placement));
    placement.above.push(...above.flatMap(seenAbove).map((each) => each.placement));
  }
  const reach = new Reach(new Map(drafts.map(({ placement, declaration }) => [placement, declaration.layer])));
  configure(network, drafts, reach, problems, readFile);
  for (const draft of drafts) if (!isMedium(draft)) checkUsers(draft, problems);
  checkFeasibility(drafts, reach, problems);
  problems.throwIfAny();
  return drafts.map((draft) => planOf(network, draft));
}

const isMedium = ({ declaration }: Draft): boolean => declaration.layer.medium !== undefined;

function seenBelow(draft: Draft): Draft {
  const [provider] = draft.below;
  return provider && isTransparent(draft.declaration.layer) ? seenBelow(provider) : draft;
}

function seenAbove(draft: Draft): Draft[] {
  return draft.above.length > 0 && isTransparent(draft.declaration.layer) ? draft.above.flatMap(seenAbove) : [draft];
}

function draftOf(declaration: Declaration, hostIndex: number, problems: Problems): Draft {
  const { host, name, layer } = declaration;
  const options = readOptions(declaration, problems);
  const placement = { host, hostIndex, name, layer: layer.name, offers: layer.offers, options, below: [], above: [] };
  return { declaration, placement, below: [], above: [] };
}

function configure(
  network: string,
  drafts: readonly Draft[],
  reach: Reach,
  problems: Problems,
  readFile: FileReader,
): void {
  const all = drafts.map(({ placement }) => placement);
  const peersByLayer = new Map<string, Placement[]>();
  for (const draft of drafts) {
    const { layer } = draft.declaration;
    const peers = peersByLayer.get(layer.name) ?? all.filter((each) => each.layer === layer.name);
    peersByLayer.set(layer.name, peers);
    const portTo = (station: Placement): string => {
      const attached = draft.above.find((each) => seenAbove(each).some(({ placement }) => placement === station));
      return stationName(attached?.declaration ?? station);
    };
    const self = draft.placement;
    const site: Site<unknown> = {
      ...{ network, self, all, peers, portTo },
      refuse: (message, option) => problems.fail(...problemOf(draft, message, option)),
      warn: (message, option) => problems.warn(...problemOf(draft, message, option)),
      reach: (from) => reach.from(from),
      readFile(path, option, limit) {
        const content = readFile(path, limit);
        if (typeof content !== 'string') return content;
        return site.refuse(`cannot read ${path}: ${content}.\nA path starts from the topology's folder.`, option);
      },
    };
    const config = layer.configure(self.options, site);
    // The simulator must see exactly what a service reads from its file.
    draft.config = JSON.parse(JSON.stringify(config ?? {}));
    draft.selectors = layer.selectors?.(draft.config);
  }
}

/** Whatever comes up from a provider must have at most one taker. */
function checkUsers(provider: Draft, problems: Problems): void {
  const takers = new Map<string | undefined, Declaration>();
  for (const { declaration: user, selectors } of provider.above) {
    for (const selector of selectors ?? [undefined]) {
      const rival = takers.get(selector);
      takers.set(selector, user);
      if (!rival || rival === user) continue;
      const { name } = provider.declaration;
      const what =
        selector === undefined ? `all that comes from ${name}` : `the selector ${quote(selector)} of ${name}`;
      const cause = `${user.label} and ${rival.name} (line ${rival.line}) both take ${what}.`;
      problems.add(user.line, cause, `Give one of them a selector of its own, or its own ${name} to stand on.`);
    }
  }
}

function accessPointOf(provider: Draft, user: Draft): string {
  const { host, name } = provider.declaration;
  return `${host}.${isMedium(provider) ? stationName(user.declaration) : name}`;
}

function upperPorts(draft: Draft): PortPlan[] {
  const service = draft.declaration.layer.offers?.name;
  if (service === undefined) return [];
  const port = (name: string, users: readonly Draft[]): PortPlan => ({
    name,
    side: 'upper',
    service,
    accessPoint: accessPointOf(draft, users[0] ?? draft),
    ...(users.every(({ selectors }) => selectors) && { vacant: true }),
  });
  if (!isMedium(draft)) return [port('upper', draft.above)];
  return draft.above.map((station) => port(stationName(station.declaration), [station]));
}

function lowerPorts(draft: Draft): PortPlan[] {
  return draft.below.map((provider) => {
    const seen = seenBelow(provider);
    const { host, name, layer } = seen.declaration;
    return {
      name: lowerPortName(draft.declaration.layer, isMedium(seen) ? host : name),
      side: 'lower',
      service: layer.offers?.name ?? '',
      accessPoint: accessPointOf(provider, draft),
      ...(draft.selectors && { selectors: draft.selectors }),
    };
  });
}

function planOf(network: string, draft: Draft): PlannedService {
  const { host, name, layer, replicas } = draft.declaration;
  return {
    version: PLAN_VERSION,
    network,
    host,
    name,
    layer: layer.name,
    ports: [...upperPorts(draft), ...lowerPorts(draft)],
    config: draft.config,
    replicas,
    over: draft.below.map((each) => (isMedium(each) ? each.declaration.host : serviceId(each.declaration))),
    ...(layer.storage && { storage: layer.storage }),
    listeners: layer.listeners?.(draft.config) ?? [],
    traits: traitsOf(layer, draft.config),
  };
}
