import { posix } from 'node:path';
import { printable } from '@septet/core';
import { isPath } from '@septet/registry';
import type { NetworkPlan } from '@septet/topology';

/** Where deploy/Containerfile's image looks for plug-ins. */
const IN_IMAGE = '/app/plugins';

/** Manifests hold no code, so the user must be told what the image needs. */
export function notePlugins({ plugins = [] }: NetworkPlan): void {
  if (plugins.length === 0) return;
  const places = plugins.map(({ module }) =>
    posix.resolve(IN_IMAGE, isPath(module) ? '' : 'node_modules', module.replaceAll('\\', '/')),
  );
  console.error(printable(`The image must have ${places.join(', ')}. docs/adding-a-layer.md says how to build it.`));
}
