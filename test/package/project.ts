import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { installation } from '@septet/registry';
import { beforeAll } from 'vitest';
import { useWorkspace } from '../support/network.ts';

/** An empty project that has installed the package's archive. */
export function useProject() {
  const workspace = useWorkspace();
  const installed = (...names) => workspace.path('node_modules', 'septet', ...names);

  async function run(program, parameters, cwd = workspace.directory) {
    const outcome = await promisify(execFile)(program, parameters, { cwd, env: workspace.environment }).catch(
      (error) => {
        throw new Error(`${error.message}${error.stdout}`);
      },
    );
    return outcome.stdout;
  }
  const node = (...parameters) => run(process.execPath, parameters);

  /** Does what `npm install NAME` would, without asking a registry. */
  function install(name) {
    mkdirSync(workspace.path('node_modules', name, '..'), { recursive: true });
    symlinkSync(realpathSync(join(installation.root, 'node_modules', name)), workspace.path('node_modules', name));
  }

  beforeAll(async () => {
    const archive = await run(
      'npm',
      ['pack', '--silent', '--pack-destination', workspace.directory],
      installation.root,
    );
    mkdirSync(installed(), { recursive: true });
    await run('tar', ['-xzf', archive.trim(), '-C', installed(), '--strip-components=1']);
    Object.keys(JSON.parse(readFileSync(installed('package.json'), 'utf8')).dependencies).forEach(install);
  });

  const compiler = join(installation.root, 'node_modules/typescript-native/bin/tsc');
  return { workspace, installed, install, node, tsc: (...parameters) => node(compiler, ...parameters) };
}
