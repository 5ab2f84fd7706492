import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const inWorkspace = (path) => fileURLToPath(new URL(path, import.meta.url));
const { paths } = JSON.parse(readFileSync(inWorkspace('tsconfig.base.json'), 'utf8')).compilerOptions;
const alias = Object.entries(paths).map(([name, [target]]) => ({
  find: new RegExp(`^${name.replace('*', '(.+)')}$`),
  replacement: inWorkspace(target).replace('*', () => '$1'),
}));

const services = { globalSetup: 'test/support/build.ts', testTimeout: 120_000, hookTimeout: 120_000 };
/** Each file has processes and directories of its own, and loading the sources again would take it 3 s. */
const sideBySide = { ...services, isolate: false, maxWorkers: 2 };

/** These concern several rooms, but start no service. */
const WHOLE = ['test/{topologies,workspace}/*.test.ts'];
/** One file for each family, which `npm test` runs through real processes. */
const FAMILIES = ['test/families/*.test.ts'];
/** These assert how fast a failure is noticed, or that no replica stalls, so they get the machine to themselves. */
const DEMANDING = ['test/scale/{cluster,replicas,rolling}.test.ts'];
/** These replace a module or a global, so they cannot share their process. */
const MOCKING = ['test/**/*.mocking.test.ts'];
const ALONE = [...DEMANDING, ...MOCKING];

export const sources = {
  resolve: {
    alias,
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
          include: ['{apps,libs,tools}/**/*.test.ts', ...WHOLE],
          // Machines keep no state outside their instances, so files may share loaded modules.
          isolate: false,
          maxWorkers: '100%',
          testTimeout: 60_000,
          sequence: { groupOrder: 0 },
        },
      },
      { extends: true, test: { ...sideBySide, name: 'families', include: FAMILIES, sequence: { groupOrder: 1 } } },
      {
        extends: true,
        test: {
          ...sideBySide,
          name: 'system',
          include: ['test/**/*.test.ts'],
          exclude: [...WHOLE, ...FAMILIES, ...ALONE, 'test/cluster/**'],
          sequence: { groupOrder: 2 },
        },
      },
      {
        extends: true,
        test: { ...services, name: 'alone', include: ALONE, maxWorkers: 1, sequence: { groupOrder: 3 } },
      },
    ],
  },
});
