import type { Dissector, Layer } from '@septet/core';
import type { Family, FamilyParts, LayerEntry, Parts, Plugin, Registry } from './family.ts';

/** The token by which the gateway and the console have the registry injected. */
export const REGISTRY = Symbol('Registry');

export function createRegistry(shipped: readonly Family[], plugins: readonly Plugin[] = []): Registry {
  const families = [...shipped, ...plugins.map(({ family }) => family)];
  const entries = families.flatMap(({ layers }) => layers);
  return {
    plugins,
    entries,
    async layer(name) {
      const entry = entries.find((each) => each.name === name);
      return entry && layerOf(entry);
    },
    layers: () => Promise.all(entries.map(layerOf)),
    all: async (part) => (await Promise.all(families.map((family) => partOf(family, part)))).flatMap((items) => items),
    with: (others) => createRegistry(shipped, others),
  };
}

export async function layerOf(entry: LayerEntry): Promise<Layer> {
  return 'load' in entry ? entry.load() : entry;
}

export async function partOf<Name extends keyof Parts>(
  family: FamilyParts,
  name: Name,
): Promise<readonly Parts[Name][]> {
  const part: FamilyParts[Name] = family[name];
  return typeof part === 'function' ? (await part()).default : ((part as readonly Parts[Name][] | undefined) ?? []);
}

/** Those of the layers, and then the others that the families bring. */
export async function dissectorsOf(registry: Registry): Promise<Dissector[]> {
  const own = (await registry.layers()).flatMap(({ dissector }) => dissector ?? []);
  return [...new Set([...own, ...(await registry.all('dissectors'))])];
}
