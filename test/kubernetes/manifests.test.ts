import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { resolveTopology } from '@septet/api';
import { deployedNetwork, NETWORK_PLAN, networkObjects } from '@septet/kubernetes';
import { installation } from '@septet/registry';
import { expect, test } from 'vitest';
import { readPlan } from '../../libs/platform/runtime/src/process/plan-file.ts';
import { useWorkspace } from '../support/network.ts';
import { KUBERNETES, kustomize, objectsIn } from './render.ts';

const workspace = useWorkspace();

/** `no` and `y` are booleans to Kubernetes, and a port below 1024 needs leave. */
const AWKWARD = `hosts:
  no: { stack: [{ layer: transport, replicas: 2 }, clnp, { layer: link, over: y }] }
media:
  y: { udp: { listen: "0.0.0.0:102", peer: "peer:102" } }
`;

/** The validator of the Kubernetes schemas lets unknown fields pass, so this also notes which fields it never reads. */
async function validateStrictly(object) {
  const module = `kubernetes-models/${object.apiVersion}/${object.kind}`;
  const { [object.kind]: model } = await import(module);
  const unread = new Set();
  const watch = (value, path) => {
    if (typeof value !== 'object' || value === null) return value;
    const children = Object.entries(value).map(([key, child]) => [key, watch(child, `${path}.${key}`)]);
    for (const [key] of children) unread.add(`${path}.${key}`);
    const copy = Array.isArray(value) ? children.map(([, child]) => child) : Object.fromEntries(children);
    return new Proxy(copy, { get: (target, key) => (unread.delete(`${path}.${String(key)}`), target[key]) });
  };
  model.prototype.validate.call(watch(object, `${object.kind}/${object.metadata.name}`));
  if (unread.size > 0) throw new Error(`Unknown fields: ${[...unread].join(', ')}`);
}

const ofKind = (objects, ...kinds) => objects.filter(({ kind }) => kinds.includes(kind));
const namesOf = (objects, kind) => ofKind(objects, kind).map(({ metadata }) => metadata.name);
const byName = (objects) => Object.fromEntries(objects.map((each) => [`${each.kind}/${each.metadata.name}`, each]));

/** What the schemas cannot say: names are legal, references lead somewhere, and pods meet the restricted standard. */
function checkConsistency(objects) {
  expect(Object.keys(byName(objects))).toHaveLength(objects.length);
  for (const { metadata } of objects) expect(metadata.name).toMatch(/^[a-z]([a-z0-9-]{0,61}[a-z0-9])?$/);
  const workloads = ofKind(objects, 'Deployment', 'StatefulSet');
  for (const { spec } of workloads) {
    const pod = spec.template.spec;
    expect(spec.template.metadata.labels).toMatchObject(spec.selector.matchLabels);
    expect(pod.securityContext).toMatchObject({ runAsNonRoot: true, seccompProfile: { type: 'RuntimeDefault' } });
    const volumes = [...(pod.volumes ?? []), ...(spec.volumeClaimTemplates ?? []).map(({ metadata }) => metadata)];
    for (const { configMap, persistentVolumeClaim: claim, emptyDir } of volumes) {
      expect(emptyDir, 'a plain drain refuses it').toBeUndefined();
      if (configMap) expect(namesOf(objects, 'ConfigMap')).toContain(configMap.name);
      if (claim) expect(namesOf(objects, 'PersistentVolumeClaim')).toContain(claim.claimName);
    }
    for (const { securityContext, readinessProbe, resources, volumeMounts = [], ports = [] } of pod.containers) {
      expect(securityContext).toMatchObject({ readOnlyRootFilesystem: true, allowPrivilegeEscalation: false });
      expect([readinessProbe, resources.limits.memory]).not.toContain(undefined);
      for (const { name } of volumeMounts) expect(volumes.map((volume) => volume.name)).toContain(name);
      for (const { name } of ports) expect(name).toMatch(/^[a-z]([a-z0-9-]{0,13}[a-z0-9])?$/);
    }
  }
  const podLabels = workloads.map(({ spec }) => spec.template.metadata.labels);
  for (const { spec } of ofKind(objects, 'Service', 'PodDisruptionBudget')) {
    expect(podLabels).toContainEqual(expect.objectContaining(spec.selector.matchLabels ?? spec.selector));
  }
  for (const { spec } of ofKind(objects, 'HorizontalPodAutoscaler')) {
    expect(namesOf(objects, 'Deployment')).toContain(spec.scaleTargetRef.name);
  }
}

test('the strict validation refuses a misplaced field and a wrong type', async () => {
  const budget = (spec) => ({ apiVersion: 'policy/v1', kind: 'PodDisruptionBudget', metadata: { name: 'a' }, spec });
  await validateStrictly(budget({ selector: { matchLabels: { any: 'label' } } }));
  await expect(validateStrictly(budget({ selector: { any: 'label' } }))).rejects.toThrow('spec.selector.any');
  await expect(validateStrictly(budget({ selector: { matchLabels: { any: true } } }))).rejects.toThrow('string');
});

test.for(readdirSync(join(KUBERNETES, 'overlays')))('the overlay %s renders, and is valid', async (name, context) => {
  const objects = kustomize(context, join(KUBERNETES, 'overlays', name));
  for (const object of objects) await validateStrictly(object);
  checkConsistency(objects);
  const unlabelled = objects.filter(({ metadata }) => metadata.labels?.['app.kubernetes.io/part-of'] !== 'septet');
  expect(unlabelled.map(({ kind }) => kind)).toEqual(['Namespace']);
  const [namespace] = namesOf(objects, 'Namespace');
  expect(objects.filter(({ metadata }) => metadata.namespace !== namespace)).toHaveLength(1);
});

