import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installation } from '@septet/registry';
import { expect, test } from 'vitest';
import { processesIn } from '../support/network.ts';
import { useProject } from './project.ts';

const { workspace, installed, node, tsc } = useProject();
const subpaths = readdirSync(join(installation.root, 'libs/api/src'))
  .filter((name) => name.endsWith('.ts'))
  .map((name) => (name === 'index.ts' ? 'septet' : `septet/${name.replace('.ts', '')}`));

test('the example in the manual compiles strictly with every subpath, and prints what the manual says', async () => {
  const manual = readFileSync(installed('docs/library.md'), 'utf8');
  const [, example, printed] = /```ts\n([^]*?)```\s+It prints[^`]*```\n([^]*?)```/.exec(manual);
  const imports = subpaths.map((subpath, index) => `export * as api${index} from '${subpath}';\n`);
  workspace.write('example.mts', `${example}\n${imports.join('')}`);
  const nodeTypes = ['--types', 'node', '--typeRoots', join(installation.root, 'node_modules/@types')];
  await tsc('--strict', '--module', 'nodenext', '--target', 'es2023', ...nodeTypes, 'example.mts');
  expect(await node('example.mjs')).toBe(printed);
  for (const subpath of subpaths) expect(manual).toContain(`\`${subpath}\``);
});

test("the client library's example compiles strictly", async () => {
  workspace.write('client.mts', /```ts\n([^]*?)```/.exec(readFileSync(installed('docs/client.md'), 'utf8'))[1]);
  const nodeTypes = ['--types', 'node', '--typeRoots', join(installation.root, 'node_modules/@types')];
  expect(await tsc('--strict', '--module', 'nodenext', '--target', 'es2023', ...nodeTypes, 'client.mts')).toBe('');
});

test("the protocols' subpaths compile without the types of Node.js, and can be required", async () => {
  const pure = subpaths.filter((subpath) => !/\/(client|plugin|rfc1006|service)$/.test(subpath));
  workspace.write('pure.mts', pure.map((subpath, index) => `export * as api${index} from '${subpath}';\n`).join(''));
  expect(await tsc('--strict', '--module', 'nodenext', '--target', 'es2023', '--noEmit', 'pure.mts')).toBe('');
  const count = `${JSON.stringify(subpaths)}.map(require)[${subpaths.indexOf('septet')}].layers.length > 0`;
  expect(await node('--print', count)).toBe('true\n');
});

test('no exported name has gone or come unnoticed', async () => {
  const list = `for (const path of ${JSON.stringify(subpaths)}) console.log(path + ':', ...Object.keys(await import(path)));`;
  await expect(await node('--input-type=module', '-e', list)).toMatchFileSnapshot('exports.txt');
});

test('the package has the notices of what it bundles', () => {
  const notices = readFileSync(installed('dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of ['@nestjs/core', '@nats-io/transport-node', 'yaml', '@grpc/grpc-js', 'preact'])
    expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
  expect(notices).toContain('Apache License');
});

test('the installed command knows its version', async () => {
  expect(await node(installed('dist/septet.js'), '--version')).toBe(`${installation.version}\n`);
});

test('the installed command runs the demonstration, and writes manifests', async () => {
  expect(await node(installed('dist/septet.js'), 'demo')).toContain('T-CONNECT');
  expect(processesIn(workspace.directory)).toEqual([]);
  expect(await node(installed('dist/septet.js'), 'manifests', 'osi-lan')).toContain('kind: Deployment');
});
