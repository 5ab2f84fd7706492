import type { Type } from '@nestjs/common';
import type { Layer, ServicePlan } from '@septet/core';
import { shippedRegistry } from '@septet/families';
import { addPlugins, installation, layerOf, PluginError, REGISTRY, withTraits, type Registry } from '@septet/registry';
import {
  ConfigurationError,
  LayerModule,
  withLayerFinder,
  type Application,
  type LoadedService,
} from '@septet/runtime';
import type { NetworkServiceConfig } from '@septet/topology';

/** Finds the NestJS module that does what a plan asks for. */
export async function loadService(plan: ServicePlan): Promise<LoadedService> {
  if (plan.layer !== 'gateway' && plan.layer !== 'console') {
    const find = async (name: string, plugin: string | undefined): Promise<Layer | undefined> =>
      (await registryWith(plugin === undefined ? [] : [plugin])).layer(name);
    return { plan, application: withLayerFinder(await layerModule(plan), find) };
  }

  const config = plan.config as NetworkServiceConfig;
  // The console needs the plug-ins' views. The gateway finds their services in its plan.
  const plugins = plan.layer === 'console' ? config.network.plugins?.map(({ module }) => module) : [];
  const registry = await registryWith(plugins ?? []);
  const { default: module }: { default: Type } = await (plan.layer === 'gateway'
    ? import('@septet/apps/gateway/src/gateway.module.ts')
    : import('@septet/apps/console/src/console.module.ts'));
  return {
    plan: { ...plan, config: { ...config, network: await withTraits(registry, config.network) } },
    application: { module, providers: [{ provide: REGISTRY, useValue: registry }] },
  };
}

async function layerModule({ layer: name, plugin }: ServicePlan): Promise<Application> {
  const { entries } = await registryWith(plugin === undefined ? [] : [plugin]);
  const entry = entries.find((each) => each.name === name);
  if (!entry) throw new ConfigurationError(`There is no layer "${name}". See "septet layers".`);
  if (entry.module) return entry.module();
  return LayerModule.serve(await layerOf(entry), { driver: (context) => entry.driver?.(context as never) });
}

async function registryWith(plugins: readonly string[]): Promise<Registry> {
  const { SEPTET_PLUGIN_DIR: directory } = process.env;
  try {
    return await addPlugins(await shippedRegistry(), plugins, directory || installation.plugins);
  } catch (error) {
    if (!(error instanceof PluginError)) throw error;
    const remedy = directory ? error.remedy : `An image needs the topology's folder at ${installation.plugins}.`;
    throw new ConfigurationError(`${error.fault} ${remedy}`);
  }
}
