import { bytes } from '@septet/core';
import { resolveTopology, simulate } from '../../../testing/topology.ts';
import { encodePdu } from '../index.ts';

export const nsap = (number) => bytes(`49 0001 0000 0000 000${number} 21`);
export const numbered = (length, from = 0) => Uint8Array.from({ length }, (_, index) => (from + index) % 251);

/** alpha and beta on the LAN "west", gamma on "east", and a router between them. Options are YAML, by host. */
export function topology({ alpha = '', router = '', gamma = '', west = '' } = {}) {
  return `
media:
  west: { ${west} }
  east: {}
hosts:
  alpha: { stack: [{ layer: clnp, ${alpha} }, { layer: link, over: west }] }
  beta: { stack: [clnp, { layer: link, over: west }] }
  router:
    stack:
      - { layer: clnp, over: [west, east], ${router} }
      - { layer: link, name: west, over: west }
      - { layer: link, name: east, over: east }
  gamma: { stack: [{ layer: clnp, ${gamma} }, { layer: link, over: east }] }
`;
}

export function openInternet(options = {}, simulation = {}) {
  const { sim, nodes } = simulate(resolveTopology(topology(options)), {
    handOffEvery: 11,
    partitions: 6,
    ...simulation,
  });
  const [alpha, beta, gamma] = ['alpha', 'beta', 'gamma'].map((host) => sim.user(`${host}/clnp`));
  const sent = [];
  sim.onEmission = ({ node, primitive }) => {
    if (primitive.name === 'L-DATA.request') sent.push({ node, ...primitive });
  };
  const raw = sim.user('alpha/link', { selectors: ['2'] });
  return {
    sim,
    alpha,
    beta,
    gamma,
    node: (host) => nodes.get(`${host}/clnp`),
    /** The PDUs that a host has sent. */
    pdusOf: (host) => sent.filter(({ node }) => node === `${host}/clnp`).map(({ lsdu }) => lsdu),
    /** Sends any octets from alpha's station to that of the host with this number. */
    inject(number, lsdu, destination = `02:00:00:00:00:0${number}`) {
      raw.send({ name: 'L-DATA.request', destination, source: '', destinationLsap: 0xfe, sourceLsap: 0xfe, lsdu });
    },
  };
}

export const unitdata = (destination, userData) => ({ name: 'N-UNITDATA.request', destination, source: '', userData });

/** A data PDU from alpha to beta, unless the changes say otherwise. */
export function dataPdu(changes = {}, data = bytes('48 69')) {
  const header = { type: 'DT', lifetime: 30, errorReport: true, checksummed: true, options: [] };
  return encodePdu({ ...header, destination: nsap(2), source: nsap(1), segmentation: undefined, ...changes }, data);
}

/** The segment of `whole` from `offset` to `end`. */
export function segment(whole, offset, end, dataUnit = 7) {
  const segmentation = { dataUnit, offset, totalLength: 37 + whole.length, more: end < whole.length };
  return dataPdu({ segmentation }, whole.subarray(offset, end));
}
