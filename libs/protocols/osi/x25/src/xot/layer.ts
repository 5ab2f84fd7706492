import type { Layer, MachineTypes } from '@septet/core';
import { datalinkService } from '@septet/primitives/datalink';
import * as z from 'zod';
import type { Range } from '../level/profile.ts';
import { addressOf, isTerminal, reachable } from '../neighbours.ts';
import { channelsOf, prefix, routesOf } from '../options.ts';
import type { Routes } from '../routes.ts';
import { HIGHEST_CHANNEL } from '../wire/packet.ts';
import { XOT_PORT } from './framing.ts';

export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

/** A socket address, or another `xot` service of the topology, which is asked where it listens. */
export type Destination = Endpoint | { readonly host: string; readonly service: string };

export interface XotConfig {
  readonly listen: Endpoint | undefined;
  readonly routes: Routes<Destination>;
  /** The channels on which the packet level above takes calls. */
  readonly channels: readonly Range[];
  readonly maxConnections: number;
  readonly timeout: number;
}

const ENDPOINT = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::(\d{1,5}))?$/i;

function endpointOf(text: string): Endpoint {
  const [, literal, name, port = XOT_PORT] = ENDPOINT.exec(text) ?? [];
  return { host: literal ?? name ?? '', port: Number(port) };
}

const endpoint = z
  .string()
  .refine(
    (text) => /[^\d]/.test(endpointOf(text).host) && endpointOf(text).port <= 0xffff,
    'expected HOST or HOST:PORT, such as 127.0.0.1:1998 or "[::1]:1998"',
  );

const options = z.strictObject({
  listen: endpoint
    .optional()
    .describe(
      'Where it takes calls, such as 0.0.0.0:1998. By default a free port on loopback, which only the topology knows.',
    ),
  routes: z
    .record(prefix, endpoint)
    .default({})
    .describe('The HOST:PORT for each address prefix, or for "default". Terminals of the topology need none.'),
  maxConnections: z
    .int()
    .min(1)
    .max(HIGHEST_CHANNEL)
    .default(1024)
    .describe('TCP connections that it accepts at one time.'),
  timeout: z
    .int()
    .min(100)
    .max(600_000)
    .default(30_000)
    .describe('Milliseconds in which a connection must be made and bring its call.'),
});

export type XotOptions = z.output<typeof options>;

export const xotLayer: Layer<XotOptions, MachineTypes & { config: XotConfig }> = {
  name: 'xot',
  summary: 'X.25 over TCP, in place of a line (RFC 1613)',
  offers: datalinkService,
  needs: [],
  options,
  listeners: ({ listen }) => (listen?.port ? [{ name: 'xot', protocol: 'TCP', port: listen.port }] : []),

  configure({ listen, routes, maxConnections, timeout }, { self, peers }) {
    const inTopology = peers
      .filter((peer) => peer !== self)
      .flatMap(({ host, name: service, above }) =>
        above
          .flatMap((user) => [...reachable(user, []).keys()])
          .map((each) => [addressOf(each), { host, service }] as const),
      );
    const outside = routesOf(routes).map(([digits, text]) => [digits, endpointOf(text)] as const);
    const [user] = self.above;
    const { incoming, twoWay } = isTerminal(user)
      ? channelsOf(user.options)
      : { incoming: undefined, twoWay: [1, HIGHEST_CHANNEL] as const };
    return {
      listen: listen === undefined ? undefined : endpointOf(listen),
      routes: [...outside, ...inTopology],
      channels: [incoming, twoWay].filter((range) => !!range),
      maxConnections,
      timeout,
    };
  },
};
