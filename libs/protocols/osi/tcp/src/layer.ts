import type { Layer, MachineTypes, Site } from '@septet/core';
import { networkService } from '@septet/primitives/network';
import * as z from 'zod';
import { isPortAlone, parseEndpoint, type Endpoint } from './endpoint.ts';
import { callFaults } from './faults.ts';

/** A Service needs a fixed port. This one needs no privilege. */
const DEFAULT_POD_PORT = 10_102;

const options = z.strictObject({
  listen: z
    .string()
    .optional()
    .describe(
      'ADDRESS:PORT on which to take calls; a port alone is on loopback, or on the pod in Kubernetes, and 0 is any. By default it only dials.',
    ),
  peers: z
    .record(z.string(), z.string())
    .default({})
    .describe("Names for addresses outside the network. The topology's own hosts need none."),
  maxConnections: z.int().min(1).max(100_000).default(1024).describe('The most TCP connections that it takes at once.'),
  timeout: z
    .int()
    .min(1)
    .max(3_600_000)
    .default(20_000)
    .describe(
      'Milliseconds for a dial, for the first TPKT, for the rest of a TPKT, for a reply after a half-close, and for a close.',
    ),
  faults: callFaults.optional().describe('Faults that those who call it feel.'),
});

export type TcpOptions = z.output<typeof options>;

export interface TcpConfig extends Pick<TcpOptions, 'maxConnections' | 'timeout' | 'faults'> {
  readonly listen?: Endpoint;
  /** Where it listens instead in a pod, if the topology gave only a port. */
  readonly podPort?: number;
  /** What each name stands for: an address, or the service on that host which knows where it listens. */
  readonly peers: readonly ({ readonly name: string } & (Endpoint | { readonly service: string }))[];
  /** The other hosts that only dial. Their names must not be taken for names in the DNS. */
  readonly deaf?: readonly string[];
}

export interface TcpTypes extends MachineTypes {
  config: TcpConfig;
}

function configure({ listen, peers, ...limits }: TcpOptions, site: Site<TcpOptions>): TcpConfig {
  const endpoint = (text: string, option: string): Endpoint =>
    parseEndpoint(text) ??
    site.refuse(`${JSON.stringify(text)} is not an address. Write it like 192.0.2.1:102 or [::1]:102.`, option);
  const named = Object.entries(peers).map(([name, text]) => ({ name: name.toLowerCase(), ...endpoint(text, 'peers') }));
  const own = listen === undefined ? undefined : endpoint(listen, 'listen');
  if (limits.faults && !own)
    site.refuse('"faults" are for callers, and it takes no calls.\nGive it "listen".', 'faults');
  const hosts = site.peers.filter((peer) => peer.options.listen !== undefined);
  const deaf = site.peers
    .map(({ host }) => host)
    .filter((name) => name !== site.self.host && !hosts.some(({ host }) => host === name));
  if (deaf.length > 0 && hosts.length + named.length === 0 && site.self === site.peers[0]) {
    site.warn(
      'the hosts cannot call each other, because none of them listens.\nGive those that take calls "listen: 0".',
    );
  }
  return {
    ...limits,
    ...(deaf.length > 0 && { deaf }),
    ...(own && { listen: own }),
    ...(own && isPortAlone(listen ?? '') && { podPort: own.port || DEFAULT_POD_PORT }),
    peers: [...named, ...hosts.map(({ host, name }) => ({ name: host, service: name }))],
  };
}

export const tcpLayer: Layer<TcpOptions, TcpTypes> = {
  name: 'tcp',
  summary: 'TCP as a network service, with the TPKT framing of RFC 1006 and RFC 2126',
  offers: networkService,
  needs: [],
  lacks: () => [{ feature: 'call user data', reason: 'TCP has none.\nPut "x25" over "xot" in its place.' }],
  options,
  configure,
  listeners({ listen, podPort = listen?.port }) {
    return podPort ? [{ name: 'rfc1006', protocol: 'TCP', port: podPort }] : [];
  },
};
