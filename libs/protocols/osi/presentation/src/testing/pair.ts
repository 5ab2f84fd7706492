import { bytes, EMPTY, toHex } from '@septet/core';
import { drive, primitive as sessionPrimitive, sessionNetwork } from '../../../session/src/testing/pair.ts';
import { presentationLayer, presentationOptions } from '../index.ts';

const NO_DATA = { transparentData: EMPTY };
const DEFAULTS = {
  'CONNECT.request': { ...NO_DATA, calledHost: 'beta', calledUser: '', subset: 'dpB', specialConventions: [] },
  'CONNECT.response': { ...NO_DATA, specialConventions: [] },
  'DATA.request': { ...NO_DATA, formattedData: EMPTY },
  'DATA-IMAGE.request': { fields: [] },
  'RELEASE.request': NO_DATA,
  'RELEASE.response': NO_DATA,
  'DISCONNECT.request': NO_DATA,
  'PERFORM-NEGOTIATION.request': { specialInformation: [] },
  'PERFORM-NEGOTIATION.response': { specialInformation: [] },
};

/** A presentation primitive, with the defaults that the gRPC API would give it. */
export const primitive = (name, parameters = {}) => ({
  ...(DEFAULTS[name] ?? sessionPrimitive(name)),
  ...parameters,
  name: `P-${name}`,
});

export const failed = (reason, ...supplements) => ({ severity: 'failure', reason, supplements });
export const proposing = (syntaxes, compression = undefined) => ({
  environment: { dataTypes: Object.entries(syntaxes).map(([type, list]) => ({ type, syntaxes: list })), compression },
});

/** Presentation layers on the named hosts, over real session layers. */
export function presentationNetwork({ alpha = {}, beta = {}, hosts = ['alpha', 'beta'], ...options } = {}) {
  const network = sessionNetwork(options);
  const nodes = hosts.map((host) => {
    const config = { ...presentationOptions.parse({ alpha, beta }[host]), maxSsduSize: 1 << 20 };
    return network.sim.add(`${host}/presentation`, presentationLayer, { config, over: `${host}/session` });
  });
  const log = [];
  network.sim.onEmission = ({ node, port, primitive: sent }) => {
    if (node.endsWith('presentation') && port === 'lower') log.push(sent);
  };
  return {
    ...network,
    nodes,
    sessions: network.nodes,
    /** The session primitives issued since the last call. */
    issued: () => log.splice(0),
    /** Their user data, in hexadecimal. */
    messages: () => log.splice(0).flatMap(({ userData }) => (userData ? [toHex(userData, ' ')] : [])),
  };
}

export function call(request = {}, options = {}) {
  const network = presentationNetwork(options);
  const listener = network.sim.user('beta/presentation');
  const alpha = network.sim.user('alpha/presentation').connect(primitive('CONNECT.request', request));
  return {
    ...network,
    alpha: drive(alpha, primitive),
    beta: listener.accepted[0] && drive(listener.accepted[0], primitive),
  };
}

export function open(request = {}, { response = {}, ...options } = {}) {
  const pair = call(request, options);
  pair.beta.issue('CONNECT.response', response);
  for (const user of [pair.alpha, pair.beta]) user.take();
  pair.issued();
  return pair;
}

/** Alpha is a bare session user, which can send beta's presentation layer any octets. */
export function callRaw(message, request = {}, options = {}) {
  const network = presentationNetwork({ hosts: ['beta'], ...options });
  const listener = network.sim.user('beta/presentation');
  const opening = sessionPrimitive('CONNECT.request', { userData: bytes(message), ...request });
  const alpha = drive(network.sim.user('alpha/session').connect(opening));
  return { ...network, alpha, beta: listener.accepted[0] && drive(listener.accepted[0], primitive) };
}

export function openRaw(message = '01 03 03 01 80 80', request = {}) {
  const pair = callRaw(message, request);
  pair.beta.issue('CONNECT.response');
  for (const user of [pair.alpha, pair.beta]) user.take();
  return pair;
}
