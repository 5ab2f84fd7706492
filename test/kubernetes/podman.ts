// Containers with a network namespace, an image store and a configuration of their own, and without any registry.
import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { judge, lacking } from '../support/judges.ts';

export async function openPodman(context) {
  for (const program of ['podman', 'buildah', 'runc', 'unshare', 'nsenter', 'ip']) judge(context, program);
  if (process.getuid() !== 0) lacking(context, 'containers in a network namespace of their own need root');

  const directory = mkdtempSync(join(tmpdir(), 'septet-pod-'));
  const write = (name, text) => (writeFileSync(join(directory, name), text), join(directory, name));
  const engine = `[engine]
runtime = "runc"
cgroup_manager = "cgroupfs"
events_logger = "none"
tmp_dir = "${directory}/tmp"
[containers]
default_ulimits = ["nofile=4096:4096", "nproc=4096:4096"]
log_driver = "k8s-file"
[network]
network_config_dir = "${directory}/networks"
`;
  const storage = `[storage]\ndriver = "overlay"\ngraphroot = "${directory}/store"\nrunroot = "${directory}/run"\n`;
  const env = {
    ...process.env,
    CONTAINERS_CONF: write('containers.conf', engine),
    CONTAINERS_STORAGE_CONF: write('storage.conf', storage),
  };

  // The namespaces, with every mount in them, last as long as this shell and the containers do.
  const script = 'ip link set lo up && echo && read -r word; podman pod rm --all --force --time 0';
  const keeper = spawn('unshare', ['--net', '--mount', 'sh', '-c', script], { env, stdio: ['pipe', 'pipe', 'ignore'] });
  const closed = once(keeper, 'close');
  context.onTestFinished(async () => {
    keeper.stdin.end();
    await closed;
    rmSync(directory, { recursive: true, force: true });
  }, 120_000);
  const opened = await Promise.race([once(keeper.stdout, 'data').then(() => true), closed.then(() => false)]);
  if (!opened) lacking(context, 'this machine allows no new network namespace');

  const within = (...command) => {
    const entering = ['--target', String(keeper.pid), '--net', '--mount', ...command];
    return promisify(execFile)('nsenter', entering, { env });
  };
  return {
    write,
    podman: async (...parameters) => (await within('podman', ...parameters)).stdout,
    logOf: (name) => within('podman', 'logs', '--tail', '30', name).then(({ stdout, stderr }) => stdout + stderr),
    buildah: (...parameters) => within('buildah', ...parameters),

    /** Makes an image that has nothing but one program of this machine, and its libraries. */
    async importProgram(image, path, name) {
      const root = join(directory, name);
      const copy = (from, to) => cpSync(from, join(root, to), { dereference: true });
      mkdirSync(root);
      copy(path, `/usr/bin/${name}`);
      for (const library of librariesOf(path)) copy(library, library);
      execFileSync('tar', ['-C', root, '-cf', `${root}.tar`, '.']);
      await within('podman', 'import', '--change', 'ENV PATH=/usr/bin', `${root}.tar`, image);
    },
  };
}

function librariesOf(program) {
  try {
    return execFileSync('ldd', [program], { encoding: 'utf8', stdio: 'pipe' }).match(/\/\S+/g) ?? [];
  } catch {
    return [];
  }
}
