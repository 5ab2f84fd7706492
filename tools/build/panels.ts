import { appendFileSync, existsSync, readdirSync } from 'node:fs';
import { build, type Metafile, type Plugin } from 'esbuild';
import { forBrowsers, SHARED_WITH_PANELS } from './browser.ts';

const TARGET = 'dist/panels';

const leaveToImportMap: Plugin = {
  name: 'leave-to-import-map',
  setup(build) {
    build.onResolve({ filter: /^[^.]/ }, ({ path }) => {
      const shared = SHARED_WITH_PANELS.find(({ source }) => source === path);
      return shared && { path: shared.name, external: true };
    });
  },
};

function panelsIn(directory: string): { in: string; out: string }[] {
  return (existsSync(directory) ? readdirSync(directory) : []).flatMap((file) => {
    const name = /^(.+)\.panel\.tsx$/.exec(file)?.[1];
    return name ? { in: `${directory}/${file}`, out: name } : [];
  });
}

/** Makes of each apps/FAMILY/page/NAME.panel.tsx what a plug-in writes by hand: one module and one style sheet. */
export async function buildPanels(): Promise<Metafile> {
  const entryPoints = readdirSync('apps').flatMap((family) => panelsIn(`apps/${family}/page`));
  const { metafile } = await build({ ...forBrowsers, entryPoints, outdir: TARGET, plugins: [leaveToImportMap] });
  // `shippedPanel` names a style sheet for every panel, so one that has none gets an empty file.
  for (const { out } of entryPoints) appendFileSync(`${TARGET}/${out}.css`, '');
  return metafile;
}
