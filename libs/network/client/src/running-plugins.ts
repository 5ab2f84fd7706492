import { addPlugins, type Registry } from '@septet/registry';
import { NetworkDirectory } from './directory.ts';
import { targetFrom } from './target.ts';

/** The plug-ins that the network in SEPTET_DIR was started with. The plan of a deployed network never chooses any. */
export async function withRunningPlugins(shipped: Registry, environment: NodeJS.ProcessEnv): Promise<Registry> {
  const access = targetFrom(environment) ? undefined : NetworkDirectory.from(environment).running()?.access;
  if (!access?.pluginDirectory) return shipped;
  return addPlugins(shipped, access.plan.plugins?.map(({ module }) => module) ?? [], access.pluginDirectory);
}
