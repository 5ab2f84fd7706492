import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { build, type Metafile } from 'esbuild';
import { forBrowsers, SHARED_WITH_PANELS } from './browser.ts';

const SOURCE = 'apps/console/page';
const TARGET = 'dist/console';

/** The script and the styles that go into a trace's own page, which must not load anything. */
export async function buildTracePage(): Promise<Metafile> {
  const entryPoints = [`${SOURCE}/portable.tsx`];
  return (await build({ ...forBrowsers, entryPoints, format: 'iife', outdir: 'dist/trace-page' })).metafile;
}

/** Bundles the console's page, and gives it the import map by which panels find what it shares with them. */
export async function buildConsolePage(): Promise<Metafile> {
  const shared = SHARED_WITH_PANELS.map(({ name, source }) => ({ name, in: source, out: `shared/${name}` }));
  const { metafile } = await build({
    ...forBrowsers,
    entryPoints: [{ in: `${SOURCE}/main.tsx`, out: 'main' }, ...shared.map(({ name: _name, ...entry }) => entry)],
    outdir: TARGET,
    chunkNames: 'chunks/[name]-[hash]',
    splitting: true,
  });
  const imports = Object.fromEntries(shared.map(({ name, out }) => [name, `/assets/${out}.js`]));
  const page = readFileSync(`${SOURCE}/index.html`, 'utf8');
  writeFileSync(`${TARGET}/index.html`, page.replace(/(?<=<script type="importmap">)/, JSON.stringify({ imports })));
  copyFileSync(`${SOURCE}/icon.svg`, `${TARGET}/icon.svg`);
  return metafile;
}
