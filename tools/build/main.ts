// Bundles the command, the service launcher and the package's entry points into dist/. They share their chunks, so that
// a plug-in, which imports the entry points, works with the very classes of the service that loads it.
import { copyFileSync, readdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { writeCompletions } from './completions.ts';
import { buildConsolePage, buildTracePage } from './console-page.ts';
import { grpcProtoPaths, writeGrpcFiles } from './grpc.ts';
import { writeNotices } from './notices.ts';
import { forNode } from './options.ts';
import { buildPanels } from './panels.ts';
import { stockNatsExports } from './stock-nats.ts';

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));

/** NestJS imports these only for features that we do not use. */
const unusedByNest = [
  '@nestjs/websockets',
  'amqp-connection-manager',
  'amqplib',
  'class-transformer',
  'class-validator',
  'file-type',
  'ioredis',
  'kafkajs',
  'mqtt',
];

const entries = readdirSync('libs/api/src').flatMap((file) => /^([\w-]+)\.ts$/.exec(file)?.[1] ?? []);
const programs = {
  septet: 'apps/cli/src/main.ts',
  serve: 'apps/serve/src/main.ts',
  'resolve-hook': 'libs/network/registry/src/resolve-hook.ts',
  zod: 'zod',
  'bare-relay': 'libs/network/bench/src/baselines/bare-relay.ts',
  'nest-relay': 'libs/network/bench/src/baselines/nest-relay.ts',
};

rmSync('dist', { recursive: true, force: true });
const { metafile } = await build({
  ...forNode,
  entryPoints: {
    ...programs,
    ...Object.fromEntries(entries.map((name) => [`api/${name}`, `libs/api/src/${name}.ts`])),
  },
  outdir: 'dist',
  external: unusedByNest,
  plugins: [grpcProtoPaths, stockNatsExports],
});
writeGrpcFiles();
copyFileSync(fileURLToPath(import.meta.resolve('@resvg/resvg-wasm/index_bg.wasm')), 'dist/resvg.wasm');
await writeCompletions();
writeNotices('dist', [metafile, await buildConsolePage(), await buildTracePage(), await buildPanels()]);
