import { bytes, toHex } from '@septet/core';
import { drive, primitive as sessionPrimitive, sessionNetwork } from '../../../../osi/session/src/testing/pair.ts';
import { characterOf, lineAt, parameter, renditionOf, valueOf, virtualTerminalLayer } from '../index.ts';

const DEFAULTS = {
  'CONNECT.request': { calledHost: 'beta', calledUser: 'terminal' },
  'PERFORM-NEGOTIATION.request': { invited: [], parameters: [] },
  'PERFORM-NEGOTIATION.response': { parameters: [] },
};

export const primitive = (name, parameters = {}) => ({ ...DEFAULTS[name], ...parameters, name: `VT-${name}` });
export const profile = (number, r1, r2?, r3?) => ({ number, r1, r2, r3 });
/** Parameters from `{ '21.1': 80, '31.2.1': ['normal', 'high'], '22.1': [[10, 24]] }`. */
export const parametersOf = (values) => Object.entries(values).map(([id, value]) => parameter(id, ...[value].flat()));
export const text = (text) => ({ operation: 'text', text });
export const to = (x?, y?, z?) => ({ operation: 'absolute', x, y, z });
export const by = (x?, y?, z?) => ({ operation: 'relative', x, y, z });
export const style = (attribute, value?, more = {}) => ({ operation: 'attribute', attribute, value, ...more });
export const NEW_LINE = { operation: 'newLine' };
export const NEW_PAGE = { operation: 'newPage' };

/** A line of a store, with a dot for each nil cell. */
export function lineOf(store, y = 1, z = 1) {
  const elements = lineAt(store, y, z)?.elements ?? new Map();
  const length = Math.max(0, ...elements.keys());
  return Array.from({ length }, (_, x) => (elements.has(x + 1) ? characterOf(elements.get(x + 1)) : '.')).join('');
}

export function attributesOf(store, attribute, y = 1, z = 1) {
  const cells = [...(lineAt(store, y, z)?.elements ?? [])].sort(([a], [b]) => a - b);
  return cells.map(([, cell]) => valueOf(renditionOf(cell), attribute) ?? '-').join(' ');
}

function user(connection, node) {
  return Object.assign(connection, {
    issue: (name, parameters = {}) => connection.send(primitive(name, parameters)),
    write: (...updates) => connection.send(primitive('DATA.request', { updates })),
    heard: () => connection.take().map(({ name }) => name.slice(3)),
    /** The local errors since the last call. */
    refusals: () => connection.rejections.splice(0).join('\n'),
    entity: () => node.states[0],
  });
}

/** Virtual terminal entities on the named hosts, over real session layers. */
export function network({ hosts = ['alpha', 'beta'], maxDataSize = 4096, ...options } = {}) {
  const { sim, ...rest } = sessionNetwork(options);
  const nodes = hosts.map((host) => {
    const config = { host, applications: ['terminal', 'form', 'program'], maxDataSize };
    return sim.add(`${host}/vt`, virtualTerminalLayer, { config, over: `${host}/session` });
  });
  const log = [];
  sim.onEmission = ({ node, port, primitive: sent }) => node.endsWith('/vt') && port === 'lower' && log.push(sent);
  return {
    ...rest,
    sim,
    sessions: rest.nodes,
    nodes,
    /** The session primitives issued since the last call. */
    issued: () => log.splice(0),
    /** Their user data, in hexadecimal. */
    messages: () => log.splice(0).flatMap(({ userData }) => (userData?.length ? [toHex(userData, ' ')] : [])),
  };
}

export function call(request = {}, options = {}) {
  const net = network(options);
  const listener = net.sim.user('beta/vt', { selectors: ['terminal'] });
  const alpha = user(net.sim.user('alpha/vt').connect(primitive('CONNECT.request', request)), net.nodes[0]);
  net.sim.advance(1000);
  return { ...net, alpha, beta: listener.accepted[0] && user(listener.accepted[0], net.nodes[1]) };
}

/** A connection on which nothing is fixed. `values` are then agreed by single-interaction negotiation. */
export function open(subset = 'c', chosen?, values?, options = {}) {
  const pair = call({ initial: { subsets: [subset], profile: chosen } }, options);
  const step = (side, name, parameters?) => (side.issue(name, parameters), pair.sim.advance(1000));
  step(pair.beta, 'CONNECT.response');
  if (values) {
    step(pair.alpha, 'PERFORM-NEGOTIATION.request', { parameters: parametersOf(values) });
    step(pair.beta, 'PERFORM-NEGOTIATION.response');
  }
  const faults = pair.alpha.refusals() + pair.beta.refusals();
  if (faults) throw new Error(faults);
  const environment = pair.alpha.take().findLast(({ name }) => name === 'VT-ENVIRONMENT.indication');
  pair.beta.take();
  pair.issued();
  return { ...pair, environment };
}

/** Alpha is a bare session user, which can send beta's entity any octets. */
export function callRaw(message, request = {}) {
  const net = network({ hosts: ['beta'] });
  const listener = net.sim.user('beta/vt');
  const calledAddress = new TextEncoder().encode('VT:terminal');
  const opening = sessionPrimitive('CONNECT.request', {
    subset: 'e',
    calledAddress,
    userData: bytes(message),
    ...request,
  });
  const alpha = drive(net.sim.user('alpha/session').connect(opening));
  return { ...net, alpha, beta: listener.accepted[0] && user(listener.accepted[0], net.nodes[0]) };
}

/** By default subset C with P4(80,24,2), not fixed. `negotiation` is a PNQ that beta's user accepts. */
export function openRaw(message = '01 03 04 02 80 02 01 05 0b 03 09 00 00 24 00 04 00 50 18 02', negotiation?) {
  const pair = callRaw(message);
  const send = (octets, name = 'DATA') => pair.alpha.issue(`${name}.request`, { userData: bytes(octets) });
  pair.beta.issue('CONNECT.response');
  if (negotiation) {
    send(negotiation);
    pair.beta.issue('PERFORM-NEGOTIATION.response');
  }
  for (const side of [pair.alpha, pair.beta]) side.take();
  pair.issued();
  return { ...pair, send };
}
