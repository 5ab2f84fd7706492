import type { IEnvVar } from 'kubernetes-models/v1';

/** Any Kubernetes object. */
export interface Manifest {
  readonly apiVersion: string;
  readonly kind: string;
  readonly metadata?: { readonly name?: string; readonly labels?: Record<string, string> };
}

export const LABEL = {
  name: 'app.kubernetes.io/name',
  component: 'app.kubernetes.io/component',
  partOf: 'app.kubernetes.io/part-of',
  /** On pods that work with sockets, and so may dial out of the namespace. */
  edge: 'septet/edge',
  /** On pods that mount a host's volume, with the host's name. */
  volume: 'septet/volume',
  /** On namespaces whose pods may read metrics. */
  monitoring: 'septet/monitoring',
} as const;

export const PORT = { health: 9464, gateway: 50051, console: 8080, nats: 4222, route: 6222, monitor: 8222 } as const;

/** The operator makes it, so that no credential is ever in a manifest. */
export const SECRET = { name: 'septet', password: 'nats-password', token: 'token' } as const;

/** The official Node.js image's own user. */
const USER = 1000;

export function fromSecret(name: string, key: string): IEnvVar {
  return { name, valueFrom: { secretKeyRef: { name: SECRET.name, key } } };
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
