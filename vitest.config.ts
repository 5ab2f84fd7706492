import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const libs = fileURLToPath(new URL('libs', import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@septet\/primitives\/(.+)$/, replacement: `${libs}/primitives/src/generated/$1.ts` },
      { find: /^@septet\/(.+)$/, replacement: `${libs}/$1/src/index.ts` },
    ],
  },
  oxc: { decorator: { legacy: true } },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['{apps,libs,tools}/**/*.test.ts'],
          // Machines keep no state outside their instances, so files may share loaded modules.
          isolate: false,
          testTimeout: 60_000,
          sequence: { groupOrder: 0 },
        },
      },
      {
        extends: true,
        test: {
          name: 'services',
          include: ['test/**/*.test.ts'],
          globalSetup: 'test/support/build.ts',
          // Each file starts a network of processes, and some assert how fast a failure is noticed.
          fileParallelism: false,
          testTimeout: 120_000,
          hookTimeout: 120_000,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
