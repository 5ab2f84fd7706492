import { appendFileSync, copyFileSync, existsSync, readdirSync } from 'node:fs';
import { build } from 'esbuild';

const SOURCE = 'apps/console/page';
const TARGET = 'dist/console';

/** Bundles the console's page. Each file in panels/ is a view's panel, which the page fetches when it is shown. */
export async function buildConsolePage(): Promise<void> {
  const files = existsSync(`${SOURCE}/panels`) ? readdirSync(`${SOURCE}/panels`) : [];
  const panels = files.filter((file) => file.endsWith('.tsx')).map((file) => `panels/${file.replace(/\.tsx$/, '')}`);
  await build({
    entryPoints: Object.fromEntries(['main', ...panels].map((name) => [name, `${SOURCE}/${name}.tsx`])),
    outdir: TARGET,
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: ['chrome120', 'firefox121', 'safari17'],
    logLevel: 'warning',
  });
  for (const file of ['index.html', 'icon.svg']) copyFileSync(`${SOURCE}/${file}`, `${TARGET}/${file}`);
  // The page asks for every panel's styles, so one that has none gets an empty file.
  for (const panel of panels) appendFileSync(`${TARGET}/${panel}.css`, '');
}
