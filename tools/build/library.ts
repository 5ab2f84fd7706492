// Bundles the public API, one entry for each file of libs/api/src, into dist/api/, with its types in dist/types/.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { writeNotices } from './notices.ts';
import { forNode } from './options.ts';

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));

const TYPES = 'dist/types';

for (const directory of ['dist/api', TYPES]) rmSync(directory, { recursive: true, force: true });
const { metafile } = await build({
  ...forNode,
  entryPoints: readdirSync('libs/api/src')
    .filter((name) => /^[\w-]+\.ts$/.test(name))
    .map((name) => `libs/api/src/${name}`),
  outdir: 'dist/api',
  // A layer's options are a zod schema, so a program that writes a layer shares our zod, and its types.
  external: ['zod'],
});
writeNotices('dist/api', [metafile]);

const compiler = ['node_modules/typescript-native/bin/tsc', '--project', 'libs/api/tsconfig.types.json'];
execFileSync(process.execPath, compiler, { stdio: 'inherit' });
for (const name of readdirSync(TYPES, { recursive: true, encoding: 'utf8' })) {
  if (!name.endsWith('.d.ts')) continue;
  const from = posix.dirname(name.replaceAll(sep, '/'));
  const specifier = /(?<=(?:from |import\(|import )["'])(?:@septet\/|\.)[^"']+/g;
  const text = readFileSync(join(TYPES, name), 'utf8');
  writeFileSync(
    join(TYPES, name),
    text.replace(specifier, (target) => published(target, from)),
  );
}

/** The compiler leaves the workspace's aliases in declarations, and nobody else knows them. */
function published(specifier: string, from: string): string {
  if (specifier.startsWith('.')) return specifier.replace(/\.ts$/, '.js');
  const library = specifier.slice('@septet/'.length);
  const generated = /^primitives\/(.+)/.exec(library)?.[1];
  return `./${posix.relative(from, generated ? `primitives/src/generated/${generated}.js` : `${library}/src/index.js`)}`;
}
