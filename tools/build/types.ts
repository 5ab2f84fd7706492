// Writes the declarations of the package's entry points into dist/types/.
import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import manifest from '../../package.json' with { type: 'json' };
import workspace from '../../tsconfig.base.json' with { type: 'json' };

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));

/** The compiler declares all that the entry points import. Only the types that they reach are published. */
const [ALL, PUBLISHED] = ['dist/all-types', 'dist/types'];

for (const directory of [ALL, PUBLISHED]) rmSync(directory, { recursive: true, force: true });
const compiler = ['node_modules/typescript-native/bin/tsc', '--project', 'libs/api/tsconfig.types.json'];
execFileSync(process.execPath, compiler, { stdio: 'inherit' });

const paths = Object.entries(workspace.compilerOptions.paths).map(([alias, targets]) => [
  alias,
  targets.map((target) => resolve(ALL, target.replace(/\.ts$/, '.d.ts'))),
]);
const entries = readdirSync(`${ALL}/libs/api/src`).filter((name) => name.endsWith('.d.ts'));
const bundle = await rollup({
  input: Object.fromEntries(entries.map((name) => [name.replace('.d.ts', ''), `${ALL}/libs/api/src/${name}`])),
  external: (specifier) => !/^(@septet\/|\.|dist\/)/.test(specifier) && resolve(specifier) !== specifier,
  // The plug-in would list every type that an export mentions and that has no export of its own.
  logLevel: 'silent',
  treeshake: { moduleSideEffects: false },
  plugins: [dts({ compilerOptions: { paths: Object.fromEntries(paths) } })],
});
const names = { entryFileNames: '[name].d.ts', chunkFileNames: 'chunks/[name]-[hash].d.ts' };
const { output } = await bundle.write({ dir: PUBLISHED, hoistTransitiveImports: false, ...names });
rmSync(ALL, { recursive: true });

// A user's compiler finds only Node.js's types and the package's own dependencies.
const imported = new Set(output.flatMap((file) => (file.type === 'chunk' ? file.imports : [])));
const strangers = [...imported].filter((name) => !/^node:|\.d\.ts$/.test(name) && !(name in manifest.dependencies));
if (strangers.length > 0) throw new Error(`Public types use ${strangers.join(', ')}. Mark that member as internal.`);
