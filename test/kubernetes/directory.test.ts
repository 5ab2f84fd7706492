// What "septet manifests --out" does to a directory that it has written before.
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useWorkspace } from '../support/network.ts';
import { kustomize } from './render.ts';

const workspace = useWorkspace();

const write = (out, ...more) => workspace.run(['manifests', 'osi-lan', '--out', out, ...more]);
const overlayOf = (out) => `${out}/overlays/osi-lan/kustomization.yaml`;
const read = (path) => readFileSync(workspace.path(path), 'utf8');
const append = (path, text) => appendFileSync(workspace.path(path), text);

function pods(context, out) {
  const workloads = kustomize(context, workspace.path(out, 'overlays/osi-lan')).filter(({ spec }) => spec?.template);
  return Object.fromEntries(workloads.map(({ metadata, spec }) => [metadata.name, spec.template]));
}

test("a new image replaces the overlay's, and the rest of it stays", async (context) => {
  await write('image', '--image', 'septet:old');
  append(overlayOf('image'), '# mine\ncommonAnnotations: { team: mine }\n');
  // Unquoted, the last two tags would be a number and a boolean.
  for (const image of [`host:5000/septet@sha256:${'0'.repeat(64)}`, 'other/septet:1.10', 'septet:no']) {
    expect(await write('image', '--image', image)).toMatchObject({ code: 0 });
    const { metadata, spec } = pods(context, 'image')['alpha-file'];
    expect([spec.containers[0].image, metadata.annotations.team]).toEqual([image, 'mine']);
  }
  const before = read(overlayOf('image'));
  expect(before).toContain('# mine');
  expect(await write('image')).toMatchObject({ code: 0, stderr: expect.stringContaining('keeps its image') });
  expect(read(overlayOf('image'))).toBe(before);
});

test("an operator's own file is never replaced", async () => {
  await write('mine');
  workspace.write('mine/components/tracing/jaeger.yaml', '# mine\n');
  expect([(await write('mine')).code, read('mine/components/tracing/jaeger.yaml')]).toEqual([0, '# mine\n']);
  workspace.write(overlayOf('mine'), 'images: [');
  const broken = await write('mine', '--image', 'septet:new');
  expect(broken).toMatchObject({ code: 1, stderr: expect.stringContaining('it is not a kustomization') });
  workspace.write('mine/components/common/nats.yaml', '# mine\n');
  expect(await write('mine')).toMatchObject({ code: 1, stderr: expect.stringContaining('nats.yaml was not written') });
});

test('the file of a host that has gone is removed', async () => {
  for (const host of ['first', 'second']) {
    const topology = `name: lab\nhosts:\n  ${host}: { stack: [{ layer: link, over: lan }] }\nmedia: { lan: {} }\n`;
    await workspace.septet('manifests', workspace.write('lab.yaml', topology), '--out', 'hosts');
  }
  const exists = (host) => existsSync(workspace.path(`hosts/bases/lab/${host}.services.yaml`));
  expect(['first', 'second'].map(exists)).toEqual([false, true]);
});

test("a change to the settings or to the broker's configuration replaces the pods that read it", async (context) => {
  await write('change');
  let before = pods(context, 'change');
  const replaced = () => {
    const [earlier, now] = [before, (before = pods(context, 'change'))];
    return Object.keys(now).filter((name) => JSON.stringify(now[name]) !== JSON.stringify(earlier[name]));
  };
  const merged = '{ name: septet-settings, behavior: merge, literals: [SEPTET_LOG_LEVEL=debug] }';
  append(overlayOf('change'), `configMapGenerator: [${merged}]\n`);
  expect(replaced()).toEqual(Object.keys(before).filter((name) => name !== 'septet-nats'));
  append('change/components/common/nats.conf', 'debug: true\n');
  expect(replaced()).toEqual(['septet-nats']);

  append(overlayOf('change'), 'components: [../../components/tracing]\n');
  expect(replaced()).toEqual(expect.arrayContaining(['septet-collector', 'septet-jaeger', 'alpha-file']));
});
