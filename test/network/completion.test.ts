import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync } from 'node:fs';
import { installation } from '@septet/registry';
import { beforeAll, expect, test } from 'vitest';
import { useNetwork } from '../support/network.ts';

const network = useNetwork('rfc1006');
beforeAll(async () => {
  chmodSync(network.write('septet', `#!/bin/sh\nexec "${process.execPath}" "${installation.command}" "$@"\n`), 0o755);
  network.write('script', await network.septet('completion', 'bash'));
});

/** What bash would offer at the end of a line. */
function offered(line) {
  const press = `source script; COMP_LINE=$1 COMP_POINT=\${#1}; read -ra COMP_WORDS <<< "$1"; COMP_CWORD=1
    _septet_completion; printf '%s\\n' "\${COMPREPLY[@]}"`;
  const env = { ...network.environment, PATH: `${network.directory}:${process.env.PATH}` };
  return execFileSync('bash', ['-c', press, 'bash', line], { cwd: network.directory, env, encoding: 'utf8' })
    .split('\n')
    .filter(Boolean);
}

test.each([
  ['septet de', ['deploy', 'delete', 'decode', 'demo']],
  ['septet pocsag e', ['encode']],
  ['septet --namespace lab decode --st', ['--stack']],
  ['septet up --packed osi-u', ['osi-udp-alpha', 'osi-udp-beta']],
  ['septet scale alpha/t', ['alpha/transport', 'alpha/tcp']],
  ['septet completion z', ['zsh']],
  ['septet decode ', []],
])('"%s" is completed', (line, wanted) => {
  expect(offered(line).toSorted()).toEqual(wanted.toSorted());
});

test('a topology that has only been typed runs no plug-in', () => {
  network.write('plugin.mjs', "import { writeFileSync } from 'node:fs'; writeFileSync('ran', '');");
  network.write('lab.yaml', 'plugins: [./plugin.mjs]\n');
  expect(offered('septet --topology lab.yaml stat')).toEqual(['status']);
  expect(existsSync(network.path('ran'))).toBe(false);
});
