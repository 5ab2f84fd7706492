import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import type { Plugin } from 'rolldown';
import { grpcProtoPaths } from './grpc.ts';
import { bundleForNode } from './node.ts';
import { plainExports } from './plain-exports.ts';

const PROGRAMS = { septet: 'apps/cli/src/main.ts', serve: 'apps/serve/src/main.ts' };

/** These share nothing with the programs. */
const APART = {
  loader: 'libs/platform/loader/src/chunks.ts',
  precompile: 'libs/platform/loader/src/precompile.ts',
  'resolve-hook': 'libs/network/registry/src/resolve-hook.ts',
  // Plug-ins may use all of zod, and the programs leave most of it out.
  zod: 'zod',
  // What the benchmarks compare Septet with must load nothing of Septet.
  'baselines/bare-relay': 'libs/network/bench/src/baselines/bare-relay.ts',
  'baselines/nest-relay': 'libs/network/bench/src/baselines/nest-relay.ts',
  'baselines/tcp-proxy': 'libs/network/bench/src/baselines/tcp-proxy.ts',
  'baselines/chain-end': 'libs/network/bench/src/baselines/chain-end.ts',
};

const IMPORTER = { source: 'libs/network/registry/src/import-module.ts', chunk: 'import-module.cjs' };

/** The chunks are run in a way that has no `import()`, so there it becomes `require`. The file that needs it stays apart. */
const importerApart: Plugin = {
  name: 'importer-apart',
  resolveId: {
    filter: { id: /\/import-module\.ts$/ },
    handler: () => ({ id: `./${IMPORTER.chunk}`, external: 'absolute' }),
  },
};

const launcherOf = (chunk: string): string => `#!/usr/bin/env node
import { loadChunk } from './loader.js';

loadChunk(process.getBuiltinModule('node:path').join(import.meta.dirname, 'chunks', '${chunk}'));
`;

/**
 * Bundles the command, the service launcher and the package's entry points. They share their chunks, so that a plug-in,
 * which imports the entry points, works with the very classes of the service that loads it. Returns what went in.
 */
export async function buildPrograms(): Promise<string[]> {
  const entries = readdirSync('libs/api/src').flatMap((file) => /^([\w-]+)\.ts$/.exec(file)?.[1] ?? []);
  const input = { ...PROGRAMS, ...Object.fromEntries(entries.map((name) => [name, `libs/api/src/${name}.ts`])) };
  const names = { entryFileNames: '[name]-[hash].cjs', chunkFileNames: '[name]-[hash].cjs' };
  const output = {
    ...names,
    dir: 'dist/chunks',
    format: 'cjs',
    exports: 'named',
    strict: true,
    dynamicImportInCjs: false,
  } as const;
  const chunks = await bundleForNode({ input, plugins: [grpcProtoPaths, plainExports, importerApart], output });

  await bundleForNode({ input: IMPORTER.source, output: { file: `dist/chunks/${IMPORTER.chunk}`, format: 'cjs' } });
  mkdirSync('dist/api');
  for (const { name, fileName, exports } of chunks.filter(({ isEntry }) => isEntry)) {
    if (name in PROGRAMS) writeFileSync(`dist/${name}.js`, launcherOf(fileName), { mode: 0o755 });
    else writeFileSync(`dist/api/${name}.js`, `export { ${exports.join(', ')} } from '../chunks/${fileName}';\n`);
  }
  for (const [name, source] of Object.entries(APART)) {
    chunks.push(...(await bundleForNode({ input: source, output: { file: `dist/${name}.js`, codeSplitting: false } })));
  }
  execFileSync(process.execPath, ['dist/precompile.js'], { stdio: 'inherit' });
  return chunks.flatMap(({ moduleIds }) => moduleIds);
}
