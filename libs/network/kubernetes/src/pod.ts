import type { IDeployment, IDeploymentSpec } from 'kubernetes-models/apps/v1';
import type { IContainer, IProbe, IToleration } from 'kubernetes-models/v1';
import { BROKER_URL, BROKER_USER } from './broker.ts';
import {
  CONTAINER,
  CONTAINER_SECURITY,
  fingerprint,
  fromSecret,
  LABEL,
  POD_SECURITY,
  PORT,
  SECRET,
} from './conventions.ts';
import { PLAN_FILE } from './plans.ts';

type Patch = Omit<IDeployment, 'spec'> & { spec: Partial<IDeploymentSpec> };

export const DATA_DIRECTORY = '/data';
export const PLAN_DIRECTORY = '/etc/septet';
const SECRET_DIRECTORY = '/etc/septet-secret';
export const SETTINGS = 'septet-settings';

/** How long a replica waits for a sibling. The one that replaces it may have to be scheduled and pull its image. */
const HAND_OFF_SECONDS = 45;
const EXIT_SECONDS = 15;

/** The environment of every service. The last two are for the `septet` command, when it is run in a pod. */
export function settings(): Record<string, string> {
  const console = `http://septet-console:${PORT.console}`;
  return {
    NATS_URL: BROKER_URL,
    NATS_USER: BROKER_USER,
    SEPTET_PLAN: `${PLAN_DIRECTORY}/${PLAN_FILE}`,
    SEPTET_SECRET_DIR: SECRET_DIRECTORY,
    SEPTET_DATA_DIR: DATA_DIRECTORY,
    SEPTET_LISTEN_HOST: '0.0.0.0',
    SEPTET_HEALTH_HOST: '0.0.0.0',
    SEPTET_HEALTH_PORT: String(PORT.health),
    SEPTET_GRACE_SECONDS: String(HAND_OFF_SECONDS),
    SEPTET_CONSOLE_OTLP: `${console}/v1/traces`,
    SEPTET_CONSOLE: console,
    SEPTET_GATEWAY: `septet-gateway:${PORT.gateway}`,
  };
}

function probe(path: string, periodSeconds: number, failureThreshold: number): IProbe {
  return { httpGet: { path, port: 'health' }, periodSeconds, timeoutSeconds: 5, failureThreshold };
}

/** By default a pod stays on a lost node for five minutes, although its connections have ended within seconds. */
function briefly(condition: string): IToleration {
  return { key: `node.kubernetes.io/${condition}`, operator: 'Exists', effect: 'NoExecute', tolerationSeconds: 10 };
}

/** All that the Deployments of services have in common, as a strategic merge patch. */
export function commonPatch(image: string): Patch {
  const container: IContainer = {
    name: CONTAINER,
    image,
    envFrom: [{ configMapRef: { name: SETTINGS } }],
    // The mounted Secret overrides these, and follows a rotation. An image of release 0.1.0 reads only these.
    env: [fromSecret('NATS_PASSWORD', SECRET.password), fromSecret('SEPTET_TOKEN', SECRET.token)],
    ports: [{ name: 'health', containerPort: PORT.health }],
    startupProbe: probe('/healthz', 1, 180),
    readinessProbe: probe('/readyz', 2, 2),
    livenessProbe: probe('/healthz', 10, 3),
    // There is no CPU limit: a throttled replica misses its heartbeats, and is taken for dead.
    resources: { requests: { cpu: '25m', memory: '128Mi' }, limits: { memory: '512Mi' } },
    securityContext: CONTAINER_SECURITY,
    volumeMounts: [
      { name: 'plan', mountPath: PLAN_DIRECTORY, readOnly: true },
      { name: 'secret', mountPath: SECRET_DIRECTORY, readOnly: true },
    ],
  };
  const spec: Patch['spec'] = {
    // A new replica is ready before an old one is told to go, so there is always one to hand over to.
    strategy: { type: 'RollingUpdate', rollingUpdate: { maxSurge: 1, maxUnavailable: 0 } },
    template: {
      metadata: {
        labels: { [LABEL.component]: 'service', [LABEL.partOf]: 'septet' },
        annotations: {
          'prometheus.io/scrape': 'true',
          'prometheus.io/port': String(PORT.health),
          'septet/settings': fingerprint(settings()),
        },
      },
      spec: {
        automountServiceAccountToken: false,
        enableServiceLinks: false,
        terminationGracePeriodSeconds: HAND_OFF_SECONDS + EXIT_SECONDS,
        securityContext: POD_SECURITY,
        tolerations: ['not-ready', 'unreachable'].map(briefly),
        containers: [container],
        volumes: [{ name: 'secret', secret: { secretName: SECRET.name } }],
      },
    },
  };
  return { apiVersion: 'apps/v1', kind: 'Deployment', metadata: { name: 'every-service' }, spec };
}

/** What Kustomize makes of a Deployment and the patch. All their lists are merged by name, the patch's items first. */
export function applyPatch(deployment: IDeployment, patch: Patch): IDeployment {
  return { ...deployment, spec: merge(deployment.spec, patch.spec) as IDeployment['spec'] };
}

function merge(own: unknown, patch: unknown): unknown {
  if (typeof own !== 'object' || typeof patch !== 'object') return patch ?? own;
  if (Array.isArray(own) && Array.isArray(patch)) {
    const [owned, patched] = [own, patch] as [{ name: string }[], { name: string }[]];
    const merged = patched.map((item) =>
      merge(
        owned.find(({ name }) => name === item.name),
        item,
      ),
    );
    return [...merged, ...owned.filter((item) => !patched.some(({ name }) => name === item.name))];
  }
  const [one, other] = [own, patch] as [Record<string, unknown>, Record<string, unknown>];
  return Object.fromEntries(Object.keys({ ...one, ...other }).map((key) => [key, merge(one[key], other[key])]));
}
