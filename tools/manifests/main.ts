// Writes every example of deploy/topologies/ into deploy/kubernetes/, or into the directory that is named.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const target = resolve(process.argv[2] ?? join(root, 'deploy/kubernetes'));

// An overlay that is named like a base was generated with it. The others are written by hand.
const bases = join(target, 'bases');
for (const name of existsSync(bases) ? readdirSync(bases) : []) {
  for (const kind of ['bases', 'overlays']) rmSync(join(target, kind, name), { recursive: true, force: true });
}
for (const file of readdirSync(join(root, 'deploy/topologies')).filter((name) => name.endsWith('.yaml'))) {
  const command = [join(root, 'dist/septet.js'), 'manifests', basename(file, '.yaml'), '--out', target];
  execFileSync(process.execPath, command, { stdio: 'inherit' });
}
