// The tests that need a Kubernetes cluster. docs/kubernetes.md says how to run them.
import { defineConfig } from 'vitest/config';
import { sources } from '../../vitest.config.ts';

export default defineConfig({
  ...sources,
  test: {
    include: ['test/cluster/*.test.ts'],
    globalSetup: ['test/cluster/setup.ts', 'test/support/build.ts'],
    fileParallelism: false,
    reporters: 'verbose',
    testTimeout: 900_000,
    hookTimeout: 600_000,
  },
});
