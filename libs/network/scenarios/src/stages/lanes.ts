import { ATTRIBUTE } from '@septet/core';
import { hostsOf, type Setting } from '../scenario.ts';

/**
 * What the root of a run's trace says of its ladder. The first user's host stands on the left and the other users' on
 * the right, with the rest between them by their distance from the first. Several users may begin at once, so the order
 * in which the trace reaches the hosts would not do.
 */
export function ladderAttributes({ cast, topology }: Setting): Record<string, string> {
  const [first, ...others] = hostsOf(cast);
  if (first === undefined) return {};
  const reached = new Set([first]);
  for (const place of reached) {
    for (const { name, stations } of topology.plan.media) {
      const hosts = stations.map((station) => station.split('/')[0] as string);
      if (hosts.includes(place)) reached.add(name);
      if (name === place) for (const host of hosts) reached.add(host);
    }
  }
  const between = [...reached].filter((place) => !others.includes(place));
  return { [ATTRIBUTE.hostOrder]: [...between, ...others].join(' ') };
}
