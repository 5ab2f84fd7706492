import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const tests = ['**/*.test.ts', '**/testing/**', 'test/**'];
const inputOutput = ['@nestjs/*', '@nats-io/*', '@grpc/*', '@opentelemetry/*', 'pino'];

/** Which kind of project may import which. docs/architecture.md gives the reasons. */
const boundaries = [
  { sourceTag: 'core', onlyDependOnLibsWithTags: ['core'], bannedExternalImports: inputOutput },
  { sourceTag: 'codec', onlyDependOnLibsWithTags: ['core', 'codec'], bannedExternalImports: inputOutput },
  { sourceTag: 'protocol', onlyDependOnLibsWithTags: ['core', 'codec'], bannedExternalImports: inputOutput },
  { sourceTag: 'model', onlyDependOnLibsWithTags: ['core', 'codec', 'protocol', 'model'] },
  { sourceTag: 'platform', onlyDependOnLibsWithTags: ['core', 'codec', 'protocol', 'model', 'platform'] },
  { sourceTag: 'app', onlyDependOnLibsWithTags: ['core', 'codec', 'protocol', 'model', 'platform'] },
];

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
        { depConstraints: boundaries, checkDynamicDependenciesExceptions: ['@septet/**'] },
      ],
    },
  },
  {
    // A machine is given its time and its randomness, and does no input or output.
    files: ['libs/{core,sim,codecs,osi,rpcnet,terminals,graphics,signals}/**/*.ts'],
    ignores: tests,
    rules: {
      'no-restricted-imports': ['error', { patterns: ['node:*', '!node:zlib'] }],
      'no-restricted-globals': ['error', 'setTimeout', 'setInterval', 'setImmediate', 'process', 'performance'],
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random' },
        { object: 'Date', property: 'now' },
      ],
    },
  },
  { files: tests, rules: { 'max-lines': ['error', { max: 600 }] } },
);
