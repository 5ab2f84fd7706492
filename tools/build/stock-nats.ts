import type { Plugin } from 'esbuild';

const PACKAGE = '@nats-io/transport-node';

/** NestJS loads its NATS client by `import()`, for which the bundler gives a CommonJS package no named exports. */
export const stockNatsExports: Plugin = {
  name: 'stock-nats-exports',
  setup(build) {
    build.onResolve({ filter: new RegExp(`^${PACKAGE}$`) }, ({ kind, path }) =>
      kind === 'dynamic-import' ? { path, namespace: 'named-exports' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'named-exports' }, () => ({
      contents: `export { connect,createInbox,headers } from '${PACKAGE}';`,
      resolveDir: process.cwd(),
    }));
  },
};
