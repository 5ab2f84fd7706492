import { networkInterfaces } from 'node:os';
import { control, type Bus } from '@septet/bus';
import type { Endpoint } from '../endpoint.ts';

/** A listener on every interface is reached at this machine's, or this pod's, own address. */
export function reachable(bound: Endpoint): Endpoint {
  if (bound.host !== '0.0.0.0' && bound.host !== '::') return bound;
  const addresses = Object.values(networkInterfaces()).flat();
  const outward = addresses.find((each) => each?.family === 'IPv4' && !each.internal);
  return { host: outward?.address ?? '127.0.0.1', port: bound.port };
}

/** Asks a service's `EndpointController`s where they listen, and picks one of the replicas that do. */
export async function findEndpoint(bus: Bus, host: string, service: string): Promise<Endpoint> {
  const replicas = await control<Endpoint>(bus, host, service, 'endpoint');
  const endpoint = replicas[Math.floor(Math.random() * replicas.length)];
  if (!endpoint) throw new Error(`${host}/${service} is not listening`);
  return endpoint;
}
