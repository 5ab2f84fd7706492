import { bytes, EMPTY, toHex } from '@septet/core';
import { presentationLayer, presentationOptions } from '@septet/osi/presentation';
import { sessionLayer, sessionOptions } from '@septet/osi/session';
import { transportService } from '@septet/primitives/transport';
import { Simulator } from '@septet/sim';
import { createEntity, fileLayer, fileOptions, fromProvider, fromUser, KERNEL, timedOut } from '../index.ts';

export const EVERYTHING = {
  ...KERNEL,
  unstructuredFiles: true,
  fieldDescriptions: true,
  fileManagement: true,
  restart: true,
};

const DEFAULTS = {
  'CONNECT.request': { calledHost: 'beta', protocol: EVERYTHING, grouping: false },
  'CONNECT.response': { protocol: EVERYTHING },
  'SELECT-FILE.request': { fileName: 'TEST' },
  'CREATE-FILE.request': { fileName: 'TEST', clashOption: 'reject', reversibleMapping: false },
  'READ-ATTRIBUTES.request': { requestedAttributes: ['history', 'global', 'record', 'key', 'field'] },
  'OPEN-FILE.request': { processingMode: 'read', lock: 'exclusive', rollback: false },
};

/** A file primitive, with the defaults that the gRPC API would give it. */
export const primitive = (name, parameters = {}) => ({
  ...{ diagnostics: [], specialInformation: [], specialConventions: [], ...DEFAULTS[name], ...parameters },
  name: `F-${name}`,
});

/** Real session and presentation layers on two hosts, whose transport connection is a mirror. */
export function lowerLayers({ presentation = {}, ...options } = {}) {
  const sim = new Simulator({ handOffEvery: 1, ...options });
  const mirror = sim.mirror(transportService, 'alpha/transport', 'beta/transport');
  for (const host of ['alpha', 'beta']) {
    sim.add(`${host}/session`, sessionLayer, {
      config: { ...sessionOptions.parse({ blocking: false }), host },
      over: `${host}/transport`,
    });
    const config = { ...presentationOptions.parse(presentation), maxSsduSize: 1 << 20 };
    sim.add(`${host}/presentation`, presentationLayer, { config, over: `${host}/session` });
  }
  const log = [];
  sim.onEmission = ({ node, port, primitive: sent }) => {
    if (port.startsWith('lower') && !/session|presentation/.test(node)) log.push({ host: node.split('/')[0], ...sent });
  };
  const describe = ({ host, name, transparentData, userData, formattedData }) =>
    [
      host,
      name,
      ...[transparentData ?? userData, formattedData].filter((part) => part?.length).map((part) => toHex(part, ' ')),
    ].join(' ');
  return {
    sim,
    mirror,
    /** The presentation primitives issued since the last call. */
    issued: () => log.splice(0),
    /** The same as text: host, primitive, and its octets. */
    wire: () => log.splice(0).map(describe),
    /** Lets what the step does at both ends cross on the transport connection. */
    crossing(step) {
      mirror.faults = { delay: 10 };
      step();
      sim.advance(100);
      mirror.faults = {};
    },
  };
}

/** The protocol entity alone, so that a test can be the user at either end. */
const bareEntity = (() => {
  const outputs = (out) => ({
    ...Object.fromEntries(['reject', 'warn', 'startTimer', 'stopTimer'].map((name) => [name, out[name].bind(out)])),
    config: out.config,
    cause: null,
    up: (sent) => out.up(sent),
    down: (sent) => out.down(sent),
    end: () => out.finish(),
  });
  const machine = {
    scope: 'connection',
    stateVersion: 1,
    create: () => ({}),
    fromAbove: (state, sent, out) => fromUser((state.entity ??= createEntity('primary')), sent, outputs(out)),
    fromBelow: (state, sent, out) => fromProvider((state.entity ??= createEntity('secondary')), sent, outputs(out)),
    onTimer: (state, _timer, out) => timedOut(state.entity, outputs(out)),
  };
  return { ...fileLayer, machine };
})();

export function drive(connection) {
  return Object.assign(connection, {
    issue: (name, parameters = {}) => connection.send(primitive(name, parameters)),
    heard: () => connection.take().map(({ name }) => name.slice(2)),
  });
}

function network(options) {
  const lower = lowerLayers(options);
  lower.sim.add('beta/file', bareEntity, { config: fileOptions.parse(options.beta ?? {}), over: 'beta/presentation' });
  return { ...lower, listener: lower.sim.user('beta/file') };
}

/** Alpha is the real layer, and its user has asked for a connection. */
export function call(request = {}, options = {}) {
  const { listener, ...pair } = network(options);
  pair.sim.add('alpha/file', fileLayer, { config: fileOptions.parse(options.alpha ?? {}), over: 'alpha/presentation' });
  const alpha = drive(pair.sim.user('alpha/file').connect(primitive('CONNECT.request', request)));
  pair.sim.advance(options.latency ? 1000 : 0);
  const beta = listener.accepted[0] && drive(listener.accepted[0]);
  const clear = () => [alpha.take(), beta.take(), pair.wire()];
  const exchange = (service, parameters = {}, response = {}) => {
    for (const [user, kind, given] of [
      [alpha, 'request', parameters],
      [beta, 'response', response],
    ]) {
      user.issue(`${service}.${kind}`, given);
      pair.sim.advance(options.latency ? 1000 : 0);
    }
  };
  return { ...pair, alpha, beta, clear, exchange };
}

export function connected(request = {}, options = {}) {
  const pair = call(request, options);
  pair.beta.issue('CONNECT.response', { protocol: request.protocol ?? EVERYTHING, ...options.response });
  pair.sim.advance(options.latency ? 1000 : 0);
  pair.clear();
  return pair;
}

export function transferring(processingMode, options = {}) {
  const pair = connected({}, options);
  pair.exchange('SELECT-FILE');
  pair.exchange('OPEN-FILE', { processingMode });
  pair.exchange('BEGIN-DATA');
  pair.clear();
  const [sender, receiver] = processingMode === 'read' ? [pair.beta, pair.alpha] : [pair.alpha, pair.beta];
  return { ...pair, sender, receiver };
}

/** Alpha is a bare presentation user, which can send any octets to the file store `calledUser`. */
export function rawCaller(sim, sp = '01 02 04 00 80 C0 C0', request = {}) {
  const opening = {
    name: 'P-CONNECT.request',
    calledHost: 'beta',
    calledUser: 'FILES',
    subset: 'dpB',
    specialConventions: [],
  };
  const alpha = sim.user('alpha/presentation').connect({ ...opening, ...request, transparentData: bytes(sp) });
  return Object.assign(alpha, {
    say: (octets) => alpha.send({ name: 'P-DATA.request', transparentData: bytes(octets), formattedData: EMPTY }),
    octets: () => alpha.take().map(({ name, transparentData = EMPTY }) => `${name} ${toHex(transparentData, ' ')}`),
  });
}

export function callRaw(sp, request = {}) {
  const { listener, sim } = network({});
  const alpha = rawCaller(sim, sp, request);
  return { alpha, beta: listener.accepted[0] && drive(listener.accepted[0]) };
}

export function connectedRaw(sp, protocol = EVERYTHING) {
  const { alpha, beta } = callRaw(sp);
  beta.issue('CONNECT.response', { protocol });
  for (const user of [alpha, beta]) user.take();
  return { alpha, beta };
}
