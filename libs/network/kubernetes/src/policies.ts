import type { INetworkPolicy, INetworkPolicySpec } from 'kubernetes-models/networking.k8s.io/v1';
import { BROKER } from './broker.ts';
import { LABEL, PORT } from './conventions.ts';

type Labels = Record<string, string>;

export function policy(name: string, labels: Labels, rules: Omit<INetworkPolicySpec, 'podSelector'>): INetworkPolicy {
  const policyTypes = [
    ...(rules.ingress ? (['Ingress'] as const) : []),
    ...(rules.egress ? (['Egress'] as const) : []),
  ];
  return {
    apiVersion: 'networking.k8s.io/v1',
    kind: 'NetworkPolicy',
    metadata: { name },
    spec: { podSelector: { matchLabels: labels }, policyTypes, ...rules },
  };
}

export const pods = (labels: Labels): object[] => [{ podSelector: { matchLabels: labels } }];

/** Policies add up: the first lets nothing in and little out, and each of the others opens one way. */
export function sharedPolicies(): INetworkPolicy[] {
  const septet = { [LABEL.partOf]: 'septet' };
  const services = { [LABEL.component]: 'service', ...septet };
  const broker = { [LABEL.name]: BROKER };
  const nameService = ['UDP', 'TCP'].map((protocol) => ({ protocol: protocol as 'UDP' | 'TCP', port: 53 }));
  return [
    policy('septet', septet, { ingress: [], egress: [{ to: pods(septet) }, { ports: nameService }] }),
    policy(BROKER, broker, {
      ingress: [
        { from: pods(services), ports: [{ port: PORT.nats }] },
        { from: pods(broker), ports: [{ port: PORT.route }] },
      ],
    }),
    policy('septet-metrics', services, {
      ingress: [
        {
          from: [{ namespaceSelector: { matchLabels: { [LABEL.monitoring]: 'true' } } }],
          ports: [{ port: PORT.health }],
        },
      ],
    }),
    policy(
      'septet-edge',
      { [LABEL.edge]: 'true' },
      { ingress: [{ from: pods({ [LABEL.edge]: 'true' }) }], egress: [{}] },
    ),
  ];
}
