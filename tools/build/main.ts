// Bundles the command, the service launcher and every application into dist/.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { grpcProtoPaths, writeGrpcFiles } from './grpc.ts';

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
await build({
  entryPoints: {
    ...Object.fromEntries(Object.entries(programs).filter(([, path]) => existsSync(path))),
    ...Object.fromEntries(applications.map((application) => [`apps/${application}`, moduleOf(application)])),
  },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  external: unusedByNest,
  plugins: [grpcProtoPaths],
  // The CommonJS packages in the bundle load Node.js's own modules with require.
  banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
  logLevel: 'warning',
});
writeGrpcFiles();
