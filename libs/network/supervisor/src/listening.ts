import { once } from 'node:events';
import { createServer, isIPv6, type AddressInfo } from 'node:net';
import { Failure } from '@septet/command';

export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

const WILDCARDS: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

/** Checks each port, or picks a free one for 0, so that a service that is restarted comes back at the same address. */
export async function reservePorts(host: string, ports: readonly number[]): Promise<number[]> {
  const servers = ports.map((port) => createServer().listen(port, host));
  const outcomes = await Promise.allSettled(servers.map((server) => once(server, 'listening')));
  const reserved = servers.map((server) => (server.address() as AddressInfo | null)?.port ?? 0);
  await Promise.all(servers.map((server) => new Promise((closed) => server.close(closed))));
  const failed = outcomes.find((outcome) => outcome.status === 'rejected');
  if (failed) throw new Failure(`Cannot listen: ${(failed.reason as Error).message}\nChoose another address or port.`);
  return reserved;
}

/** How a client on this machine reaches an endpoint. */
export function addressOf({ host, port }: Endpoint): string {
  const reachable = WILDCARDS[host] ?? host;
  return `${isIPv6(reachable) ? `[${reachable}]` : reachable}:${port}`;
}
