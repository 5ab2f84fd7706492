import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const libs = fileURLToPath(new URL('libs', import.meta.url));

const services = { globalSetup: 'test/support/build.ts', testTimeout: 120_000, hookTimeout: 120_000 };
/** These assert how fast a failure is noticed, or that no replica stalls, so they get the machine to themselves. */
const DEMANDING = ['test/scale/{cluster,replicas,rolling}.test.ts'];

export const sources = {
  resolve: {
    alias: [
      { find: /^@septet\/primitives\/(.+)$/, replacement: `${libs}/primitives/src/generated/$1.ts` },
      { find: /^@septet\/(.+)$/, replacement: `${libs}/$1/src/index.ts` },
    ],
  },
  oxc: { decorator: { legacy: true } },
};

export default defineConfig({
  ...sources,
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['{apps,libs,tools}/**/*.test.ts'],
          // Machines keep no state outside their instances, so files may share loaded modules.
          isolate: false,
          maxWorkers: '100%',
          testTimeout: 60_000,
          sequence: { groupOrder: 0 },
        },
      },
      {
        extends: true,
        test: {
          ...services,
          name: 'services',
          include: ['test/**/*.test.ts'],
          exclude: [...DEMANDING, 'test/cluster/**'],
          maxWorkers: 2,
          sequence: { groupOrder: 1 },
        },
      },
      {
        extends: true,
        test: { ...services, name: 'alone', include: DEMANDING, maxWorkers: 1, sequence: { groupOrder: 2 } },
      },
    ],
  },
});
