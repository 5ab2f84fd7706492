import type { NetworkPlan } from '@septet/topology';
import { isMap, isSeq } from 'yaml';
import { BROKER, BROKER_CONFIGURATION, BROKER_FILE, brokerObjects } from './broker.ts';
import { GENERATED_MARK, LABEL, namespaceOf, OWN_LABELS } from './conventions.ts';
import { checkedObjects, namespaceObject } from './manifests.ts';
import { commonPatch, SETTINGS, settings } from './pod.ts';
import { sharedPolicies } from './policies.ts';
import { collectorObjects, jaegerObjects, tracingPatch } from './tracing.ts';
import { manifestText, OPTIONS, parseEdited } from './yaml.ts';

export interface KustomizeFile {
  /** With `/` between its parts. */
  readonly path: string;
  readonly text: string;
  /** The network works with a file of the operator's in its place, so one that lacks the mark is left alone. */
  readonly editable: boolean;
}

const KUSTOMIZATION = { apiVersion: 'kustomize.config.k8s.io/v1beta1', kind: 'Kustomization' };
const COMPONENT = { apiVersion: 'kustomize.config.k8s.io/v1alpha1', kind: 'Component' };
const EVERY_SERVICE = {
  path: 'every-service.yaml',
  target: { kind: 'Deployment', labelSelector: `${LABEL.component}=service` },
};
const IMAGE_NAME = 'septet';

function generated(path: string, about: string, content: readonly object[] | string): KustomizeFile {
  const text = typeof content === 'string' ? content : manifestText(content);
  return { path, text: `${GENERATED_MARK} ${about}\n${text}`, editable: false };
}

/**
 * A network as a Kustomize base and an overlay. What all networks and all their pods have in common is written once,
 * in a component, so that a base shows only the wiring.
 */
export function kustomizeFiles(network: NetworkPlan, image: string): KustomizeFile[] {
  const { name } = network;
  // A host may be called "kustomization", but has no dot in its name.
  const hosts = Array.from(checkedObjects(network), ([host, objects]) => ({ file: `${host}.services.yaml`, objects }));
  const base = {
    ...KUSTOMIZATION,
    resources: hosts.map(({ file }) => file),
    components: ['../../components/common'],
    labels: [{ pairs: OWN_LABELS }],
  };
  return [
    ...commonFiles(),
    ...tracingFiles(),
    generated(`bases/${name}/kustomization.yaml`, `The network ${name}.`, [base]),
    ...hosts.map(({ file, objects }) =>
      generated(`bases/${name}/${file}`, 'components/common completes each Deployment.', objects),
    ),
    ...overlayFiles(network, image),
  ];
}

function commonFiles(): KustomizeFile[] {
  const component = {
    ...COMPONENT,
    resources: ['network-policies.yaml', 'nats.yaml'],
    // Kustomize names these after their content, with an overlay's patches, so that any change to them rolls the pods.
    configMapGenerator: [
      { name: SETTINGS, literals: Object.entries(settings()).map(([name, value]) => `${name}=${value}`) },
      { name: BROKER, files: [BROKER_FILE] },
    ],
    patches: [EVERY_SERVICE],
  };
  const at = (file: string): string => `components/common/${file}`;
  return [
    generated(at('kustomization.yaml'), 'What every network has, and the environment of every service.', [component]),
    generated(at('network-policies.yaml'), 'The first closes all, and each other opens one way.', sharedPolicies()),
    generated(at('nats.yaml'), 'The broker.', brokerObjects()),
    { path: at(BROKER_FILE), text: BROKER_CONFIGURATION, editable: false },
    generated(at(EVERY_SERVICE.path), 'A patch for the Deployment of every service.', [commonPatch(IMAGE_NAME)]),
  ];
}

function tracingFiles(): KustomizeFile[] {
  const component = { ...COMPONENT, resources: ['collector.yaml', 'jaeger.yaml'], patches: [EVERY_SERVICE] };
  const at = (file: string): string => `components/tracing/${file}`;
  return [
    generated(at('kustomization.yaml'), 'Sends every span to Jaeger, as well as to the console.', [component]),
    generated(at('collector.yaml'), 'An OpenTelemetry Collector.', collectorObjects()),
    generated(at('jaeger.yaml'), 'Its page has no login: reach it with kubectl port-forward.', jaegerObjects()),
    generated(at(EVERY_SERVICE.path), 'A patch for the Deployment of every service.', [tracingPatch()]),
  ].map((file) => ({ ...file, editable: true }));
}

function imageRule(image: string): Record<string, string | undefined> {
  const [, newName, newTag, digest] = /^(.+?)(?::([\w.-]+))?(?:@(.+))?$/.exec(image) ?? [];
  return { name: IMAGE_NAME, newName, newTag, digest };
}

function overlayFiles(network: NetworkPlan, image: string): KustomizeFile[] {
  const namespace = namespaceOf(network);
  const overlay = {
    ...KUSTOMIZATION,
    namespace,
    resources: ['namespace.yaml', `../../bases/${network.name}`],
    images: [imageRule(image)],
  };
  const files = { 'kustomization.yaml': overlay, 'namespace.yaml': namespaceObject(namespace) };
  return Object.entries(files).map(([file, object]) => ({
    path: `overlays/${network.name}/${file}`,
    text: manifestText([object]),
    editable: true,
  }));
}

/** An overlay's kustomization with another image, and all else as the operator left it. Nothing, if it is not one. */
export function withImage(kustomization: string, image: string): string | undefined {
  const document = parseEdited('kustomization.yaml', kustomization, { compat: 'yaml-1.1' });
  if (document.errors.length > 0 || !isMap(document.contents)) return undefined;
  const images = document.get('images') ?? document.createNode([]);
  if (!isSeq(images)) return undefined;
  const rule = images.items.filter(isMap).find((item) => item.get('name') === IMAGE_NAME);
  for (const [key, value] of Object.entries(imageRule(image))) {
    if (value === undefined) rule?.delete(key);
    else rule?.set(key, value);
  }
  if (!rule) images.add(document.createNode(imageRule(image)));
  document.set('images', images);
  return document.toString(OPTIONS);
}
