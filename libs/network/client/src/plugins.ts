// Plug-ins are code. A command loads them only through this file and running-plugins.ts, from a topology that the user has named.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Failure } from '@septet/command';
import { printable, type Layer } from '@septet/core';
import { addPlugin, checkServices, layerOf, PluginError, type Registry } from '@septet/registry';
import { pluginsOf, resolveTopology, TopologyError, type NetworkPlan, type PluginLayers } from '@septet/topology';
import { withRunningPlugins } from './running-plugins.ts';
import { filesBeside } from './named-files.ts';
import { examplesOf, readTopology, type TopologySource } from './topologies.ts';

/** A topology that has been checked, with its plug-ins loaded. */
export interface LoadedTopology {
  readonly plan: NetworkPlan;
  /** The shipped families, and this topology's plug-ins. */
  readonly registry: Registry;
  /** All that the registry has, as `simulate` takes them. */
  readonly layers: readonly Layer[];
  /** The paths of the files that it names: its plug-ins, and what its layers have read. */
  readonly files: readonly string[];
}

/** Reads the TOPOLOGY of a command line: a path, or an example of a shipped family or of a chosen plug-in. */
export async function findTopology(shipped: Registry, argument: string): Promise<TopologySource> {
  const { SEPTET_TOPOLOGY: named } = process.env;
  const isKnown = existsSync(argument) || (await examplesOf(shipped)).has(argument.toLowerCase());
  return readTopology(
    isKnown ? shipped : await (named ? withPluginsIn(shipped, named) : withRunningPlugins(shipped, process.env)),
    argument,
  );
}

/** Checks a topology: a path, an example's name, or a text. `instance` is added to the network's name in subjects. */
export async function loadTopology(
  shipped: Registry,
  topology: string | TopologySource,
  instance?: string,
): Promise<LoadedTopology> {
  const source = typeof topology === 'string' ? await findTopology(shipped, topology) : topology;
  const registry = await withPluginsOf(shipped, source);
  const layers = await registry.layers();
  const plugins: PluginLayers[] = [];
  for (const { module, family } of registry.plugins) {
    plugins.push({ module, layers: await Promise.all(family.layers.map(layerOf)) });
  }
  const [read, directory] = [filesBeside(source.directory), source.directory ?? ''];
  const files = plugins.map(({ module }) => resolve(directory, module));
  try {
    return {
      registry,
      layers,
      files,
      plan: resolveTopology(source.content, {
        file: source.file,
        layers,
        plugins,
        instance,
        readFile: (path, limit) => (files.push(resolve(directory, path)), read(path, limit)),
      }),
    };
  } catch (error) {
    if (error instanceof TopologyError || plugins.length === 0) throw error;
    const cause = `A layer failed while ${source.file} was being checked: ${(error as Error).message}`;
    throw new Failure(`${cause}\nSEPTET_DEBUG=1 shows where.`, { cause: error });
  }
}

/** A fault of a plug-in is reported at the line that names it. */
async function withPluginsOf(shipped: Registry, { file, content, directory = '' }: TopologySource): Promise<Registry> {
  let registry = shipped.with([]);
  for (const { name, line } of pluginsOf(content, file)) {
    try {
      const before = await registry.layers();
      registry = await addPlugin(registry, name, resolve(directory));
      checkServices((await registry.layers()).slice(before.length), before);
    } catch (error) {
      if (!(error instanceof PluginError)) throw error;
      const message = [`the plug-in ${name} ${error.fault}`, error.remedy].filter(Boolean).map(printable).join('\n');
      throw new TopologyError(file, [{ line, message }]);
    }
  }
  return registry;
}

/** The plug-ins of the topology at a path, or of an example. */
export async function withPluginsIn(shipped: Registry, topology: string): Promise<Registry> {
  return withPluginsOf(shipped, await readTopology(shipped, topology));
}
