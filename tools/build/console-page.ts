import { appendFileSync, copyFileSync, existsSync, readdirSync } from 'node:fs';
import { build, type Metafile } from 'esbuild';

const SOURCE = 'apps/console/page';
const TARGET = 'dist/console';

/** Bundles the console's page. Each file in panels/ is a view's panel, which the page fetches when it is shown. */
export async function buildConsolePage(): Promise<Metafile> {
  const files = existsSync(`${SOURCE}/panels`) ? readdirSync(`${SOURCE}/panels`) : [];
  const panels = files.filter((file) => file.endsWith('.tsx')).map((file) => `panels/${file.replace(/\.tsx$/, '')}`);
  const { metafile } = await build({
    entryPoints: Object.fromEntries(['main', ...panels].map((name) => [name, `${SOURCE}/${name}.tsx`])),
    outdir: TARGET,
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: ['chrome120', 'firefox121', 'safari17'],
    metafile: true,
    logLevel: 'warning',
  });
  for (const file of ['index.html', 'icon.svg']) copyFileSync(`${SOURCE}/${file}`, `${TARGET}/${file}`);
  // The page asks for every panel's styles, so one that has none gets an empty file.
  for (const panel of panels) appendFileSync(`${TARGET}/${panel}.css`, '');
  return metafile;
}
