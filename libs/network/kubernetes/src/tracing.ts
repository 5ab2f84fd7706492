import type { IDeployment } from 'kubernetes-models/apps/v1';
import type { IConfigMap, IContainer, IService, IVolume } from 'kubernetes-models/v1';
import { CONTAINER, CONTAINER_SECURITY, LABEL, type Manifest } from './conventions.ts';
import { pods, policy } from './policies.ts';

const COLLECTOR = 'septet-collector';
const JAEGER = 'septet-jaeger';
const OTLP = { grpc: 4317, http: 4318 } as const;
const JAEGER_PAGE = 16686;
/** The user of both images. */
const USER = 10001;

/** Without the label `managedBy`, so that "septet deploy" leaves them alone. */
const labels = { [LABEL.partOf]: 'septet' };

const CONFIGURATION = `receivers:
  otlp: { protocols: { http: { endpoint: '0.0.0.0:${OTLP.http}' } } }
processors:
  memory_limiter: { check_interval: 1s, limit_mib: 400 }
  batch: {}
exporters:
  otlp: { endpoint: '${JAEGER}:${OTLP.grpc}', tls: { insecure: true } }
service:
  pipelines:
    traces: { receivers: [otlp], processors: [memory_limiter, batch], exporters: [otlp] }
`;

interface Receiver {
  readonly name: string;
  readonly container: IContainer;
  readonly volumes?: IVolume[];
  readonly memory: string;
  /** The first takes spans, from the pods that `senders` selects. */
  readonly ports: [{ name: string; port: number }, ...{ name: string; port: number }[]];
  readonly senders: Record<string, string>;
}

function objectsOf({ name, container, volumes, memory, ports, senders }: Receiver): Manifest[] {
  const selector = { [LABEL.name]: name };
  const metadata = { name, labels };
  const [{ port }] = ports;
  const completed: IContainer = {
    ...container,
    readinessProbe: { tcpSocket: { port } },
    resources: { requests: { cpu: '50m', memory: '128Mi' }, limits: { memory } },
    securityContext: CONTAINER_SECURITY,
  };
  const deployment: IDeployment = {
    apiVersion: 'apps/v1',
    kind: 'Deployment',
    metadata,
    spec: {
      selector: { matchLabels: selector },
      template: {
        metadata: { labels: { ...selector, ...labels } },
        spec: {
          automountServiceAccountToken: false,
          enableServiceLinks: false,
          securityContext: { runAsNonRoot: true, runAsUser: USER, seccompProfile: { type: 'RuntimeDefault' } },
          containers: [completed],
          ...(volumes && { volumes }),
        },
      },
    },
  };
  const service: IService = { apiVersion: 'v1', kind: 'Service', metadata, spec: { selector, ports } };
  const admission = policy(name, selector, { ingress: [{ from: pods(senders), ports: [{ port }] }] });
  return [deployment, service, { ...admission, metadata }];
}

export function collectorObjects(): Manifest[] {
  const configuration: IConfigMap = {
    apiVersion: 'v1',
    kind: 'ConfigMap',
    metadata: { name: COLLECTOR, labels },
    data: { 'collector.yaml': CONFIGURATION },
  };
  const receiver: Receiver = {
    name: COLLECTOR,
    container: {
      name: 'collector',
      image: 'otel/opentelemetry-collector:0.120.0',
      args: ['--config=/etc/collector/collector.yaml'],
      volumeMounts: [{ name: 'configuration', mountPath: '/etc/collector', readOnly: true }],
    },
    volumes: [{ name: 'configuration', configMap: { name: COLLECTOR } }],
    memory: '512Mi',
    ports: [{ name: 'otlp-http', port: OTLP.http }],
    senders: { [LABEL.component]: 'service' },
  };
  return [configuration, ...objectsOf(receiver)];
}

export function jaegerObjects(): Manifest[] {
  return objectsOf({
    name: JAEGER,
    container: {
      name: 'jaeger',
      image: 'jaegertracing/jaeger:2.22.0',
      env: [{ name: 'JAEGER_LISTEN_HOST', value: '0.0.0.0' }],
    },
    memory: '1Gi',
    ports: [
      { name: 'otlp-grpc', port: OTLP.grpc },
      { name: 'http', port: JAEGER_PAGE },
    ],
    senders: { [LABEL.name]: COLLECTOR },
  });
}

/** Points a service at the collector. */
export function tracingPatch(): object {
  const env = [{ name: 'OTEL_EXPORTER_OTLP_ENDPOINT', value: `http://${COLLECTOR}:${OTLP.http}` }];
  const spec = { template: { spec: { containers: [{ name: CONTAINER, env }] } } };
  return { apiVersion: 'apps/v1', kind: 'Deployment', metadata: { name: 'every-service' }, spec };
}
