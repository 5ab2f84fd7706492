import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installation } from './installation.ts';
import type { View } from './view.ts';

/** The files that the build makes of apps/FAMILY/page/NAME.panel.tsx. */
export function shippedPanel(name: string): Pick<View, 'panel' | 'styles'> {
  const built = (extension: string): URL => pathToFileURL(join(installation.root, 'dist', 'panels', name + extension));
  return { panel: built('.js'), styles: built('.css') };
}
