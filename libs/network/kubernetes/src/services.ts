import type { Listener, ServicePlan } from '@septet/core';
import { NETWORK_HOST, networkServicePlan, servicePlanOf } from '@septet/topology';
import type { NetworkPlan, PlannedService } from '@septet/topology';
import type { IDeployment } from 'kubernetes-models/apps/v1';
import type { IHorizontalPodAutoscaler } from 'kubernetes-models/autoscaling/v2';
import type {
  IAffinity,
  IConfigMap,
  IContainer,
  IPersistentVolumeClaim,
  IPodSpec,
  IService,
} from 'kubernetes-models/v1';
import { disruptionBudget } from './broker.ts';
import { CONTAINER, deploymentName, fingerprint, LABEL, PORT, type Manifest } from './conventions.ts';
import { PACKED_PLAN_FILE, planData } from './plans.ts';
import { DATA_DIRECTORY, PLAN_DIRECTORY } from './pod.ts';
import { policy } from './policies.ts';

type Deployable = ServicePlan &
  Pick<PlannedService, 'replicas' | 'storage' | 'listeners'> &
  Partial<Pick<PlannedService, 'traits'>>;

/** The partitions of a layer divide evenly among up to this many replicas. */
const MOST_REPLICAS = 6;
/** A replica does its work on one thread, so another is added well before it uses a whole core. */
const BUSY = '600m';
/** A pod goes on listening for this long after it is told to stop, while the nodes take it out of its Service. */
const ENDPOINT_SECONDS = 5;
/** How long a pod with a volume waits for a successor. One on another node cannot start until it lets go. */
const VOLUME_SECONDS = 10;
const FIRST_UNPRIVILEGED_PORT = 1024;
const PORT_NAME_LENGTH = 15;

const claimOf = (host: string): string => `${host}-data`;
const portName = ({ name }: Listener): string => name.slice(0, PORT_NAME_LENGTH).replace(/-$/, '');

/** The objects of each host, medium and line, and those of the gateway and console. The Deployments lack the patch. */
export function objectsByHost(network: NetworkPlan): Map<string, Manifest[]> {
  const tools = (['gateway', 'console'] as const).map((name): Deployable => {
    const plan = networkServicePlan(name, { network, listen: { host: '0.0.0.0', port: PORT[name] } });
    const listener = { name: name === 'gateway' ? 'grpc' : 'http', protocol: 'TCP', port: PORT[name] } as const;
    return { ...plan, replicas: 1, listeners: [listener] };
  });
  const objects = new Map<string, Manifest[]>();
  for (const service of [...network.services, ...tools]) {
    const own = objects.get(service.host) ?? [];
    if (service.storage && !own.some(({ kind }) => kind === 'PersistentVolumeClaim')) own.unshift(claim(service.host));
    objects.set(service.host, [...own, ...objectsOf(service)]);
  }
  return objects;
}

function objectsOf(service: Deployable): Manifest[] {
  const name = deploymentName(service);
  const scope = service.traits?.scope;
  const scales = scope !== undefined && scope !== 'entity';
  const isEdge = service.host !== NETWORK_HOST && (service.listeners.length > 0 || !scope);
  const plan = planData(servicePlanOf(service));
  const configuration: IConfigMap = {
    apiVersion: 'v1',
    kind: 'ConfigMap',
    metadata: { name },
    ...plan,
  };
  return [
    configuration,
    deployment(service, isEdge, plan.binaryData !== undefined, scales),
    ...(scales ? [autoscaler(name, service.replicas)] : []),
    // The replicas of a layer with storage share a node, so a budget would keep that node from ever being drained.
    ...((scales || service.replicas > 1) && !service.storage ? [disruptionBudget(name)] : []),
    ...(service.listeners.length > 0 ? entrance(name, service.listeners) : []),
  ];
}

