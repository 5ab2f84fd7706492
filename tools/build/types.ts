// Writes the declarations of the package's entry points into dist/types/.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, mkdirSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import workspace from '../../tsconfig.base.json' with { type: 'json' };

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));

/** The compiler declares all that the entry points import. Only what their own declarations reach is published. */
const [ALL, PUBLISHED] = ['dist/all-types', 'dist/types'];
const SPECIFIER = /(?<=(?:from |import\(|import )["'])(?:@septet\/|\.)[^"']+/g;

for (const directory of [ALL, PUBLISHED]) rmSync(directory, { recursive: true, force: true });
const compiler = ['node_modules/typescript-native/bin/tsc', '--project', 'libs/api/tsconfig.types.json'];
execFileSync(process.execPath, compiler, { stdio: 'inherit' });

const entries = readdirSync('libs/api/src').filter((name) => /^[\w-]+\.ts$/.test(name));
const reached = new Set(entries.map((name) => `libs/api/src/${name}`));
for (const source of reached) {
  const declaration = source.replace(/\.ts$/, '.d.ts');
  const from = posix.dirname(source);
  // The compiler leaves the workspace's aliases in declarations, and nobody else knows them.
  const text = readFileSync(`${ALL}/${declaration}`, 'utf8').replace(SPECIFIER, (specifier) => {
    const target = specifier.startsWith('.') ? posix.join(from, specifier) : sourceOf(specifier);
    reached.add(target);
    return `./${posix.relative(from, target).replace(/\.ts$/, '.js')}`;
  });
  mkdirSync(`${PUBLISHED}/${from}`, { recursive: true });
  writeFileSync(`${PUBLISHED}/${declaration}`, text);
}
rmSync(ALL, { recursive: true });

function sourceOf(specifier: string): string {
  for (const [alias, [target = '']] of Object.entries(workspace.compilerOptions.paths)) {
    const match = new RegExp(`^${alias.replace('*', '(.+)')}$`).exec(specifier);
    if (match) return posix.normalize(target.replace('*', match[1] ?? ''));
  }
  throw new Error(`tsconfig.base.json has no path for ${specifier}`);
}
