import { spawnSync } from 'node:child_process';

/** Says at once what is missing, before any test waits for it. */
export function setup() {
  if (!process.env.SEPTET_IMAGE)
    throw new Error('Set SEPTET_IMAGE to an image of this checkout that the nodes can run.');
  const { error, status, stderr } = spawnSync('kubectl', ['get', 'nodes', '--request-timeout=10s'], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`kubectl reaches no cluster: ${error?.message ?? stderr}`);
}
