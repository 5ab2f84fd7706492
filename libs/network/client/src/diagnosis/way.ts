import { serviceId, type NetworkPlan } from '@septet/topology';
import { lineState, type Survey } from './survey.ts';

/** Something between two hosts that is not as it should be. */
export interface Finding {
  readonly kind: 'line' | 'medium' | 'layer';
  /** A medium's or line's own name, or `host/layer`. */
  readonly name: string;
  readonly state: 'down' | 'impaired';
  readonly reason: string;
}

export function describeFinding({ kind, name, state, reason }: Finding): string {
  return `The ${kind} ${name} ${state === 'down' ? 'is down:' : 'has'} ${reason}.`;
}

export const remedyFor = ({ name }: Finding): string => `See "septet status" and "septet logs ${name}".`;

export interface Way {
  readonly findings: readonly Finding[];
  /** The one that best explains a lack of answer. While a way is left, it lies on a shortest one. */
  readonly suspect: Finding | undefined;
  /** Every way between the two crosses a medium or line that is down. */
  readonly severed: boolean;
  /** The topology has a way between them at all. */
  readonly joined: boolean;
}

/** Where the layers that stand on nothing meet, and where every address beyond the topology lies. */
export const OUTSIDE = '(outside)';

type Graph = ReadonlyMap<string, ReadonlySet<string>>;

/** Hosts, media and lines have names of one kind, so each is a node under its own. */
function graphOf({ hosts, media, services }: NetworkPlan): Graph {
  const graph = new Map(
    [OUTSIDE, ...[...hosts, ...media].map(({ name }) => name)].map((name) => [name, new Set<string>()]),
  );
  const isMedium = new Set(media.map(({ name }) => name));
  for (const { host, over, listeners } of services) {
    const isOpen = isMedium.has(host) ? listeners.length > 0 : over.length === 0;
    for (const other of [...over.filter((name) => isMedium.has(name)), ...(isOpen ? [OUTSIDE] : [])]) {
      graph.get(host)?.add(other);
      graph.get(other)?.add(host);
    }
  }
  return graph;
}

function distancesFrom(
  graph: Graph,
  start: string,
  isBarred: (node: string) => boolean = () => false,
): Map<string, number> {
  const distances = new Map([[start, 0]]);
  for (const [node, distance] of distances) {
    for (const next of graph.get(node) ?? [])
      if (!distances.has(next) && !isBarred(next)) distances.set(next, distance + 1);
  }
  return distances;
}

/** A node lies on a way that repeats no node unless a single other one stands between it and both ends (Menger). */
function liesBetween(graph: Graph, node: string, ends: readonly string[]): boolean {
  if (ends.includes(node)) return true;
  return [...graph.keys()].every((barred) => {
    const reached = distancesFrom(graph, node, (each) => each === barred);
    return ends.some((end) => reached.has(end));
  });
}

/** What a survey shows of the ways between two hosts. `to` may be `OUTSIDE`. */
export function examineWay(plan: NetworkPlan, answers: Survey, from: string, to: string): Way {
  const graph = graphOf(plan);
  const [fromStart, fromEnd] = [distancesFrom(graph, from), distancesFrom(graph, to)];
  const lines = plan.media.flatMap((medium) => {
    const { state, reason = '', reportedBy } = lineState(medium, answers);
    return state === 'up'
      ? []
      : [{ node: medium.name, kind: medium.kind, name: medium.name, state, reason, reportedBy }];
  });
  // From the bottom of each stack, since a layer cannot work without those below it.
  const layers = plan.hosts.flatMap(({ name: host, stack }) =>
    stack.toReversed().flatMap((layer) => {
      const name = serviceId({ host, name: layer });
      const isAlive = answers.get(name)?.some(({ standby }) => !standby);
      return isAlive ? [] : [{ node: host, kind: 'layer', name, state: 'down', reason: 'it does not answer' } as const];
    }),
  );
  const detour = (node: string): number => (fromStart.get(node) ?? 0) + (fromEnd.get(node) ?? 0);
  const down = new Set(lines.filter(({ state }) => state === 'down').map(({ node }) => node));
  const joined = fromStart.has(to);
  const severed = joined && !distancesFrom(graph, from, (node) => down.has(node)).has(to);

  // A link that is down may be the work of a layer that is, so it comes after those.
  const found = [
    ...lines.filter((line) => !line.reportedBy),
    ...layers,
    ...lines.filter((line) => line.reportedBy),
  ].filter(({ node }) => liesBetween(graph, node, [from, to]));
  const failing = found.filter(({ state }) => state === 'down');
  const suspect = failing.find(({ node }) => detour(node) <= detour(from)) ?? (severed ? failing[0] : undefined);
  const findingOf = ({ kind, name, state, reason }: Finding): Finding => ({ kind, name, state, reason });
  return { findings: found.map(findingOf), suspect: suspect && findingOf(suspect), joined, severed };
}
