import { Failure } from '@septet/command';
import { BROKER, BROKER_MEMBERS, BROKER_USER, deployedNetwork, NETWORK_PLAN, PORT, SECRET } from '@septet/kubernetes';
import { deploymentName } from '@septet/kubernetes';
import { withTraits, type Registry } from '@septet/registry';
import { NETWORK_HOST, type NetworkPlan } from '@septet/topology';
import { networkAt, type Network } from '../network.ts';
import type { Target } from '../target.ts';
import type { Cluster } from './cluster.ts';
import type { Destination } from './forwarder.ts';
import { Forwards } from './forwards.ts';
import { Kubectl } from './kubectl.ts';
import { credentialsIn } from './namespace.ts';
import { ofKind, type KubernetesObject } from './objects.ts';

const [GATEWAY, CONSOLE] = ['gateway', 'console'].map((name) => deploymentName({ host: NETWORK_HOST, name })) as [
  string,
  string,
];

/** Each broker has a port of its own, so that the client leaves one that stops as it would within the cluster. */
const DESTINATIONS: readonly Destination[] = [
  { deployment: CONSOLE, port: PORT.console },
  { deployment: GATEWAY, port: PORT.gateway },
  ...BROKER_MEMBERS.map((pod) => ({ pod, port: PORT.nats })),
];

/** The plan of the deployed network, given what `kubectl get` found of `NETWORK_PLAN`. */
export async function planIn(
  registry: Registry,
  kubectl: Kubectl,
  objects: readonly KubernetesObject[],
): Promise<NetworkPlan> {
  const [configuration] = ofKind(objects, 'ConfigMap');
  const plan = configuration && deployedNetwork(configuration);
  if (plan) return withTraits(registry, plan);
  const everywhere = ['--all-namespaces', `--field-selector=metadata.name=${NETWORK_PLAN}`];
  const found = await kubectl.get('configmaps', ...everywhere).catch(() => []);
  const others = found.map(({ metadata }) => metadata?.namespace).join(', ');
  const remedy = others ? `These namespaces have one: ${others}.` : 'Deploy one with "septet deploy".';
  throw new Failure(`No network is deployed in ${kubectl.place}.\n${remedy}`);
}

export async function openDeployed(
  registry: Registry,
  target: Target,
  environment: NodeJS.ProcessEnv,
): Promise<Network> {
  const kubectl = await Kubectl.at(target, environment);
  const forwards = new Forwards(kubectl, DESTINATIONS);
  const brokers = DESTINATIONS.flatMap((destination, index) => ('pod' in destination ? index : []));
  const anyBroker = Promise.any(brokers.map((index) => forwards.reach(index))).catch(({ errors }: AggregateError) => {
    return new Failure(`No broker in ${kubectl.place} can be reached.\n${(errors[0] as Error).message}`);
  });
  try {
    const objects = await kubectl.get(`configmap/${NETWORK_PLAN}`, `secret/${SECRET.name}`);
    const plan = await planIn(registry, kubectl, objects);
    const [secret] = ofKind(objects, 'Secret');
    if (!secret) throw new Failure(`There is no Secret "${SECRET.name}" in ${kubectl.place}.\nRun "septet deploy".`);
    const { token, ...passwords } = credentialsIn(secret, target.namespace);
    const failure = await forwards.during(anyBroker);
    if (failure) throw failure;

    const [console, gateway, ...members] = (await forwards.ports).map((port) => `127.0.0.1:${port}`);
    const url = members.map((address) => `nats://${address}`).join(',');
    const broker = { url, user: BROKER_USER, ...passwords, onlyListed: true };
    const inside = (name: string, port: number): string => `${name}.${target.namespace}.svc:${port}`;
    const cluster: Cluster = {
      kubectl,
      inside: {
        broker: { url: `nats://${inside(BROKER, PORT.nats)}` },
        gateway: inside(GATEWAY, PORT.gateway),
        console: `http://${inside(CONSOLE, PORT.console)}`,
      },
      reachConsole: () => forwards.during(forwards.reach(0)),
      hold: async (until) => void (await forwards.during(Promise.race([until, forwards.ended]))),
    };
    return {
      ...networkAt({ plan, broker, gateway, console: `http://${console}`, token }),
      cluster,
      close: () => forwards.close(),
    };
  } catch (error) {
    forwards.close();
    throw error;
  }
}
