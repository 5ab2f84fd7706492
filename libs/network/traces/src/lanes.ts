import type { Arrow } from './arrows.ts';

export interface Lane {
  /** `host/layer`. */
  readonly service: string;
  readonly host: string;
  readonly layer: string;
}

interface Stack {
  /** Its layers in the order in which the trace reaches them, each with those that it is seen to stand on. */
  readonly below: Map<string, Set<string>>;
  /** The trace first goes down this stack, rather than up. */
  readonly descends: boolean;
}

/** A host that joins two networks stays in the order in which it is reached: up one side, and down the other. */
function inOrder({ below, descends }: Stack): string[] {
  const layers = [...below.keys()];
  if ([...below.values()].filter(({ size }) => size === 0).length !== 1) return layers;
  const heights = new Map<string, number>();
  const heightOf = (layer: string): number => {
    if (!heights.has(layer)) {
      // Anyone may send spans, so layers may stand on each other in a ring.
      heights.set(layer, 0);
      heights.set(layer, 1 + Math.max(0, ...Array.from(below.get(layer) ?? [], heightOf)));
    }
    return heights.get(layer) ?? 0;
  };
  return layers.sort((one, other) => (heightOf(one) - heightOf(other)) * (descends ? -1 : 1));
}

/**
 * Hosts stand in the order in which the trace reaches them, and their layers in the order of the stack. A path therefore
 * runs from left to right: down the first stack, across the media, and up the last. A trace that several users
 * begin may give the `order` of its hosts.
 */
export function lanesOf(arrows: readonly Arrow[], order: readonly string[] = []): Lane[] {
  const stacks = new Map<string, Stack>(order.map((host, at) => [host, { below: new Map(), descends: at === 0 }]));
  for (const { sender, receiver, down } of arrows) {
    for (const { host, layer } of [sender ?? [], receiver ?? []].flat()) {
      const stack = stacks.get(host) ?? { below: new Map(), descends: down };
      stacks.set(host, stack);
      if (!stack.below.has(layer)) stack.below.set(layer, new Set());
    }
    const [upper, lower] = down ? [sender, receiver] : [receiver, sender];
    if (upper && lower?.host === upper.host && lower.layer !== upper.layer) {
      stacks.get(upper.host)?.below.get(upper.layer)?.add(lower.layer);
    }
  }
  return [...stacks].flatMap(([host, stack]) =>
    inOrder(stack).map((layer) => ({ service: `${host}/${layer}`, host, layer })),
  );
}
