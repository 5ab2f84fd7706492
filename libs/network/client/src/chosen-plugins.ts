import type { Registry } from '@septet/registry';
import { withRunningPlugins } from './running-plugins.ts';

/**
 * For a command that is given no topology: the plug-ins of the one that SEPTET_TOPOLOGY names, or else of the one that
 * the network in SEPTET_DIR was started from. The plan of a deployed network never chooses any.
 */
export async function withChosenPlugins(
  shipped: Registry,
  environment: NodeJS.ProcessEnv = process.env,
): Promise<Registry> {
  const { SEPTET_TOPOLOGY: named } = environment;
  // Most commands read no topology, and need not load all that checks one.
  return named
    ? (await import('./plugins.ts')).withPluginsIn(shipped, named)
    : withRunningPlugins(shipped, environment);
}
