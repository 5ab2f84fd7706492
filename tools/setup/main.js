// Makes a checkout ready to run: installs the packages if any is missing, and builds if the sources have changed.
// --force builds in any case, and --types also writes the declarations, which only the package needs.
// It must work before anything is installed, so it is plain JavaScript and uses only Node.js itself.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));

const SOURCES = ['apps', 'libs', 'proto', 'tools'];
const NOT_BUILT_FROM = /\.test\.ts$|[\\/](testing|generated)[\\/]/;

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Standard output is left to the command that follows. */
function run(failure, program, parameters, options = {}) {
  const { status } = spawnSync(program, parameters, { stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) fail(failure);
}

function checkNode() {
  const needed = readJson('package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(needed, 'en', { numeric: true }) >= 0) return;
  fail(`Septet needs Node.js ${needed} or later, and this is ${process.versions.node}. Install a newer one.`);
}

function isInstalled() {
  const { dependencies, devDependencies } = readJson('package.json');
  const locked = readJson('package-lock.json').packages;
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const manifest = `node_modules/${name}/package.json`;
    return existsSync(manifest) && readJson(manifest).version === locked[`node_modules/${name}`]?.version;
  });
}

function install() {
  console.error('Installing packages…');
  const options = ['--no-save', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  const failure = 'The packages could not be installed. Mend what npm reports above, and try again.';
  run(failure, 'npm', ['install', ...options], { shell: process.platform === 'win32' });
}

function fingerprint() {
  const files = SOURCES.flatMap((top) => readdirSync(top, { recursive: true }).map((name) => join(top, name)));
  // The build holds code that is compiled for one version of Node.js.
  const hash = createHash('sha256').update(process.version);
  for (const path of ['package.json', 'package-lock.json', ...files.sort()]) {
    if (!NOT_BUILT_FROM.test(path) && statSync(path, { throwIfNoEntry: false })?.isFile())
      hash.update(path).update(readFileSync(path));
  }
  return hash.digest('hex');
}

function make(product, tools) {
  const [stamp, sources] = [`dist/${product}.stamp`, fingerprint()];
  if (!process.argv.includes('--force') && existsSync(stamp) && readFileSync(stamp, 'utf8') === sources) return;
  console.error(`Building the ${product}…`);
  for (const tool of tools) run(`${tool} failed.`, process.execPath, ['--import', 'tsx', tool]);
  writeFileSync(stamp, sources);
}

checkNode();
if (!isInstalled()) install();
make('programs', ['tools/generate/main.ts', 'tools/build/main.ts']);
if (process.argv.includes('--types')) make('types', ['tools/build/types.ts']);
