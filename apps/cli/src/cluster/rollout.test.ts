import { explain } from '@septet/client/cluster';
import { expect, test } from 'vitest';
import { progressOf } from './rollout.ts';
import { recorded } from './testing/lab.ts';

/** One workload's progress, in what Kubernetes 1.34 listed during two failed rollouts, after a change to its objects. */
function progress(name, change = () => undefined) {
  const objects = JSON.parse(recorded('faults.json')).filter(({ metadata }) => metadata.name.startsWith(name));
  const find = (kind, test = () => true) => objects.find((object) => object.kind === kind && test(object));
  change(find, objects);
  return progressOf(objects)[0];
}

const isPending = ({ status }) => status.phase === 'Pending';

test.each(['p-file', 'septet-nats'])('%s, whose pods are all current and ready, is done', (name) => {
  expect(progress(name)).toMatchObject({ done: true, old: 0, faults: [] });
});

test.each([
  ['alpha-link', 'image', 'septet:missing: failed to pull'],
  ['s-file', 'claim', 's-data: 0/2 nodes are available: pod has unbound immediate PersistentVolumeClaims'],
  ['t-xot', 'crash', 'it exited with status 1'],
])('the pod of %s cannot start because of its %s', (name, cause, detail) => {
  const fault = { subject: expect.stringContaining(`Pod/${name}-`), cause, detail: expect.stringContaining(detail) };
  expect(progress(name)).toMatchObject({ done: false, faults: [fault] });
});

test('a ready pod of the old image is not taken for one of the new', () => {
  expect(progress('alpha-link')).toMatchObject({ ready: 0, old: 1 });
});

test('a rollout is not done before its controller has seen it, nor while an old pod is stopping', () => {
  expect(progress('p-file', (find) => find('Deployment').metadata.generation++).done).toBe(false);
  const linger = (find, objects) => {
    const pod = find('Pod');
    objects.push({ ...pod, metadata: { ...pod.metadata, deletionTimestamp: '2026-01-01T00:00:00Z' } });
  };
  expect(progress('p-file', linger)).toMatchObject({ done: false, ready: 1, old: 1 });
});

test('the faults of an earlier template do not fail the rollout that replaces it', () => {
  const replace = (find) => (find('Deployment').metadata.annotations['deployment.kubernetes.io/revision'] = '1');
  expect(progress('alpha-link', replace)).toMatchObject({ done: false, faults: [] });
});

test('a missing Secret is a fault of configuration, unless the pod has since got as far as its image', () => {
  const faultsAfter = (...reasons) =>
    progress('alpha-link', (find, objects) => {
      const { status, metadata } = find('Pod', isPending);
      status.containerStatuses[0].state = { waiting: { reason: 'ContainerCreating' } };
      const message = 'MountVolume.SetUp failed for volume "secret" : secret "septet" not found';
      objects.push(...reasons.map((reason) => ({ kind: 'Event', involvedObject: metadata, reason, message })));
    }).faults;
  expect(faultsAfter('FailedMount')).toMatchObject([{ cause: 'configuration' }]);
  expect(faultsAfter('FailedMount', 'Pulling')).toEqual([]);
});

test("kubectl's complaint loses its log lines and gains a next step", () => {
  const noise = 'E0101 00:00:00.000000 1 memcache.go:265] "Unhandled Error"\n';
  const refused = 'The connection to the server 127.0.0.1:1 was refused - did you specify the right host or port?';
  expect(explain(`${noise}${noise}${refused}\n`, { context: 'lab' })).toMatchObject({
    reason: 'Unreachable',
    message: `The cluster lab cannot be reached:\n${refused}\nCheck KUBECONFIG and --context.`,
  });
});
