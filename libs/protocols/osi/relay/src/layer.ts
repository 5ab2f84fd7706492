import { bytes, type Layer, type Site } from '@septet/core';
import { RELAY_TSAP, routesByAddress } from '@septet/osi/codecs/relaying';
import { transportService } from '@septet/primitives/transport';
import * as z from 'zod';
import { relayMachine, type RelayTypes } from './machine.ts';
import type { FixedConfig, Onward, RoutingConfig } from './routing.ts';

const options = z.strictObject({
  to: z
    .string()
    .min(1)
    .optional()
    .describe('The host or address that it calls for every call. Without it, each call goes where it is addressed.'),
  routes: z
    .record(z.string().min(1), z.string().toLowerCase())
    .default({})
    .describe('Without "to": for each address prefix, or for "default", a layer below or a host of the topology.'),
  via: z
    .string()
    .optional()
    .describe('With "to": the layer below through which it calls. By default the last in "over".'),
  tsaps: z
    .array(z.string().regex(/^(?!0x(?!([0-9a-f]{2})+$)).+$/i, 'must be text, or 0x and octets in hexadecimal'))
    .default([])
    .describe(
      'With "to": the called TSAPs that it takes, as text or 0x…. By default all that no other layer has named.',
    ),
  verbatim: z
    .boolean()
    .optional()
    .describe(
      "Passes on an RFC 1006 client's own CR, and its half-close. By default it does so over TCP, and to a host with a relay.",
    ),
});

export type RelayOptions = z.output<typeof options>;

const selector = (tsap: string): string => (/^0x/i.test(tsap) ? String.fromCharCode(...bytes(tsap.slice(2))) : tsap);

function fixedTo(to: string, { via, tsaps, verbatim, routes }: RelayOptions, site: Site<RelayOptions>): FixedConfig {
  const below = site.self.below.map(({ name }) => name);
  const chosen = via?.toLowerCase() ?? below.at(-1) ?? '';
  if (!below.includes(chosen)) site.refuse(`"via" must be one of the layers below: ${below.join(', ')}.`, 'via');
  if (Object.keys(routes).length > 0) site.refuse('with "to" it takes no "routes".\nRemove one of them.', 'routes');
  const exit = site.self.below[below.indexOf(chosen)];
  const isHost = to !== site.self.host && site.all.some(({ host }) => host === to);
  if (exit && isHost && !site.reach(exit).some(({ service }) => service.host === to)) {
    site.warn(`every call will fail, because ${chosen} cannot reach host "${to}".\nName another layer in "via".`, 'to');
  }
  // Elsewhere the CR would bring a parameter of Septet's own to equipment that may not ignore it.
  const understood = verbatim ?? (exit?.below[0]?.layer === 'tcp' || site.peers.some(({ host }) => host === to));
  return { via: chosen, to, tsaps: tsaps.map(selector), ...(!understood && { verbatim: false }) };
}

function routing({ routes, ...others }: RelayOptions, site: Site<RelayOptions>): RoutingConfig {
  const { self } = site;
  for (const option of ['via', 'tsaps', 'verbatim'] as const) {
    const isGiven = option === 'tsaps' ? others.tsaps.length > 0 : others[option] !== undefined;
    if (isGiven) site.refuse(`"${option}" is for a relay with "to".\nAdd "to", or remove "${option}".`, option);
  }
  const ways = self.below.flatMap((exit) => site.reach(exit).map(({ service, hops }) => ({ exit, service, hops })));
  const hosts = new Map<string, string>();
  for (const { exit, service } of ways.sort((one, other) => one.hops - other.hops)) {
    if (service.host !== self.host && !hosts.has(service.host)) hosts.set(service.host, exit.name);
  }
  const layers = self.below.map(({ name }) => name);
  const onwardTo = (target: string): Onward => {
    const via = hosts.get(target);
    if (layers.includes(target)) return { via: target };
    if (via) return { via, to: target };
    const choices = [...layers, ...hosts.keys()].join(', ');
    return site.refuse(
      `"${target}" is no layer below it, and no host that it reaches.\nChoose from: ${choices}.`,
      'routes',
    );
  };
  const prefixes = Object.entries(routes)
    .map(([prefix, target]) => [prefix === 'default' ? '' : prefix.toLowerCase(), onwardTo(target)] as const)
    .sort(([one], [other]) => other.length - one.length);
  return { hosts: [...hosts], prefixes };
}

export const relayLayer: Layer<RelayOptions, RelayTypes> = {
  name: 'relay',
  summary: 'A transport relay: carries calls from one network to another, by their called address or to a fixed one',
  needs: [{ services: [transportService], many: true }],
  forwards: routesByAddress,
  options,
  configure(given, site) {
    if (site.self.below.length < 2) site.refuse('relay joins two transport layers. Name both in "over".');
    return given.to === undefined ? routing(given, site) : fixedTo(given.to, given, site);
  },
  machine: relayMachine,
  selectors: (config) => ('to' in config ? (config.tsaps.length > 0 ? config.tsaps : undefined) : [RELAY_TSAP]),
};
