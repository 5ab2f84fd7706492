import { datagramService } from '@septet/primitives/datagram';
import { networkService } from '@septet/primitives/network';
import { physicalService } from '@septet/primitives/physical';
import { transportService } from '@septet/primitives/transport';
import { z } from 'zod';
import { resolveTopology } from '../index.ts';

const idle = { scope: 'entity', stateVersion: 1, create: () => ({}) };
const layer = (name, offers, needs, more = {}) => ({
  name,
  summary: name,
  offers,
  needs: needs.map((need) => (need.services ? need : { services: [need] })),
  options: z.strictObject({}),
  configure: (options) => options,
  machine: idle,
  ...more,
});

const faults = z.strictObject({ loss: z.number().min(0).max(1).default(0).describe('The share that is lost.') });

/** A small catalogue with one layer of each kind that the wiring tells apart. */
export const layers = [
  layer('app', undefined, [transportService], {
    options: z.strictObject({ tsap: z.string().optional() }),
    configure: (options) => ({ selectors: options.tsap && [options.tsap] }),
    selectors: (config) => config.selectors,
    storage: 'files',
  }),
  layer('transport', transportService, [{ services: [datagramService, networkService] }], {
    options: z.strictObject({
      class: z.literal([0, 4]).default(4).describe('The class.'),
      maxTpduSize: z.int().min(128).max(8192).default(1024).describe('Octets.'),
      format: z.enum(['normal', 'extended']).default('normal'),
      checksum: z.boolean().default(true),
      routes: z.array(z.strictObject({ to: z.string().describe('A host.') })).default([]),
    }),
    configure(options, site) {
      if (options.class === 0) site.refuse('class 0 needs connections.\nUse class 4.', 'class');
      return { ...options, index: site.self.hostIndex, peers: site.peers.map(({ host }) => host) };
    },
  }),
  layer('switch', datagramService, [{ services: [datagramService], many: true }]),
  layer('link', datagramService, [physicalService]),
  layer('tcp', networkService, [], { machine: undefined }),
  layer('medium', physicalService, [], { medium: { kind: 'medium', maxStations: 64 }, options: faults }),
  layer('line', physicalService, [], { medium: { kind: 'line', maxStations: 2 }, options: faults }),
];

export const LAB = `version: 1
hosts:
  alpha:
    stack:
      - app
      - layer: transport
        replicas: 2
      - { layer: link, over: lan }
  beta:
    stack: [transport, { layer: link, over: lan }]
media:
  lan: { loss: 0.05 }
`;

export const GRAPH = `hosts:
  a:
    stack:
      - { layer: switch, over: [ab, ac] }
      - { layer: link, name: ab, over: ab }
      - { layer: link, name: ac, over: ac }
  b: { stack: [{ layer: link, over: ab }] }
  c: { stack: [{ layer: link, over: ac }] }
lines:
  ab:
  ac:
`;

export const resolve = (source, options) => resolveTopology(source, { file: 'lab.yaml', layers, ...options });

export function errorOf(source) {
  try {
    resolve(source);
  } catch (error) {
    if (error.name === 'TopologyError') return error.message;
    throw error;
  }
  throw new Error('The topology was accepted');
}
