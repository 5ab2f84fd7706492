import { bytes, EMPTY, toHex } from '@septet/core';
import { transportService } from '@septet/primitives/transport';
import { Simulator } from '@septet/sim';
import { sessionLayer, sessionOptions } from '../index.ts';

const DEFAULTS = {
  'CONNECT.request': { calledHost: 'beta', calledAddress: EMPTY, subset: 'c' },
  'CONNECT.response': { result: 'accept' },
  'RELEASE.response': { result: 'accept' },
  'SYNC.request': { type: 'normal' },
  'RESYNC.request': { type: 'abandon', serialNumber: 0 },
};

/** A session primitive, with the defaults that the gRPC API would give it. */
export const primitive = (name, parameters = {}) => ({
  name: `S-${name}`,
  userData: EMPTY,
  ...DEFAULTS[name],
  ...parameters,
});

export const configOf = (host, options = {}) => ({ ...sessionOptions.parse(options), host });
export const names = (primitives) => primitives.map(({ name }) => name.slice(2));

/** A hand-driven user. */
export function drive(connection, build = primitive) {
  return Object.assign(connection, {
    issue: (name, parameters = {}) => connection.send(build(name, parameters)),
    heard: () => names(connection.take()),
  });
}

/** Two session layers whose transport connection is a mirror. */
export function sessionNetwork({ alpha = {}, beta = {}, ...options } = {}) {
  const sim = new Simulator({ handOffEvery: 1, ...options });
  const mirror = sim.mirror(transportService, 'alpha/transport', 'beta/transport');
  const nodes = Object.entries({ alpha, beta }).map(([host, own]) =>
    sim.add(`${host}/session`, sessionLayer, { config: configOf(host, own), over: `${host}/transport` }),
  );
  return {
    sim,
    mirror,
    nodes,
    /** The SPDUs sent since the last call, in hexadecimal; an expedited one after `!`. */
    wire: () =>
      mirror.log
        .splice(0)
        .filter(({ primitive: { name } }) => name.endsWith('DATA.request'))
        .map(({ primitive: { name, userData } }) => (name === 'T-DATA.request' ? '' : '! ') + toHex(userData, ' ')),
    /** Gives a host's session layer an SPDU that its peer never sent; an expedited one after `!`. */
    inject(host, ...spdus) {
      for (const spdu of spdus) {
        const name = spdu.startsWith('!') ? 'T-EXPEDITED-DATA.indication' : 'T-DATA.indication';
        mirror.connections[0][host === 'alpha' ? 'caller' : 'called'].send({
          name,
          userData: bytes(spdu.replace('!', '')),
        });
      }
    },
    /** Lets what the step does at both ends cross on the transport connection. */
    crossing(step) {
      mirror.faults = { delay: 10 };
      step();
      sim.advance(100);
      mirror.faults = {};
    },
  };
}

/** Alpha's user has asked for a connection. */
export function call(request = {}, options = {}) {
  const network = sessionNetwork(options);
  const listener = network.sim.user('beta/session');
  const alpha = drive(network.sim.user('alpha/session').connect(primitive('CONNECT.request', request)));
  return { ...network, alpha, beta: listener.accepted[0] && drive(listener.accepted[0]) };
}

export function open(request = {}, { response = {}, ...options } = {}) {
  const pair = call(request, options);
  pair.beta.issue('CONNECT.response', response);
  for (const user of [pair.alpha, pair.beta]) user.take();
  pair.wire();
  return pair;
}
