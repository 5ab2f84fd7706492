import type { Site } from '@septet/core';

/** Which node this is, and the names of all. Nodes are numbered from 1, in the order of the topology. */
export interface Directory {
  readonly node: number;
  readonly nodes: readonly string[];
}

export const LINK_LAYER = 'rpcnet-link';

/** A routing update has one octet for each node, and must fit one packet. */
export const MOST_NODES = 240;

export function directoryOf(site: Site<unknown>): Directory {
  const nodes = site.all.filter(({ layer }) => layer === LINK_LAYER).map(({ host }) => host);
  const { host } = site.self;
  if (nodes.length > MOST_NODES) site.refuse(`an RPCNET network has at most ${MOST_NODES} nodes.`);
  if (nodes.indexOf(host) !== nodes.lastIndexOf(host)) {
    site.refuse(`a node has one ${LINK_LAYER}. Put that one over all of the node's lines.`);
  }
  return { node: nodes.indexOf(host) + 1, nodes };
}

export function nodeNamed({ nodes }: Directory, name: string): number | undefined {
  return nodes.indexOf(name.toLowerCase()) + 1 || undefined;
}

export function nameOfNode({ nodes }: Directory, node: number): string {
  return nodes[node - 1] ?? `node ${node}`;
}
