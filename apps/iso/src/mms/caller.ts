// Where a call starts: at an mms layer of the running network, or in a network of its own.
import { isIP } from 'node:net';
import { findHost, findServices, NetworkDirectory, targetFrom, type TopologySource } from '@septet/client';
import { Failure, UsageError } from '@septet/command';
import { printable } from '@septet/core';
import { formatEndpoint, parseEndpoint } from '@septet/osi/tcp';
import { serviceId, type NetworkPlan, type PlannedService } from '@septet/topology';

export interface Route {
  /** As the user gave it. */
  readonly address: string;
  /** Nothing if the address is a host's name. */
  readonly endpoint: string | undefined;
  readonly from: string | undefined;
}

export const UPPER_LAYERS = ['acse', 'iso-presentation', 'iso-session', 'transport'];

export const CLIENT_ALONE: TopologySource = {
  file: 'mms-client.yaml',
  content: JSON.stringify({ hosts: { client: { stack: ['mms', ...UPPER_LAYERS, 'tcp'] } } }),
};

/** The address as the transport takes it, if it is not a host's name. */
export function endpointOf(address: string): string | undefined {
  if (!/[.:]/.test(address) && address.toLowerCase() !== 'localhost') return undefined;
  const endpoint = parseEndpoint(isIP(address) === 6 ? `[${address}]` : address);
  if (endpoint && endpoint.port > 0) return formatEndpoint(endpoint);
  throw new UsageError(`"${printable(address)}" is no address.\nGive HOST:PORT, such as 192.0.2.7:102 or [::1]:102.`);
}

function standsOnTcp(plan: NetworkPlan, service: PlannedService): boolean {
  const below = plan.services.filter((each) => service.over.includes(serviceId(each)));
  return service.layer === 'tcp' || below.some((each) => standsOnTcp(plan, each));
}

export function callerOf(plan: NetworkPlan, { address, endpoint, from }: Route): PlannedService {
  const layers = findServices(plan, { layer: 'mms', host: from, example: 'substation' });
  if (endpoint !== undefined) {
    const caller = layers.find((each) => standsOnTcp(plan, each));
    if (caller) return caller;
    throw new Failure(
      `No mms layer there stands on tcp, so none can call ${endpoint}.\nGive it a stack that ends in tcp.`,
    );
  }
  const { name } = findHost(plan, address);
  const others = layers.filter(({ host }) => host !== name);
  const reaching = others.filter(
    (each) => standsOnTcp(plan, each) === layers.some((one) => one.host === name && standsOnTcp(plan, one)),
  );
  return reaching.find(({ config }) => !('device' in (config as object))) ?? reaching[0] ?? others[0] ?? layers[0];
}

/** A running network is used where it can be, so that the call shows in its traces. */
export function canUseNetwork({ address, endpoint, from }: Route): boolean {
  if (targetFrom(process.env) || from !== undefined) return true;
  const state = NetworkDirectory.from().running();
  if (endpoint === undefined) {
    if (state || process.env.NATS_URL) return true;
    const remedy = `For a device on TCP, give its port: ${address}:102. For a test network, run "septet up substation --detach".`;
    throw new Failure(printable(`No network is running, so there is no host "${address}".`) + `\n${printable(remedy)}`);
  }
  const plan = state?.phase === 'running' ? state.access.plan : undefined;
  return plan?.services.some((each) => each.layer === 'mms' && standsOnTcp(plan, each)) ?? false;
}
