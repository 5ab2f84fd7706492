// What `--namespace` does that needs no cluster to show. test/cluster has the rest.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { resolveTopology } from '@septet/api';
import { networkObjects } from '@septet/kubernetes';
import { expect, onTestFinished, test } from 'vitest';
import { HOSTS, labOf } from '../../apps/cli/src/cluster/testing/lab.ts';
import { createWorkspace, eventually, processesIn } from '../support/network.ts';

const KUBECTL = fileURLToPath(new URL('kubectl.mjs', import.meta.url));
const secret = {
  kind: 'Secret',
  metadata: { name: 'septet' },
  data: { 'nats-password': btoa('pass'), token: btoa('sesame') },
};
const deployed = [...networkObjects(resolveTopology(labOf(HOSTS)), 'septet:1'), secret];

const pod = (name, deployment = 'septet-console') => ({
  kind: 'Pod',
  metadata: { name, labels: { 'app.kubernetes.io/name': deployment } },
  status: { conditions: [{ type: 'Ready', status: 'True' }], containerStatuses: [{ containerID: name }] },
});

/** A workspace whose PATH has only the stand-in, or with no `cluster`, nothing. */
function workspaceWith(cluster) {
  const workspace = createWorkspace();
  onTestFinished(() => workspace.stop());
  workspace.environment.PATH = workspace.path('bin');
  mkdirSync(workspace.path('bin'));
  const become = (state) =>
    renameSync(workspace.write('next.json', JSON.stringify(state)), workspace.path('cluster.json'));
  if (cluster) {
    const script = `#!/bin/sh\nexec "${process.execPath}" "${KUBECTL}" "$@"\n`;
    writeFileSync(workspace.path('bin/kubectl'), script, { mode: 0o755 });
    become(cluster);
  }
  const calls = () =>
    readFileSync(workspace.path('calls.jsonl'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  return { ...workspace, become, calls };
}

test.each([
  [['--namespace', 'lab', 'up'], {}, 2, 'use "septet deploy TOPOLOGY"'],
  [['down'], { SEPTET_NAMESPACE: 'lab' }, 2, 'use "septet undeploy TOPOLOGY"'],
  [['demo', '--namespace', 'lab'], {}, 2, 'on this machine, not in the namespace lab'],
  [['--namespace', '', 'down'], {}, 2, 'Give a name'],
  [['--namespace', 'a;b', 'status'], {}, 2, '"a;b" is not a namespace'],
  [['--context', 'prod', 'status'], {}, 2, 'Add --namespace'],
  [['deploy', 'osi-lan', '--image', 'Septet:1'], {}, 2, '"Septet:1" is not an image'],
  [['deploy', 'osi-lan', '--image', 'septet:1'], {}, 1, 'needs kubectl, which is not on PATH'],
])('septet %j with %j ends with status %i, and touches nothing here', async (parameters, env, code, message) => {
  const workspace = workspaceWith();
  const outcome = await workspace.run(parameters, { env });
  expect(outcome).toMatchObject({ code, stdout: '', stderr: expect.stringContaining(message) });
  expect(existsSync(workspace.path('.septet'))).toBe(false);
});

test.each([
  ['is empty', {}, 'No network is deployed in the namespace lab (context test)'],
  ['is down', { failure: 'Unable to connect to the server: EOF' }, 'The cluster test cannot be reached'],
])('a command on a cluster that %s says so', async (_state, cluster, message) => {
  const outcome = await workspaceWith(cluster).run(['--namespace', 'lab', 'status']);
  expect(outcome).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
});

test('console keeps its address when its pod is replaced or kubectl dies, and prints no secret', async () => {
  const workspace = workspaceWith({ objects: [...deployed, pod('first')] });
  const command = workspace.start(['console', '--namespace', 'lab', '--context', 'a b; c']);
  await command.waitFor(/Ctrl-C/);
  expect(command.stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\n$/);
  const page = async () => (await fetch(command.stdout.trim())).text();
  expect(await page()).toBe('pod/first');

  workspace.become({ objects: [...deployed, pod('second')] });
  await eventually(async () => expect(await page()).toBe('pod/second'));
  const forwardTo = (name) => workspace.calls().findLast(({ parameters }) => parameters.includes(`pod/${name}`));
  await eventually(() => expect(processesIn(workspace.directory)).not.toContain(forwardTo('first').pid));
  process.kill(forwardTo('second').pid, 'SIGKILL');
  await eventually(async () => expect(await page()).toBe('pod/second'));

  expect(forwardTo('second').parameters).toEqual(expect.arrayContaining(['--context=a b; c', '--address=127.0.0.1']));
  command.child.kill('SIGINT');
  expect(await command.done).toMatchObject({ code: 0, stderr: expect.not.stringContaining('sesame') });
  await eventually(() => expect(processesIn(workspace.directory)).toEqual([]));
});

test('a command that is killed leaves no forward', async () => {
  const workspace = workspaceWith({ objects: [...deployed, pod('first')] });
  const command = workspace.start(['--namespace', 'lab', 'console']);
  await command.waitFor(/Ctrl-C/);
  expect(processesIn(workspace.directory).length).toBeGreaterThan(2);
  command.child.kill('SIGKILL');
  await eventually(() => expect(processesIn(workspace.directory)).toEqual([]), 10_000);
});

test('logs --follow takes in a new pod, repeats no line, and leaves no kubectl when it is killed', async () => {
  const line = (name, second) => `[pod/${name}/service] 2026-01-01T00:00:0${second}.000000000Z {"msg":"from ${name}"}`;
  const workspace = workspaceWith({ objects: [...deployed, pod('one', 'q-tcp')], lines: [line('one', 1)] });
  const command = workspace.start(['--namespace', 'lab', 'logs', 'q/tcp', '--follow']);
  await command.waitFor(/q\/tcp: from one/);
  const objects = [...deployed, pod('one', 'q-tcp'), pod('two', 'q-tcp')];
  workspace.become({ objects, lines: [line('one', 1), line('two', 2)] });
  await command.waitFor(/from two/);
  expect(command.stdout.match(/from \w+/g)).toEqual(['from one', 'from two']);
  command.child.kill('SIGKILL');
  await eventually(() => expect(processesIn(workspace.directory)).toEqual([]), 10_000);
});
