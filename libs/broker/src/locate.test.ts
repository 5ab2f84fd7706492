import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { locateBroker } from './locate.ts';

function machine() {
  const root = mkdtempSync(join(tmpdir(), 'septet-locate-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const install = (path, version) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), `#!/bin/sh\necho nats-server: v${version}\n`, { mode: 0o755 });
    return join(root, path);
  };
  install('septet/nats-server-2.14.0', '2.14.0');
  const environment = { PATH: [join(root, 'old'), join(root, 'bin')].join(delimiter), XDG_CACHE_HOME: root };
  return { install, locate: () => locateBroker(environment, [join(root, 'sbin')]) };
}

test('a nats-server on PATH comes before the system’s, and both before the package’s', async () => {
  const { install, locate } = machine();
  expect(await locate()).toMatch(/nats-server-(2\.14\.0|linux-x64)/);
  const system = install('sbin/nats-server', '2.9.10');
  expect(await locate()).toBe(system);
  const own = install('bin/nats-server', '2.11.3');
  expect(await locate()).toBe(own);
});

test('one that is too old is passed over', async () => {
  const { install, locate } = machine();
  install('old/nats-server', '2.7.2');
  const recent = install('bin/nats-server', '2.10.0');
  expect(await locate()).toBe(recent);
});