test.for(['osi-lan', 'lab.yaml'])('the base of %s renders to what the command prints', async (topology, context) => {
  workspace.write('lab.yaml', AWKWARD);
  const printed = objectsIn(await workspace.septet('manifests', topology, '--image', 'septet'));
  const overlay = await workspace.septet('manifests', topology, '--out', 'out');
  const rendered = kustomize(context, workspace.path(overlay.trim().replace('overlays', 'bases')));
  const unhashed = JSON.stringify(rendered).replaceAll(/"(septet-settings|septet-nats)-\w{10}"/g, '"$1"');
  expect(byName(printed)).toEqual(byName(JSON.parse(unhashed)));
  for (const object of printed) await validateStrictly(object);
  checkConsistency(printed);
});

test('a layer that scales gets an autoscaler and a budget, and one that listens gets a Service', async () => {
  const objects = byName(objectsIn(await workspace.septet('manifests', workspace.write('lab.yaml', AWKWARD))));
  expect(objects['HorizontalPodAutoscaler/no-transport'].spec.minReplicas).toBe(2);
  expect(Object.keys(objects)).toContain('PodDisruptionBudget/no-transport');
  expect(Object.keys(objects)).not.toContain('HorizontalPodAutoscaler/no-link');
  expect(objects['Service/y-medium'].spec.ports).toEqual([{ name: 'frames', port: 102, protocol: 'UDP' }]);
  expect(objects['Deployment/y-medium'].spec.template.spec.securityContext.sysctls[0].value).toBe('102');
});

test('applying again undoes neither an autoscaler nor a scale, unless the topology names a count', async () => {
  const topology = workspace.write('lab.yaml', AWKWARD.replace('over: y', 'over: y, replicas: 2'));
  const objects = byName(objectsIn(await workspace.septet('manifests', topology)));
  expect(objects['Deployment/no-transport'].spec).not.toHaveProperty('replicas');
  expect(objects['HorizontalPodAutoscaler/no-clnp'].spec).not.toHaveProperty('minReplicas');
  expect(objects['Deployment/no-link'].spec.replicas).toBe(2);
});

test('a pod behind a Service listens as a standby, and until it has been taken out', async () => {
  const objects = byName(objectsIn(await workspace.septet('manifests', workspace.write('lab.yaml', AWKWARD))));
  const containerOf = (name) => objects[name].spec.template.spec.containers[0];
  expect(containerOf('Deployment/y-medium').env).toContainEqual({ name: 'SEPTET_STANDBY_LISTENS', value: 'true' });
  for (const name of ['Deployment/y-medium', 'Deployment/septet-gateway', 'StatefulSet/septet-nats']) {
    expect(containerOf(name).lifecycle.preStop).toBeDefined();
  }
});

test('a broker has a route to each other member for each password, and none to itself', async () => {
  const objects = byName(objectsIn(await workspace.septet('manifests', 'osi-lan')));
  const [program, ...parameters] = objects['StatefulSet/septet-nats'].spec.template.spec.containers[0].command;
  chmodSync(workspace.write('nats-server', '#!/bin/sh\necho "$ROUTES"\n'), 0o755);
  const routes = (passwords) => {
    const env = { PATH: `${workspace.directory}:${process.env.PATH}`, POD_NAME: 'septet-nats-1', ...passwords };
    return JSON.parse(execFileSync(program, parameters, { env, encoding: 'utf8' }));
  };
  const others = (password) => [0, 2].map((to) => `nats://route:${password}@septet-nats-${to}.septet-nats:6222`);
  expect(routes({ PASSWORD: 'new' })).toEqual(others('new'));
  expect(routes({ PASSWORD: 'new', OTHER_PASSWORD: 'old' })).toEqual([...others('new'), ...others('old')]);
});

test('the plan of 200 hosts fits the annotation of "kubectl apply", and is read back whole', async () => {
  const stack = '[transport, clnp, { layer: link, over: lan }]';
  const hosts = Array.from({ length: 200 }, (_, index) => `  h${index}: { stack: ${stack} }\n`);
  const plan = resolveTopology(`hosts:\n${hosts.join('')}media: { lan: {} }\n`, { file: 'large.yaml' });
  const objects = networkObjects(plan, 'septet');
  expect(Math.max(...objects.map((object) => JSON.stringify(object).length))).toBeLessThan(256 * 1024);

  const { [`ConfigMap/${NETWORK_PLAN}`]: map, [`Deployment/${NETWORK_PLAN}`]: gateway } = byName(objects);
  expect(JSON.stringify(deployedNetwork(map))).toBe(JSON.stringify(plan));
  const file = basename(gateway.spec.template.spec.containers[0].env.find(({ name }) => name === 'SEPTET_PLAN').value);
  const own = await readPlan(workspace.write(file, Buffer.from(map.binaryData[file], 'base64')));
  expect(own.config.network.hosts).toHaveLength(200);
});

test('deploy/kubernetes is what "npm run manifests" writes', () => {
  const fresh = workspace.path('fresh');
  cpSync(KUBERNETES, fresh, { recursive: true });
  execFileSync(process.execPath, ['--import', 'tsx', 'tools/manifests/main.ts', fresh], { cwd: installation.root });
  const contents = (directory) =>
    Object.fromEntries(
      readdirSync(directory, { recursive: true })
        .filter((name) => statSync(join(directory, name)).isFile())
        .map((name) => [name, readFileSync(join(directory, name), 'utf8')]),
    );
  const [committed, wanted] = [contents(KUBERNETES), contents(fresh)];
  const drifted = Object.keys({ ...committed, ...wanted }).filter((name) => committed[name] !== wanted[name]);
  expect(drifted, 'run "npm run manifests" and commit the result').toEqual([]);
});
