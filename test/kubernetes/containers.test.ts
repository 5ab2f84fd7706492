import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { locateBroker } from '@septet/broker';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { installation } from '../../apps/cli/src/network/index.ts';
import { eventually } from '../support/network.ts';
import { openPodman } from './podman.ts';
import { KUBERNETES, kustomize } from './render.ts';

/** It starts like a number with a unit, which nats-server's configuration must not take it for. */
const PASSWORD = `12e${randomBytes(16).toString('hex')}`;

/**
 * Podman has no controllers and no Services, and finds a pod by its name. So each replica becomes a Pod, named as
 * Kubernetes's DNS would name it, and `$(PASSWORD)` is expanded as a kubelet would expand it. Container ports are
 * left out, as podman would publish them all on one host, and so are liveness probes, which it runs through systemd.
 */
function forPodman(objects) {
  const podsOf = ({ kind, metadata: { name }, spec: { replicas = 1, template, serviceName, volumeClaimTemplates } }) =>
    Array.from({ length: replicas }, (_, ordinal) => {
      // Podman gives all pods the same emptyDir if its name is the same, and each broker needs a store of its own.
      const claimed = (volumeClaimTemplates ?? []).map(({ metadata }) => metadata.name);
      const volumeOf = (volume) => (claimed.includes(volume) ? `${volume}-${name}-${ordinal}` : volume);
      const claims = claimed.map((volume) => ({ name: volumeOf(volume), emptyDir: {} }));
      const own = kind === 'StatefulSet' ? `${name}-${ordinal}.${serviceName}` : ordinal ? `${name}-${ordinal}` : name;
      const containers = template.spec.containers.map(({ ports, livenessProbe, ...container }) => ({
        ...container,
        volumeMounts: container.volumeMounts?.map((mount) => ({ ...mount, name: volumeOf(mount.name) })),
      }));
      const spec = {
        ...template.spec,
        restartPolicy: 'Never',
        containers,
        volumes: [...template.spec.volumes, ...claims],
      };
      return { apiVersion: 'v1', kind: 'Pod', metadata: { ...template.metadata, name: own }, spec };
    });
  const ofKind = (...kinds) => kinds.flatMap((kind) => objects.filter((object) => object.kind === kind));
  return [...ofKind('ConfigMap', 'PersistentVolumeClaim'), ...ofKind('StatefulSet', 'Deployment').flatMap(podsOf)]
    .map((object) => stringify(object, { compat: 'yaml-1.1', lineWidth: 0 }).replaceAll('$(PASSWORD)', PASSWORD))
    .join('---\n');
}

test('the rendered osi-lan, with two transport replicas, copies a file', { timeout: 400_000 }, async (context) => {
  const objects = kustomize(context, join(KUBERNETES, 'overlays/osi-lan-scaled'));
  const imageOf = (kind) => objects.find((each) => each.kind === kind).spec.template.spec.containers[0].image;
  const { podman, logOf, buildah, importProgram, write } = await openPodman(context);
  await Promise.all([
    importProgram(`localhost/${imageOf('StatefulSet')}`, await locateBroker(), 'nats-server'),
    importProgram('localhost/node', process.execPath, 'node'),
  ]);
  const { root } = installation;
  const recipe = ['--build-arg', 'BASE=localhost/node', '--file', join(root, 'deploy/Containerfile'), root];
  await buildah('bud', '--isolation', 'chroot', '--pull-never', '--tag', imageOf('Deployment'), ...recipe);

  const secret = { 'nats-password': btoa(PASSWORD), token: btoa(randomBytes(16).toString('hex')) };
  await podman('secret', 'create', 'septet', write('secret.json', JSON.stringify(secret)));
  await podman('network', 'create', 'lab');
  // Podman empties and rewrites a ConfigMap's files for each pod that it makes, so none may start before all are made.
  await podman('play', 'kube', '--start=false', '--network', 'lab', write('lab.yaml', forPodman(objects)));
  const pods = await podman('pod', 'ps', '--sort', 'name', '--format', '{{.Name}}');
  const [brokers, others] = [/^septet-nats.*/gm, /^(?!septet-nats).+/gm].map((names) => pods.match(names));
  await podman('pod', 'start', ...brokers, ...others);

  const node = (pod, ...parameters) => podman('exec', `${pod}-service`, 'node', ...parameters);
  const septet = (...parameters) => node('septet-gateway', 'dist/septet.js', ...parameters);
  await eventually(async () => {
    const { services } = JSON.parse(await septet('status', '--json'));
    const ready = services.map(({ layer, replicas }) => [layer, replicas.filter((replica) => replica.ready).length]);
    expect(ready).toEqual(services.map(({ layer }) => [layer, layer === 'transport' ? 2 : 1]));
  }, 120_000).catch(async (cause) => {
    const logs = ['alpha-transport-service', ...brokers.map((pod) => `${pod}-nats`)].map(logOf);
    throw new Error(`The services did not become ready:\n${(await Promise.all(logs)).join('\n')}`, { cause });
  });

  const digestOf = (pod, path) => node(pod, '-p', `require('crypto').hash('sha256', fs.readFileSync('${path}'))`);
  await node('septet-gateway', '-e', "fs.writeFileSync('/tmp/sent', require('crypto').randomBytes(1 << 20))");
  await septet('copy', '/tmp/sent', 'beta:arrived');
  const sent = await digestOf('septet-gateway', '/tmp/sent');
  expect(await digestOf('beta-file', '/data/beta/files/arrived')).toBe(sent);
  const spans = JSON.parse(await septet('trace', '--json'));
  expect(spans).toContainEqual(expect.objectContaining({ host: 'beta', layer: 'transport' }));

  const readiness = "fetch('http://127.0.0.1:9464/readyz').then(({ status }) => console.log(status, process.getuid()))";
  expect(await node('alpha-transport', '-e', readiness)).toBe('200 1000\n');
  await expect(node('alpha-transport', '-e', "fs.writeFileSync('/app/x', '')")).rejects.toThrow('EROFS');

  await podman('stop', '--time', '60', 'alpha-transport-service');
  expect(await podman('wait', 'alpha-transport-service')).toBe('0\n');
  await septet('copy', 'beta:arrived', '/tmp/returned');
  expect(await digestOf('septet-gateway', '/tmp/returned')).toBe(sent);
});
