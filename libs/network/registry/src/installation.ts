import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

/** This module runs from its source in tests, and from some chunk of the bundle otherwise. */
function findRoot(directory: string): string {
  const isRoot = existsSync(join(directory, 'package.json')) || dirname(directory) === directory;
  return isRoot ? directory : findRoot(dirname(directory));
}

const root = findRoot(dirname(fileURLToPath(import.meta.url)));

/** Where this copy of Septet keeps its parts, in a checkout and in an installed package alike. */
export const installation = {
  root,
  command: join(root, 'dist', 'septet.js'),
  launcher: join(root, 'dist', 'serve.js'),
  resolveHook: join(root, 'dist', 'resolve-hook.js'),
  /** Where a service finds plug-ins, unless SEPTET_PLUGIN_DIR names another place. */
  plugins: join(root, 'plugins'),
  examples: join(root, 'deploy', 'topologies'),
  scenarios: join(root, 'deploy', 'scenarios'),
  get version(): string {
    return (JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as { version: string }).version;
  },
};

export function shippedExamples(...names: string[]): URL[] {
  return names.map((name) => pathToFileURL(join(installation.examples, `${name}.yaml`)));
}

export function shippedScenarios(...names: string[]): URL[] {
  return names.map((name) => pathToFileURL(join(installation.scenarios, `${name}.yaml`)));
}
