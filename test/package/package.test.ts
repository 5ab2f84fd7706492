import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { installation } from '@septet/registry';
import { beforeAll, expect, test } from 'vitest';
import { processesIn, useWorkspace } from '../support/network.ts';

const workspace = useWorkspace();
const installed = (...names) => workspace.path('node_modules', 'septet', ...names);
const subpaths = readdirSync(join(installation.root, 'libs/api/src'))
  .filter((name) => name.endsWith('.ts'))
  .map((name) => (name === 'index.ts' ? 'septet' : `septet/${name.replace('.ts', '')}`));

async function run(program, parameters, cwd = workspace.directory) {
  const outcome = await promisify(execFile)(program, parameters, { cwd, env: workspace.environment }).catch((error) => {
    throw new Error(`${error.message}${error.stdout}`);
  });
  return outcome.stdout;
}
const node = (...parameters) => run(process.execPath, parameters);

// This is what npm would install, without asking a registry: the archive, and the dependencies that it declares.
beforeAll(async () => {
  const archive = await run('npm', ['pack', '--silent', '--pack-destination', workspace.directory], installation.root);
  mkdirSync(installed(), { recursive: true });
  await run('tar', ['-xzf', archive.trim(), '-C', installed(), '--strip-components=1']);
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync(installed('package.json'), 'utf8'));
  for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
    const source = join(installation.root, 'node_modules', name);
    mkdirSync(workspace.path('node_modules', name, '..'), { recursive: true });
    if (existsSync(source)) symlinkSync(realpathSync(source), workspace.path('node_modules', name));
  }
});

test('the example in the manual compiles strictly with every subpath, and prints what the manual says', async () => {
  const manual = readFileSync(installed('docs/library.md'), 'utf8');
  const [, example, printed] = /```ts\n([^]*?)```\s+It prints[^`]*```\n([^]*?)```/.exec(manual);
  const imports = subpaths.map((subpath, index) => `export * as api${index} from '${subpath}';\n`);
  workspace.write('example.mts', `${example}\n${imports.join('')}`);
  const compiler = join(installation.root, 'node_modules/typescript-native/bin/tsc');
  const nodeTypes = ['--types', 'node', '--typeRoots', join(installation.root, 'node_modules/@types')];
  await node(compiler, '--strict', '--module', 'nodenext', '--target', 'es2023', ...nodeTypes, 'example.mts');
  expect(await node('example.mjs')).toBe(printed);
  for (const subpath of subpaths) expect(manual).toContain(`\`${subpath}\``);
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
