import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useWorkspace } from '../support/network.ts';

const workspace = useWorkspace();
const apart = readFileSync(new URL('../../deploy/topologies/osi-internet.yaml', import.meta.url), 'utf8').replace(
  'maxPduSize: 1024',
  'forward: false',
);
const WARNING = /apart\.yaml:\d+: warning: host "beta": file: it cannot reach host "alpha"\.\n.*forwards\.\n/;

test('check, up and manifests warn of hosts that cannot meet, and a copy between them says so', async () => {
  const file = workspace.write('apart.yaml', apart);
  const warned = { code: 0, stderr: expect.stringMatching(WARNING) };
  const checked = await workspace.run(['check', file, '--json']);
  expect(checked).toMatchObject(warned);
  expect(JSON.parse(checked.stdout).warnings).toEqual([
    { file, line: 22, message: expect.stringMatching(/cannot reach/) },
  ]);
  expect(await workspace.run(['manifests', file])).toMatchObject(warned);
  expect(await workspace.run(['up', file, '--packed', '--detach'])).toMatchObject(warned);
  const copied = await workspace.run(['copy', file, 'beta:']);
  expect(copied).toMatchObject({ code: 1, stderr: expect.stringMatching(/No route leads from here to beta/) });
  await workspace.septet('down');
});
