import type { NetworkPlan } from '@septet/topology';
import { brokerObjects } from './broker.ts';
import { LABEL } from './conventions.ts';
import { checkedObjects } from './manifests.ts';
import { commonPatch, settings } from './pod.ts';
import { sharedPolicies } from './policies.ts';
import { manifestText } from './yaml.ts';

export interface KustomizeFile {
  /** With `/` between its parts. */
  readonly path: string;
  readonly text: string;
  /** It is only a start, which the operator then changes. */
  readonly editable: boolean;
}

export const GENERATED_MARK = '# Written by "septet manifests".';

const KUSTOMIZATION = { apiVersion: 'kustomize.config.k8s.io/v1beta1', kind: 'Kustomization' };
const COMPONENT = { apiVersion: 'kustomize.config.k8s.io/v1alpha1', kind: 'Component' };
const IMAGE_NAME = 'septet';

function generated(path: string, about: string, objects: readonly object[]): KustomizeFile {
  return { path, text: `${GENERATED_MARK} ${about}\n${manifestText(objects)}`, editable: false };
}

/**
 * A network as a Kustomize base and an overlay. What all networks and all their pods have in common is written once,
 * in a component, so that a base shows only the wiring.
 */
export function kustomizeFiles(network: NetworkPlan, image: string): KustomizeFile[] {
  const { name } = network;
  // A host may be called "kustomization", but has no dot in its name.
  const hosts = Array.from(checkedObjects(network), ([host, objects]) => ({ file: `${host}.services.yaml`, objects }));
  const base = { ...KUSTOMIZATION, resources: hosts.map(({ file }) => file), components: ['../../components/common'] };
  return [
    ...commonFiles(),
    generated(`bases/${name}/kustomization.yaml`, `The network ${name}.`, [base]),
    ...hosts.map(({ file, objects }) =>
      generated(`bases/${name}/${file}`, 'components/common completes each Deployment.', objects),
    ),
    ...overlayFiles(name, image),
  ];
}

function commonFiles(): KustomizeFile[] {
  const component = {
    ...COMPONENT,
    resources: ['settings.yaml', 'network-policies.yaml', 'nats.yaml'],
    patches: [
      { path: 'every-service.yaml', target: { kind: 'Deployment', labelSelector: `${LABEL.component}=service` } },
    ],
  };
  const at = (file: string): string => `components/common/${file}`;
  return [
    generated(at('kustomization.yaml'), 'What every network has.', [component]),
    generated(at('settings.yaml'), 'The environment of every service.', [settings()]),
    generated(at('network-policies.yaml'), 'The first closes all, and each other opens one way.', sharedPolicies()),
    generated(at('nats.yaml'), 'The broker.', brokerObjects()),
    generated(at('every-service.yaml'), 'A patch for the Deployment of every service.', [commonPatch(IMAGE_NAME)]),
  ];
}

function overlayFiles(name: string, image: string): KustomizeFile[] {
  const namespace = `septet-${name}`;
  const [, newName, newTag, digest] = /^(.+?)(?::([\w.-]+))?(?:@(.+))?$/.exec(image) ?? [];
  const overlay = {
    ...KUSTOMIZATION,
    namespace,
    resources: ['namespace.yaml', `../../bases/${name}`],
    images: [{ name: IMAGE_NAME, newName, newTag, digest }],
  };
  const labels = { 'pod-security.kubernetes.io/enforce': 'restricted' };
  const files = {
    'kustomization.yaml': overlay,
    'namespace.yaml': { apiVersion: 'v1', kind: 'Namespace', metadata: { name: namespace, labels } },
  };
  return Object.entries(files).map(([file, object]) => ({
    path: `overlays/${name}/${file}`,
    text: manifestText([object]),
    editable: true,
  }));
}
