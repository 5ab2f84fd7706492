import { hash, type ServicePlan } from '@septet/core';
import type { NetworkPlan } from '@septet/topology';
import type { IEnvVar } from 'kubernetes-models/v1';

/** Any Kubernetes object. */
export interface Manifest {
  readonly apiVersion: string;
  readonly kind: string;
  readonly metadata?: { readonly name?: string; readonly labels?: Record<string, string> };
}

export const GENERATED_MARK = '# Written by "septet manifests".';

export const LABEL = {
  name: 'app.kubernetes.io/name',
  component: 'app.kubernetes.io/component',
  partOf: 'app.kubernetes.io/part-of',
  managedBy: 'app.kubernetes.io/managed-by',
  /** On pods that work with sockets, and so may dial out of the namespace. */
  edge: 'septet/edge',
  /** On pods that mount a host's volume, with the host's name. */
  volume: 'septet/volume',
  /** On namespaces whose pods may read metrics. */
  monitoring: 'septet/monitoring',
} as const;

/** On every object of a network, and in no selector, since those of Deployments cannot change. */
export const OWN_LABELS = { [LABEL.partOf]: 'septet', [LABEL.managedBy]: 'septet' } as const;

/** The container in the pod of every service. */
export const CONTAINER = 'service';

export const PORT = { health: 9464, gateway: 50051, console: 8080, nats: 4222, route: 6222, monitor: 8222 } as const;

/** It is made apart, so that no credential is ever in a manifest. */
export const SECRET = {
  name: 'septet',
  password: 'nats-password',
  token: 'token',
  /** Only while the Secret is being rotated. */
  otherPassword: 'nats-password-other',
} as const;

/** The official Node.js image's own user. */
const USER = 1000;

/** Also the name of the service's ConfigMap, autoscaler, budget and Service, and its pods' `LABEL.name`. */
export const deploymentName = ({ host, name }: Pick<ServicePlan, 'host' | 'name'>): string => `${host}-${name}`;

export const namespaceOf = ({ name }: Pick<NetworkPlan, 'name'>): string => `septet-${name}`;

export const isImage = (text: string): boolean => /^\w[\w./:@-]*$/.test(text);

/** For an annotation of a pod that reads this content once, at its start. A change to it then replaces the pod. */
export const fingerprint = (content: unknown): string => `hash-${hash(JSON.stringify(content)).toString(16)}`;

export function fromSecret(name: string, key: string, options?: { optional: true }): IEnvVar {
  return { name, valueFrom: { secretKeyRef: { name: SECRET.name, key, ...options } } };
}

/** With `CONTAINER_SECURITY`, what the "restricted" Pod Security Standard demands. */
export const POD_SECURITY = {
  runAsNonRoot: true,
  runAsUser: USER,
  runAsGroup: USER,
  fsGroup: USER,
  fsGroupChangePolicy: 'OnRootMismatch',
  seccompProfile: { type: 'RuntimeDefault' },
} as const;

export const CONTAINER_SECURITY = {
  readOnlyRootFilesystem: true,
  allowPrivilegeEscalation: false,
  capabilities: { drop: ['ALL'] },
};
