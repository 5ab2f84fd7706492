import { bytes, EMPTY } from '@septet/core';
import { datagramService } from '@septet/primitives/datagram';
import { Simulator } from '@septet/sim';
import { decodeTpdu, encodeTpdu, separate, transportConfig, transportLayer } from '../index.ts';
import { ConnectionNetwork } from './network.ts';

function octets(value) {
  if (typeof value === 'string') return bytes(value);
  return value instanceof Uint8Array ? value : encodeTpdu({ checksum: false, userData: EMPTY, ...value });
}

const nsdu = (value) => ({ name: 'N-DATA.indication', userData: octets(value), confirmationRequest: false });

export const call = (parameters = {}) => ({
  name: 'T-CONNECT.request',
  calledAddress: 'beta',
  callingAddress: '',
  calledTsap: EMPTY,
  callingTsap: EMPTY,
  expedited: false,
  userData: EMPTY,
  ...parameters,
});
export const accept = (parameters = {}) => ({
  name: 'T-CONNECT.response',
  expedited: true,
  userData: EMPTY,
  ...parameters,
});
export const data = (value) => ({ name: 'T-DATA.request', userData: octets(value) });
export const expedited = (value) => ({ name: 'T-EXPEDITED-DATA.request', userData: octets(value) });
export const disconnect = (parameters = {}) => ({
  name: 'T-DISCONNECT.request',
  reason: 0,
  userData: EMPTY,
  ...parameters,
});

export const names = (items) => items.map(({ name }) => name);
export const received = (user, name) => user.received.filter((primitive) => primitive.name === name);
export const tsdus = (user) => received(user, 'T-DATA.indication').map(({ userData }) => userData);
export const ending = (user) => received(user, 'T-DISCONNECT.indication')[0];
export const tpdusOf = (nsdu) => separate(nsdu).map((tpdu) => decodeTpdu(tpdu, { tolerant: true }));

/** Two entities, alpha and beta, with a network between them. Beta has alpha's options unless it is given its own. */
export function makePair({ over = 'connection', beta: betaOptions, sim: simOptions, ...options } = {}) {
  const sim = new Simulator({ handOffEvery: 5, ...simOptions });
  const network =
    over === 'connectionless' ? sim.mirror(datagramService, 'alpha/net', 'beta/net') : new ConnectionNetwork(sim);
  const add = (host, chosen) =>
    sim.add(`${host}/transport`, transportLayer, { config: transportConfig(over, chosen), over: `${host}/net` });
  const nodes = { alpha: add('alpha', options), beta: add('beta', betaOptions ?? options) };
  const users = { alpha: sim.user('alpha/transport'), beta: sim.user('beta/transport') };
  sim.settle();

  return {
    sim,
    network,
    nodes,
    users,

    /** Each TPDU that a host has given the network, with its `time` and `via` which primitive and circuit. */
    sent: (host, name) =>
      network.log
        .filter(({ from, primitive }) => from.startsWith(host) && primitive.userData?.length > 0)
        .flatMap(({ time, primitive, circuit }) =>
          tpdusOf(primitive.userData).map((tpdu) => ({ ...tpdu, time, via: primitive.name, circuit })),
        )
        .filter((tpdu) => !name || tpdu.name === name),

    /** Loses the next `count` NSDUs that hold a TPDU of this name, or one that passes this test. */
    lose(matches, count = 1) {
      const test = typeof matches === 'string' ? (tpdu) => tpdu.name === matches : matches;
      const earlier = network.intercept ?? ((primitive) => [primitive]);
      network.intercept = (primitive, from) => {
        const doomed = primitive.userData?.length > 0 && tpdusOf(primitive.userData).some((tpdu) => test(tpdu, from));
        return doomed && count-- > 0 ? [] : earlier(primitive, from);
      };
    },

    /** Gives a host an NSDU as if from the other: hexadecimal text, octets, or a TPDU for its newest connection. */
    inject(host, value, circuit = network.alive?.at(-1)) {
      const { reference, terms } = this.connection(host) ?? {};
      const format = !('source' in Object(value)) && { format: terms?.format };
      const tpdu = value.name ? { destination: reference, checksum: terms?.checksum, ...format, ...value } : value;
      if (circuit) return circuit.ends[host === 'alpha' ? 0 : 1].send(nsdu(tpdu));
      const source = host === 'alpha' ? 'beta' : 'alpha';
      network.sides[`${host}/net`].send({ name: 'N-UNITDATA.indication', source, userData: octets(tpdu) });
    },

    /** The state of a host's newest connection. */
    connection: (host) => nodes[host].states.flatMap(({ connections }) => [...connections.values()]).at(-1),

    /** A network connection to beta that the test drives by hand. `say` returns the TPDUs that answer. */
    stranger(callingAddress = 'gamma') {
      const end = network.sides.beta.connect({ name: 'N-CONNECT.indication', callingAddress });
      const heard = () => end.take().flatMap(({ userData }) => (userData ? tpdusOf(userData) : []));
      return { end, heard, say: (value) => (end.send(nsdu(value)), heard()) };
    },

    /** Calls beta, and returns both ends once beta's user has the indication. */
    ring(parameters) {
      const before = users.beta.accepted.length;
      const caller = users.alpha.connect(call(parameters));
      sim.runUntil(() => users.beta.accepted[before]?.received.length > 0 || ending(caller));
      return { caller, called: users.beta.accepted[before] };
    },

    open(parameters, response) {
      const { caller, called } = this.ring(parameters);
      called.send(accept(response));
      sim.runUntil(() => caller.received.length > 0);
      sim.advance(network.faults.delay ?? 0);
      return { caller, called, indication: called.take()[0], confirm: caller.take()[0] };
    },

    /** Lets `time` pass, by default enough for all usual timers, and returns what the entities still hold. */
    leftovers(time = 3_600_000) {
      sim.advance(time);
      return Object.values(nodes).flatMap((node) => [
        ...Object.entries(node.resources).filter(([, count]) => count > 0),
        ...node.states.flatMap(({ connections, byCaller, byUser, networks }) =>
          [connections, byCaller, byUser, networks].flatMap((map) => [...map.keys()]),
        ),
      ]);
    },
  };
}

export function openPair(options, parameters = { expedited: true }) {
  const pair = makePair(options);
  return { ...pair, ...pair.open(parameters) };
}