function deployment(service: Deployable, isEdge: boolean, isPacked: boolean, scales: boolean): IDeployment {
  const { host, replicas, storage, listeners } = service;
  const name = deploymentName(service);
  const lowestPort = Math.min(...listeners.map(({ port }) => port));
  const sharesVolume = { [LABEL.volume]: host };
  const pod: IPodSpec = {
    containers: [container(service, isPacked)],
    volumes: [
      { name: 'plan', configMap: { name } },
      ...(storage ? [{ name: 'data', persistentVolumeClaim: { claimName: claimOf(host) } }] : []),
    ],
    ...(lowestPort < FIRST_UNPRIVILEGED_PORT && {
      securityContext: { sysctls: [{ name: 'net.ipv4.ip_unprivileged_port_start', value: String(lowestPort) }] },
    }),
    ...(storage && { affinity: beside(sharesVolume) }),
  };
  const labels = { [LABEL.name]: name, ...(storage && sharesVolume), ...(isEdge && { [LABEL.edge]: 'true' }) };
  return {
    apiVersion: 'apps/v1',
    kind: 'Deployment',
    metadata: { name, labels: { [LABEL.component]: 'service' } },
    spec: {
      // Where it is left out, applying the manifest again does not undo what an autoscaler or an operator has set.
      ...(replicas > 1 && !scales && { replicas }),
      selector: { matchLabels: { [LABEL.name]: name } },
      template: {
        metadata: { labels, annotations: { 'septet/plan': fingerprint(servicePlanOf(service)) } },
        spec: pod,
      },
    },
  };
}

function container({ host, layer, storage, listeners, traits }: Deployable, isPacked: boolean): IContainer {
  const ports = listeners.map((each) => ({ name: portName(each), containerPort: each.port, protocol: each.protocol }));
  const env = Object.entries({
    ...(isPacked && { SEPTET_PLAN: `${PLAN_DIRECTORY}/${PACKED_PLAN_FILE}` }),
    ...(storage && { SEPTET_SUCCESSOR_SECONDS: String(VOLUME_SECONDS) }),
    // A standby is ready, or no rollout could finish, and so the Service sends it traffic too.
    ...(ports.length > 0 && traits?.scope === 'entity' && { SEPTET_STANDBY_LISTENS: 'true' }),
    // For uploads. An emptyDir would make a plain "kubectl drain" refuse the node.
    ...(layer === 'console' && { TMPDIR: '/dev/shm' }),
  }).map(([name, value]) => ({ name, value }));
  return {
    name: CONTAINER,
    ...(env.length > 0 && { env }),
    ...(ports.length > 0 && { ports, lifecycle: { preStop: { sleep: { seconds: ENDPOINT_SECONDS } } } }),
    ...(storage && { volumeMounts: [{ name: 'data', mountPath: `${DATA_DIRECTORY}/${host}` }] }),
  };
}

/**
 * Most volumes can be attached to only one node at a time. The rule is not a requirement, because the pods that a drain
 * evicts would then bind their successors to the drained node, and the scheduler does not look again when they end.
 */
function beside(matchLabels: Record<string, string>): IAffinity {
  const podAffinityTerm = { topologyKey: 'kubernetes.io/hostname', labelSelector: { matchLabels } };
  return { podAffinity: { preferredDuringSchedulingIgnoredDuringExecution: [{ weight: 100, podAffinityTerm }] } };
}

function autoscaler(name: string, replicas: number): IHorizontalPodAutoscaler {
  return {
    apiVersion: 'autoscaling/v2',
    kind: 'HorizontalPodAutoscaler',
    metadata: { name },
    spec: {
      scaleTargetRef: { apiVersion: 'apps/v1', kind: 'Deployment', name },
      // As with a Deployment's replicas, a floor that an operator has raised is kept unless the topology sets one.
      ...(replicas > 1 && { minReplicas: replicas }),
      maxReplicas: Math.max(replicas, MOST_REPLICAS),
      metrics: [{ type: 'Resource', resource: { name: 'cpu', target: { type: 'AverageValue', averageValue: BUSY } } }],
    },
  };
}

function entrance(name: string, listeners: readonly Listener[]): Manifest[] {
  const selector = { [LABEL.name]: name };
  const service: IService = {
    apiVersion: 'v1',
    kind: 'Service',
    metadata: { name },
    spec: {
      selector,
      ports: listeners.map((each) => ({ name: portName(each), port: each.port, protocol: each.protocol })),
    },
  };
  const ports = listeners.map(({ port, protocol }) => ({ port, protocol }));
  return [service, policy(name, selector, { ingress: [{ ports }] })];
}

function claim(host: string): IPersistentVolumeClaim {
  return {
    apiVersion: 'v1',
    kind: 'PersistentVolumeClaim',
    metadata: { name: claimOf(host) },
    spec: { accessModes: ['ReadWriteOnce'], resources: { requests: { storage: '2Gi' } } },
  };
}
