import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const tests = ['**/*.test.ts', '**/testing/**', 'test/**'];
const inputOutput = ['@nestjs/*', '@nats-io/*', '@grpc/*', '@opentelemetry/*', 'pino'];

/** The tags that each tag may import. docs/architecture.md has the same table, and gives the reasons. */
const mayImport = {
  kernel: ['kernel'],
  protocol: ['kernel', 'protocol'],
  profile: ['kernel', 'protocol'],
  platform: ['kernel', 'platform'],
  network: ['kernel', 'platform', 'network'],
  family: ['kernel', 'protocol', 'profile', 'platform', 'network', 'family'],
  list: ['network', 'family'],
  shell: ['kernel', 'platform', 'network', 'list', 'shell'],
  api: ['kernel', 'protocol', 'profile', 'platform', 'network', 'family', 'list'],
};
const pure = ['kernel', 'protocol', 'profile'];
const depConstraints = Object.entries(mayImport).map(([sourceTag, onlyDependOnLibsWithTags]) => ({
  sourceTag,
  onlyDependOnLibsWithTags,
  ...(pure.includes(sourceTag) && { bannedExternalImports: inputOutput }),
}));

// Nx sees projects, and a project is a whole room. These patterns draw the lines within one.
const noNode = { group: ['node:*', '!node:zlib'], message: 'Pure code does no input or output.' };
const noInsides = { regex: '^\\..*/[\\w-]+/src/', message: 'Import another library by its name.' };
const noProtocols = {
  regex: '^@septet/(?!(codecs|primitives|[a-z]+/codecs)/)[a-z]+/',
  message: 'A protocol imports no other protocol. A profile may: give it a project of its own, with that tag.',
};
const noServices = {
  regex: '^@septet/primitives/(?!(bus|gateway|physical)$)',
  message: "A layer's service belongs to its family. Take it from the registry.",
};
const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns: [noInsides, ...patterns] }] });
const profiles = readdirSync(join(import.meta.dirname, 'libs/protocols'), { recursive: true })
  .filter((path) => /^[^/]+\/[^/]+\/project\.json$/.test(path))
  .map((path) => `libs/protocols/${dirname(path)}/**`);

export default defineConfig(
  { ignores: ['dist', '.nx', '.septet', 'libs/**/generated'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: { console: 'readonly', process: 'readonly', Buffer: 'readonly', URL: 'readonly' } },
    rules: {
      eqeqeq: 'error',
      'max-lines': ['error', { max: 400 }],
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{apps,libs,tools}/**/*.{ts,tsx}'],
    ignores: tests,
    plugins: { '@nx': nx },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@nx/enforce-module-boundaries': [
        'error',
        { depConstraints, allowCircularSelfDependency: true, checkDynamicDependenciesExceptions: ['@septet/**'] },
      ],
    },
  },
  {
    // A machine is given its time and its randomness, and does no input or output.
    files: ['libs/{kernel,protocols}/**/*.ts', 'libs/platform/bus/src/hop/*.ts'],
    ignores: [...tests, 'libs/platform/bus/src/hop/hop.ts'],
    rules: {
      ...forbid(noNode),
      'no-restricted-globals': ['error', 'setTimeout', 'setInterval', 'setImmediate', 'process', 'performance'],
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random' },
        { object: 'Date', property: 'now' },
      ],
    },
  },
  { files: ['libs/protocols/**/*.ts'], ignores: [...tests, ...profiles], rules: forbid(noNode, noProtocols) },
  {
    files: ['libs/{platform,network}/**/*.{ts,tsx}', 'apps/{cli,console,gateway,serve}/**/*.{ts,tsx}'],
    ignores: tests,
    rules: forbid(noServices),
  },
  { files: ['tools/**'], rules: { '@nx/enforce-module-boundaries': 'off' } },
  { files: tests, rules: { 'max-lines': ['error', { max: 600 }] } },
);
