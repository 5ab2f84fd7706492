import { resolveTopology } from '@septet/api';
import { networkObjects } from '@septet/kubernetes';
import { expect, test } from 'vitest';
import { takeOverPatch } from './apply.ts';
import { differences, formatChanges } from './difference.ts';
import { HOSTS, labOf } from './testing/lab.ts';

const deployments = (image) =>
  networkObjects(resolveTopology(labOf({ r: HOSTS.r })), image).filter(({ kind }) => kind === 'Deployment');

test('a new image is told once, below the Deployments that take it', () => {
  const [before, after] = [deployments('septet:1'), deployments('septet:2')];
  const changes = after.map((object, at) => ({ action: 'change', object, details: differences(before[at], object) }));
  expect(formatChanges(changes).split('\n')).toEqual([
    '~ Deployment/r-transport',
    '~ Deployment/r-tcp',
    '~ Deployment/septet-gateway',
    '~ Deployment/septet-console',
    '    containers.service.image: "septet:1" -> "septet:2"',
  ]);
});

test("a plan's text is not shown, since it may hold a password, and the cluster's own fields are no difference", () => {
  const plan = (text, more) => ({ kind: 'ConfigMap', metadata: { name: 'a', ...more }, data: { 'plan.yaml': text } });
  expect(differences(plan('password: a', { resourceVersion: '1' }), plan('password: b'))).toEqual([
    'data.plan.yaml: changed',
  ]);
});

test('a takeover claims the fields that were applied by hand, but for the replica count', () => {
  const byHand = {
    manager: 'kubectl-client-side-apply',
    operation: 'Update',
    fieldsV1: { 'f:spec': { 'f:replicas': {} } },
  };
  const patchFor = (...managedFields) => takeOverPatch({ metadata: { managedFields } });
  expect(patchFor({ manager: 'kube-controller-manager' }, byHand)).toEqual([
    { op: 'test', path: '/metadata/managedFields/1/manager', value: 'kubectl-client-side-apply' },
    { op: 'replace', path: '/metadata/managedFields/1/manager', value: 'septet' },
    { op: 'replace', path: '/metadata/managedFields/1/operation', value: 'Apply' },
    { op: 'remove', path: '/metadata/managedFields/1/fieldsV1/f:spec/f:replicas' },
  ]);
  expect(patchFor({ manager: 'septet', operation: 'Apply' }, byHand)).toBeUndefined();
  const scaled = { manager: 'kubectl', operation: 'Update', subresource: 'scale', fieldsV1: byHand.fieldsV1 };
  expect(patchFor(scaled, byHand)[0].path).toBe('/metadata/managedFields/1/manager');
});
