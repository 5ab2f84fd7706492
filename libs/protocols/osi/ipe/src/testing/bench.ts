import { concat, dissect } from '@septet/core';
import { circuitService } from '@septet/primitives/circuit';
import { Simulator } from '@septet/sim';
import { resolveTopology } from '../../../testing/topology.ts';
import { adaptorLayer, ipeDissector } from '../index.ts';

export const data = (userData) => ({ name: 'TA-DATA.request', userData });
export const typeOf = (frame) => (frame?.length ? dissect(ipeDissector, frame).type : undefined);

function configOf(options) {
  const topology = {
    hosts: { a: { stack: [{ layer: 'adaptor', over: 'net', ...options }] } },
    media: { net: { layer: 'exchange' } },
  };
  return resolveTopology(JSON.stringify(topology)).services.find(({ layer }) => layer === 'adaptor').config;
}

/** Adaptor a calls adaptor b. `tamper` sees each unit with its sender, and returns the octets that arrive, if any. */
export function pair(a = {}, b = a, { proposal, tamper, faults = {}, ...simulation } = {}) {
  const sim = new Simulator({ handOffEvery: 1, ...simulation });
  const circuit = sim.mirror(circuitService, 'a/net', 'b/net');
  circuit.faults = faults;
  circuit.intercept = (primitive, from) => {
    const frame = primitive.frame && tamper ? tamper(primitive.frame, from[0]) : primitive.frame;
    return primitive.frame ? (frame ? [{ ...primitive, frame }] : []) : [primitive];
  };
  const nodes = Object.fromEntries(
    Object.entries({ a, b }).map(([host, options]) => [
      host,
      sim.add(`${host}/adaptor`, adaptorLayer, { config: configOf(options), over: `${host}/net` }),
    ]),
  );
  const listener = sim.user('b/adaptor');
  const caller = sim.user('a/adaptor').connect({ name: 'TA-CONNECT.request', calledAddress: 'b', proposal });
  const units = (host) =>
    circuit.log.filter(({ from, primitive }) => from[0] === host && primitive.frame).map(({ primitive }) => primitive);
  const changes = (values) => values.filter((value, index) => value && value !== values[index - 1]);
  return {
    sim,
    circuit,
    caller,
    nodes,
    get called() {
      return listener.accepted[0];
    },
    /** The settings that each user was last given. */
    settings: () =>
      [caller, listener.accepted[0]].map((user) => user?.received.findLast((each) => each.settings)?.settings),
    octets: (host) => concat(units(host).map(({ frame }) => frame)),
    signals: (host) => units(host).flatMap(({ frame }) => typeOf(frame) ?? []),
    /** The channel and status bits of a host's frames, as they change. */
    status: (host) =>
      changes(
        units(host).map(
          ({ framing }) => framing && `${framing.channel} ${framing.s ? 'ON' : 'OFF'} ${framing.x ? 'ON' : 'OFF'}`,
        ),
      ),
    state: (host) => nodes[host].states[0]?.state,
  };
}
