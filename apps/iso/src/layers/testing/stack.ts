import { bytes, EMPTY, toHex } from '@septet/core';
import { acseLayer } from '@septet/iso/acse';
import { isoPresentationLayer } from '@septet/iso/presentation';
import { isoSessionLayer } from '@septet/iso/session';
import { PrimitiveCodec } from '@septet/primitives';
import { transportService } from '@septet/primitives/transport';
import { Simulator } from '@septet/sim';

export const LAYERS = [isoSessionLayer, isoPresentationLayer, acseLayer];
const OPENING = { 'iso-session': 'S-CONNECT', 'iso-presentation': 'P-CONNECT', acse: 'A-ASSOCIATE' };

export const text = (words) => new TextEncoder().encode(words);

/** A primitive as it would be after crossing the bus, so with the defaults of its proto file. */
function carried(service, primitive) {
  const codec = PrimitiveCodec.of(service);
  return codec.decode(codec.encode(primitive));
}

function drive(connection, service) {
  return Object.assign(connection, {
    issue: (name, parameters = {}) => connection.send(carried(service, { name, ...parameters })),
    heard: () => connection.take().map(({ name }) => name),
    last: () => carried(service, connection.take().at(-1)),
  });
}

/** Two stacks up to the layer `top`, whose transport connection is a mirror. A host's options are by layer. */
export function network(top, { alpha = {}, beta = {}, listening = true, ...options } = {}) {
  const sim = new Simulator({ handOffEvery: 1, ...options });
  const mirror = sim.mirror(transportService, 'alpha/transport', 'beta/transport');
  const layers = LAYERS.slice(0, 1 + LAYERS.findIndex(({ name }) => name === top));
  const nodes = Object.entries({ alpha, beta }).flatMap(([host, own]) =>
    layers.map((layer, index) => {
      const config = layer.configure(layer.options.parse(own[layer.name] ?? {}), { self: { host, name: layer.name } });
      const over = `${host}/${layers[index - 1]?.name ?? 'transport'}`;
      return sim.add(`${host}/${layer.name}`, layer, { config, over });
    }),
  );
  const { offers } = layers.at(-1);
  const listener = listening && sim.user(`beta/${top}`);
  const called = () => listener.accepted?.[0] && drive(listener.accepted.shift(), offers);
  return {
    sim,
    mirror,
    called,
    /** The states of the connections that any layer still holds. */
    left: () => nodes.flatMap(({ states }) => states),
    call(request = {}) {
      const opening = carried(offers, { name: `${OPENING[top]}.request`, calledHost: 'beta', ...request });
      return { alpha: drive(sim.user(`alpha/${top}`).connect(opening), offers), beta: called() };
    },
    /** The TSDUs sent since the last call, in hexadecimal. */
    wire: () =>
      mirror.log
        .splice(0)
        .filter(({ primitive }) => primitive.name === 'T-DATA.request')
        .map(({ primitive }) => toHex(primitive.userData)),
    /** Gives a host TSDUs that its peer never sent. */
    inject(host, ...tsdus) {
      const end = mirror.connections.at(-1)[host === 'alpha' ? 'caller' : 'called'];
      for (const tsdu of tsdus) end.send({ name: 'T-DATA.indication', userData: bytes(tsdu) });
    },
    /** A caller of beta that is no stack of ours. It returns the answers, in hexadecimal. */
    stranger(...tsdus) {
      const tsaps = { calledTsap: bytes('0001'), callingTsap: bytes('0001') };
      const addresses = { calledAddress: 'beta', callingAddress: '', ...tsaps };
      const connection = sim
        .user('alpha/transport', { selectors: [] })
        .connect({ name: 'T-CONNECT.request', ...addresses, expedited: false, userData: EMPTY });
      for (const tsdu of tsdus) connection.send({ name: 'T-DATA.request', userData: bytes(tsdu) });
      return () => connection.take().flatMap(({ name, userData }) => (name.includes('DATA') ? toHex(userData) : []));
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

export function open(top, request = {}, { response = {}, ...options } = {}) {
  const made = network(top, options);
  const { alpha, beta } = made.call(request);
  beta.issue(`${OPENING[top]}.response`, response);
  const [indication, confirm] = [beta.last(), alpha.last()];
  return { ...made, alpha, beta, indication, confirm, opening: made.wire() };
}
