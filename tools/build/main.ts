// Bundles the command, the service launcher and every application into dist/.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildConsolePage } from './console-page.ts';
import { grpcProtoPaths, writeGrpcFiles } from './grpc.ts';
import { writeNotices } from './notices.ts';
import { forNode } from './options.ts';
import { stockNatsExports } from './stock-nats.ts';

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));

/** NestJS imports these only for features that we do not use. */
const unusedByNest = [
  '@nestjs/platform-express',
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

const moduleOf = (application: string): string => `apps/${application}/src/${application}.module.ts`;
const applications = readdirSync('apps').filter((application) => existsSync(moduleOf(application)));
const programs = {
  septet: 'apps/cli/src/main.ts',
  serve: 'apps/serve/src/main.ts',
  'bare-relay': 'apps/cli/src/bench/baselines/bare-relay.ts',
  'nest-relay': 'apps/cli/src/bench/baselines/nest-relay.ts',
};

rmSync('dist', { recursive: true, force: true });
const { metafile } = await build({
  ...forNode,
  entryPoints: {
    ...programs,
    ...Object.fromEntries(applications.map((application) => [`apps/${application}`, moduleOf(application)])),
  },
  outdir: 'dist',
  external: unusedByNest,
  plugins: [grpcProtoPaths, stockNatsExports],
});
writeGrpcFiles();
writeNotices('dist', [metafile, await buildConsolePage()]);
