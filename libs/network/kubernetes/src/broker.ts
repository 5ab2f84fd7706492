import type { IStatefulSet } from 'kubernetes-models/apps/v1';
import type { IPodDisruptionBudget } from 'kubernetes-models/policy/v1';
import type { IContainer, IProbe, IService } from 'kubernetes-models/v1';
import {
  CONTAINER_SECURITY,
  fingerprint,
  fromSecret,
  GENERATED_MARK,
  LABEL,
  POD_SECURITY,
  PORT,
  SECRET,
  type Manifest,
} from './conventions.ts';

export const BROKER = 'septet-nats';
export const BROKER_USER = 'septet';
const IMAGE = 'nats:2.14.0-alpine';

export const BROKER_FILE = 'nats.conf';
/** The least that nats-server allows. It ends sooner, when its last client has gone. */
const LAME_DUCK_SECONDS = 30;

/** The names of the pods. */
export const BROKER_MEMBERS = [0, 1, 2].map((ordinal) => `${BROKER}-${ordinal}`);
const members = BROKER_MEMBERS.map((pod) => `${pod}.${BROKER}`);
const selector = { [LABEL.name]: BROKER };

/** Clients know every member by name, so they fail over without waiting for a Service's endpoints to change. */
export const BROKER_URL = members.map((member) => `nats://${member}:${PORT.nats}`).join(',');

export const BROKER_CONFIGURATION = `${GENERATED_MARK} The configuration of each broker.
server_name: $POD_NAME
port: ${PORT.nats}
http_port: ${PORT.monitor}
authorization { user: ${BROKER_USER}, password: $QUOTED_PASSWORD }
jetstream { store_dir: /data, max_memory_store: 64MB, max_file_store: 512MB }
# A paused replica takes its share of a queue group's messages until the broker drops it.
ping_interval: "1s"
ping_max: 4
# The route to a silent member is closed soon after its socket fills, and holds up no publisher until then.
write_deadline: "5s"
max_pending: 256MB
# A broker that is to stop gives up what it leads, tells its clients to move, and then closes them one by one.
lame_duck_grace_period: "2s"
lame_duck_duration: "${LAME_DUCK_SECONDS}s"
cluster {
  name: septet
  port: ${PORT.route}
  authorization { user: route, password: $QUOTED_PASSWORD }
  routes: $ROUTES
  # A client behind a port-forward cannot reach the pods' own addresses.
  no_advertise: true
}
`;

/**
 * While the Secret is rotated, members accept different passwords, so each is dialled with both. A member has no route
 * to itself, because a new cluster waits for as many members as there are routes.
 */
const START = `for password in $PASSWORD $OTHER_PASSWORD; do
  for member in ${members.join(' ')}; do
    [ "$member" = "$POD_NAME.${BROKER}" ] || routes="$routes,\\"nats://route:$password@$member:${PORT.route}\\""
  done
done
ROUTES="[\${routes#,}]" exec nats-server --config /etc/nats/${BROKER_FILE}
`;

function probe(path: string, failureThreshold: number): IProbe {
  return { httpGet: { path, port: 'monitor' }, periodSeconds: 5, timeoutSeconds: 5, failureThreshold };
}

const container: IContainer = {
  name: 'nats',
  image: IMAGE,
  command: ['sh', '-c', START],
  lifecycle: { preStop: { exec: { command: ['nats-server', '--signal', 'ldm=1'] } } },
  env: [
    { name: 'POD_NAME', valueFrom: { fieldRef: { fieldPath: 'metadata.name' } } },
    fromSecret('PASSWORD', SECRET.password),
    fromSecret('OTHER_PASSWORD', SECRET.otherPassword, { optional: true }),
    // nats-server parses a variable's value, and would take a password that starts with digits for a number.
    { name: 'QUOTED_PASSWORD', value: '"$(PASSWORD)"' },
  ],
  ports: [
    { name: 'client', containerPort: PORT.nats },
    { name: 'route', containerPort: PORT.route },
    { name: 'monitor', containerPort: PORT.monitor },
  ],
  // Only the first waits for the cluster: losing the quorum must not restart the members that remain.
  startupProbe: probe('/healthz', 120),
  readinessProbe: probe('/healthz?js-server-only=true', 3),
  livenessProbe: probe('/healthz?js-enabled-only=true', 6),
  resources: { requests: { cpu: '100m', memory: '64Mi' }, limits: { memory: '1Gi' } },
  securityContext: CONTAINER_SECURITY,
  volumeMounts: [
    { name: 'configuration', mountPath: '/etc/nats', readOnly: true },
    { name: 'data', mountPath: '/data' },
  ],
};

/** A three-member NATS cluster with JetStream, but for its ConfigMap. */
export function brokerObjects(): Manifest[] {
  const metadata = { name: BROKER, labels: selector };
  const service: IService = {
    apiVersion: 'v1',
    kind: 'Service',
    metadata,
    spec: {
      clusterIP: 'None',
      // Members must find one another before any can be ready.
      publishNotReadyAddresses: true,
      selector,
      ports: [
        { name: 'client', port: PORT.nats },
        { name: 'route', port: PORT.route },
      ],
    },
  };
  const set: IStatefulSet = {
    apiVersion: 'apps/v1',
    kind: 'StatefulSet',
    metadata,
    spec: {
      serviceName: BROKER,
      replicas: members.length,
      podManagementPolicy: 'Parallel',
      selector: { matchLabels: selector },
      template: {
        metadata: {
          labels: { ...selector, [LABEL.component]: 'broker', [LABEL.partOf]: 'septet' },
          annotations: { 'septet/configuration': fingerprint(BROKER_CONFIGURATION) },
        },
        spec: {
          automountServiceAccountToken: false,
          enableServiceLinks: false,
          terminationGracePeriodSeconds: LAME_DUCK_SECONDS + 10,
          securityContext: POD_SECURITY,
          topologySpreadConstraints: [
            {
              maxSkew: 1,
              topologyKey: 'kubernetes.io/hostname',
              whenUnsatisfiable: 'ScheduleAnyway',
              labelSelector: { matchLabels: selector },
            },
          ],
          containers: [container],
          volumes: [{ name: 'configuration', configMap: { name: BROKER } }],
        },
      },
      volumeClaimTemplates: [
        {
          apiVersion: 'v1',
          kind: 'PersistentVolumeClaim',
          metadata: { name: 'data' },
          spec: { accessModes: ['ReadWriteOnce'], resources: { requests: { storage: '1Gi' } } },
        },
      ],
    },
  };
  return [service, set, disruptionBudget(BROKER)];
}

export function disruptionBudget(name: string): IPodDisruptionBudget {
  return {
    apiVersion: 'policy/v1',
    kind: 'PodDisruptionBudget',
    metadata: { name },
    spec: { maxUnavailable: 1, selector: { matchLabels: { [LABEL.name]: name } } },
  };
}
