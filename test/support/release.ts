// The released build, for tests of what must go on working beside it.
import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { lacking } from './judges.ts';

const COMMIT = '1e30a32';
/** What an installed package has. */
const SHIPPED = ['package.json', 'dist', 'deploy', 'proto'];

const checkout = fileURLToPath(new URL('../..', import.meta.url));
const modules = join(checkout, 'node_modules');
const root = join(modules, '.cache', `septet-${COMMIT}`);

const run = promisify(execFile);

/** Installs the packages that this checkout no longer has, as the release locked them. */
async function installMissing(sources, directory) {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(sources, 'package.json'), 'utf8'));
  const needed = Object.entries({ ...dependencies, ...devDependencies });
  const missing = needed.filter(([name]) => !existsSync(join(modules, name)));
  writeFileSync(join(directory, 'package.json'), JSON.stringify({ dependencies: Object.fromEntries(missing) }));
  cpSync(join(sources, 'package-lock.json'), join(directory, 'package-lock.json'));
  await run('npm', ['install', '--prefer-offline', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd: directory });
}

/**
 * esbuild ignores a tsconfig.json under node_modules, so the build is made elsewhere. It finds this checkout's packages
 * beside its sources, and the rest one directory higher.
 */
async function build() {
  const scratch = mkdtempSync(join(tmpdir(), 'septet-release-'));
  const sources = join(scratch, 'sources');
  const staged = `${root}-${process.pid}`;
  try {
    mkdirSync(sources);
    symlinkSync(modules, join(sources, 'node_modules'));
    await run('git', ['archive', '--output', join(scratch, 'sources.tar'), COMMIT], { cwd: checkout });
    await run('tar', ['-xf', join(scratch, 'sources.tar')], { cwd: sources });
    await installMissing(sources, scratch);
    for (const tool of ['tools/generate/main.ts', 'tools/build/main.ts']) {
      await run(process.execPath, ['--import', 'tsx', tool], { cwd: sources });
    }
    for (const name of SHIPPED) cpSync(join(sources, name), join(staged, name), { recursive: true });
    if (!existsSync(root)) renameSync(staged, root);
  } finally {
    for (const path of [scratch, staged]) rmSync(path, { recursive: true, force: true });
  }
}

/** The programs of the release, which is built on first use: `const { command, launcher } = await release(context)`. */
export async function release(context) {
  if (!existsSync(root)) {
    const { status } = spawnSync('git', ['cat-file', '-e', `${COMMIT}^{commit}`], { cwd: checkout });
    if (status !== 0) return lacking(context, `this clone lacks the released commit ${COMMIT}`);
    await build();
  }
  return { command: join(root, 'dist', 'septet.js'), launcher: join(root, 'dist', 'serve.js') };
}

/** Starts a program of either build in a workspace: `{ child, said, done }`. `said` is all its output so far. */
export function launch({ directory, environment }, program, parameters, { env, input } = {}) {
  const child = spawn(process.execPath, [program, ...parameters], { cwd: directory, env: { ...environment, ...env } });
  const chunks = [];
  const launched = { child, said: '' };
  child.stdout.on('data', (chunk) => chunks.push(chunk));
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (launched.said += chunk));
  child.stdin.on('error', () => undefined);
  if (input) child.stdin.end(input);
  launched.done = once(child, 'close').then(([code]) => ({ code, output: Buffer.concat(chunks) }));
  return launched;
}
