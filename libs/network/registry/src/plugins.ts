import { register } from 'node:module';
import { isAbsolute, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { servicesOf, type Layer } from '@septet/core';
import type { Plugin, Registry } from './family.ts';
import { importModule } from './import-module.ts';
import { installation } from './installation.ts';
import { PluginError } from './plugin-error.ts';

let hooked = false;

/**
 * Adds a plug-in to a registry. `module` is a path or a package's name, as seen from `directory`. This runs the
 * plug-in's code, so both must come from a topology that the user has named. Throws `PluginError`.
 */
export async function addPlugin(registry: Registry, module: string, directory: string): Promise<Registry> {
  // Every run of the command loads the registry, and few need zod.
  const { checkedFamily, checkLayers } = await import('./plugin-checks.ts');
  const family = checkedFamily(defaultOf(await importPlugin(module, directory)));
  // One module may be named in two ways.
  if (registry.plugins.some((each) => each.family.layers === family.layers)) return registry;
  await checkLayers(family, registry);
  const plugin: Plugin = { module, family };
  return registry.with([...registry.plugins, plugin]);
}

export async function addPlugins(registry: Registry, modules: readonly string[], directory: string): Promise<Registry> {
  let extended = registry.with([]);
  for (const module of modules) {
    extended = await addPlugin(extended, module, directory).catch((error: unknown) => {
      if (!(error instanceof PluginError)) throw error;
      throw new PluginError(`The plug-in ${module} ${error.fault}`, error.remedy);
    });
  }
  return extended;
}

/** Layers are wired by the names of their services, so two services must not share one. */
export function checkServices(own: readonly Layer[], others: readonly Layer[]): void {
  const known = new Map(others.flatMap(servicesOf).map((each) => [each.name, each.message]));
  for (const { name, message } of own.flatMap(servicesOf)) {
    const rival = known.get(name) ?? message;
    if (rival !== message)
      throw new PluginError(`has a service "${name}", which is also the name of ${rival}.`, 'Rename it.');
    known.set(name, message);
  }
}

/** A file that is named without `./` is known by its ending. */
export const isPath = (module: string): boolean =>
  isAbsolute(module) || /^\.\.?[\\/]/.test(module) || /^[^@].*\.[cm]?[jt]s$/.test(module);

/** A compiler that writes CommonJS puts the default export one level deeper. */
function defaultOf({ default: exported }: { default?: unknown }): unknown {
  const compiled = exported as { __esModule?: boolean; default?: unknown } | undefined;
  return compiled?.__esModule ? compiled.default : exported;
}

async function importPlugin(module: string, directory: string): Promise<{ default?: unknown }> {
  if (/^[a-z][\w+.-]+:/i.test(module)) throw new PluginError('is an address.', 'Name a file or an installed package.');
  if (!hooked) register(pathToFileURL(installation.resolveHook));
  hooked = true;
  const path = isPath(module) ? resolve(directory, module.replaceAll('\\', '/')) : undefined;
  const from = pathToFileURL(join(directory, '/')).href;
  const url = path ? pathToFileURL(path).href : `septet-plugin:?${new URLSearchParams({ module, from })}`;
  try {
    return (await importModule(url)) as { default?: unknown };
  } catch (error) {
    throw explained(error, module, path, directory);
  }
}

function explained(error: unknown, module: string, path: string | undefined, directory: string): PluginError {
  const { code, message = String(error), name } = Object(error) as Partial<NodeJS.ErrnoException>;
  const isMissing = code === 'ERR_MODULE_NOT_FOUND' && message.includes(`'${path ?? module}'`);
  if (isMissing && path) return new PluginError(`is not at ${path}.`, 'A path counts from the folder of the topology.');
  if (isMissing) return new PluginError(`is not installed for ${directory}.`, 'Install it there with npm.');
  if (code === 'ERR_UNKNOWN_FILE_EXTENSION')
    return new PluginError('is not JavaScript.', 'Compile it, and name the result.');
  return new PluginError(`could not be loaded: ${name && name !== 'Error' ? `${name}: ` : ''}${message}`);
}
