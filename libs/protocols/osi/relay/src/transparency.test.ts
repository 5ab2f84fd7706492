import { bytes, toHex } from '@septet/core';
import { networkService } from '@septet/primitives/network';
import { describe, expect, test } from 'vitest';
import { layerNamed, resolveTopology, simulate } from '../../testing/topology.ts';

const NO_OPTIONS = { receiptConfirmation: false, expedited: false };
const CLOSE = { name: 'N-DISCONNECT.indication', originator: 'user', reason: 0 };
const spaced = (text) => toHex(new TextEncoder().encode(text), ' ');
const header = (hex) => `${toHex(Uint8Array.of(bytes(hex).length))} ${hex}`;

const LAN = ['transport, clnp, { layer: link, over: net }', 'media'];
const x25 = (protocolClass) => [
  `{ layer: transport, class: ${protocolClass} }, x25, { layer: lapb, over: net }`,
  'lines',
];

/** A relay on each of two hosts, whose TCP connections the test plays. */
function relayed([stack, kind] = LAN, { faults = '', seed = 1, near = '', change = (config) => config } = {}) {
  const top = (relay) =>
    `{ layer: relay, over: [outer, transport], ${relay} }, { layer: transport, name: outer }, tcp, ${stack}`;
  const plan = resolveTopology(`
    hosts:
      alpha: { stack: [${top(`via: transport, to: beta, ${near}`)}] }
      beta: { stack: [${top('via: outer, to: plc')}] }
    ${kind}: { net: { ${faults} } }`);
  const services = plan.services.map((each) => ({ ...each, config: change(each.config, `${each.host}/${each.name}`) }));
  const { sim, nodes } = simulate({ ...plan, services }, { seed, latency: 0.1, handOffEvery: 3 });
  const added = [];
  const [clients, servers] = ['alpha', 'beta'].map((host) => {
    const provider = sim.provider(`${host}/tcp`, networkService);
    for (const name of ['outer', 'relay']) {
      const { layer, config, over } = services.find((each) => each.host === host && each.name === name);
      added.push(sim.add(`${host}/${name}`, layerNamed(layer), { config, over }));
    }
    return provider;
  });
  const peer = (socket) => ({
    say: (hex) => socket.send({ name: 'N-DATA.indication', userData: bytes(hex), confirmationRequest: false }),
    halfClose: () => socket.send({ ...CLOSE, half: true }),
    close: () => socket.send(CLOSE),
    /** What has come by the time that all is quiet. */
    hear() {
      sim.advance(15_000);
      const shown = ({ name, userData, half }) =>
        name === 'N-DATA.request'
          ? toHex(userData, ' ')
          : name === 'N-DISCONNECT.request'
            ? half
              ? 'FIN'
              : 'closed'
            : [];
      const heard = socket.take().flatMap(shown);
      // The tcp service lets go of a connection once its close is complete.
      if (heard.includes('closed')) socket.close();
      return heard;
    },
  });
  const client = peer(
    clients.connect({ name: 'N-CONNECT.indication', callingAddress: '192.0.2.1:5000', ...NO_OPTIONS }),
  );
  const answer = () => {
    sim.runUntil(() => servers.accepted[0]?.received.length > 0);
    servers.accepted[0].send({ name: 'N-CONNECT.confirm', ...NO_OPTIONS });
    return peer(servers.accepted[0]);
  };
  const leftovers = () => {
    sim.advance(300_000);
    return [...added, nodes.get('alpha/transport'), nodes.get('beta/transport')].filter(
      ({ resources }) => resources.channels > 0,
    );
  };
  return { client, answer, leftovers, nodes };
}

const S7 = header('e0 00 00 12 34 00 c1 02 01 00 c2 02 01 02 c0 01 09');
const S7_CONFIRM = header('d0 12 34 44 31 00 c1 02 01 00 c2 02 01 02 c0 01 08');

function established(...settings) {
  const bench = relayed(...settings);
  bench.client.say(S7);
  const server = bench.answer();
  const [request] = server.hear();
  server.say(S7_CONFIRM);
  return { ...bench, server, request, confirm: bench.client.hear()[0] };
}

const TEN = ['02 f0 80', ...Array.from({ length: 9 }, (_, index) => `02 f0 80 0${index}`)];

describe('the CR', () => {
  test.each([
    ['its parameters in another order', S7],
    ['no size', header('e0 00 00 00 01 00 c1 02 01 00 c2 02 01 02')],
    ['no parameter and no reference', header('e0 00 00 00 00 00')],
    ['the largest size', header('e0 00 00 00 01 00 c0 01 0d')],
    ['unknown, empty and repeated parameters', header('e0 00 00 00 01 00 f0 01 08 c2 01 07 c1 00 c2 02 01 02 77 00')],
    ['expedited data, a password and connect data', `${header('e0 00 00 00 01 00 c6 01 01 c5 02 70 77')} 48 69`],
    ['long TSAPs', header(`e0 00 00 00 01 00 c2 28 ${spaced('b'.repeat(40))} c1 28 ${spaced('a'.repeat(40))}`)],
    ['a cookie', header(`e0 00 00 00 00 00 ${spaced('Cookie: mstshash=operator\r\n')} 01 00 08 00 03 00 00 00`)],
  ])('reaches the server octet for octet, with %s', (_what, request) => {
    const { client, answer } = relayed();
    client.say(request);
    expect(answer().hear()).toEqual([request]);
  });

  test('that is too long to carry still makes its call, and the log says so', () => {
    const { client, answer, nodes } = relayed();
    client.say(header(`e0 00 00 00 01 00 c2 02 01 02 77 6e ${spaced('x'.repeat(110))}`));
    expect(answer().hear()).toEqual([expect.stringMatching(/^0d e0 00 00 .. .. 00 c0 01 0a c2 02 01 02$/)]);
    expect(nodes.get('alpha/transport').warnings).toEqual([expect.stringContaining('too long to be carried')]);
  });
});

test('TSDUs are cut to the size that the client and the server agreed', () => {
  const { client, server } = established();
  for (const end of [client, server]) end.say(`02 f0 80 ${spaced('x'.repeat(300))}`);
  for (const end of [client, server]) expect(end.hear().map((tpdu) => bytes(tpdu).length)).toEqual([256, 50]);
});

test('a CC without parameters is given the size and the TSAPs, which S7 clients need', () => {
  const { client, answer } = relayed();
  client.say(S7);
  const server = answer();
  server.hear();
  server.say('06 d0 12 34 00 07 00');
  expect(client.hear()).toEqual([expect.stringMatching(/^11 d0 12 34 .. .. 00 c0 01 09 c1 02 01 00 c2 02 01 02$/)]);
});

describe.each([
  ['a LAN with 20% loss', LAN, 'loss: 0.2'],
  ...[0, 1, 2, 3, 4].map((protocolClass) => [`X.25 in class ${protocolClass}`, x25(protocolClass), '']),
])('across %s', (_name, network, faults) => {
  test.each(['client', 'server'])('a %s that half-closes after ten TSDUs gets ten replies', (first) => {
    for (let seed = 1; seed <= (faults ? 5 : 1); seed++) {
      const { client, server, request, confirm, leftovers } = established(network, { faults, seed });
      expect([request, confirm]).toEqual([S7, S7_CONFIRM]);
      const [one, other] = first === 'client' ? [client, server] : [server, client];
      for (const tpdu of TEN) one.say(tpdu);
      one.halfClose();
      expect(other.hear()).toEqual([...TEN, 'FIN']);
      for (const tpdu of TEN) other.say(tpdu);
      other.halfClose();
      expect([one.hear(), other.hear()]).toEqual([[...TEN, 'closed'], ['closed']]);
      expect(leftovers()).toEqual([]);
    }
  });
});

test('a client may send and half-close before it has its CC', () => {
  const { client, answer } = relayed();
  for (const tpdu of [S7, ...TEN]) client.say(tpdu);
  client.halfClose();
  const server = answer();
  server.hear();
  server.say(S7_CONFIRM);
  expect(server.hear()).toEqual([...TEN, 'FIN']);
  server.say(TEN[1]);
  server.close();
  expect(client.hear()).toEqual([S7_CONFIRM, TEN[1], 'closed']);
});

test('two half-closes that cross lose nothing, and release both sides', () => {
  const { client, server, leftovers } = established(LAN, { faults: 'delay: 20' });
  for (const end of [client, server]) {
    for (const tpdu of TEN) end.say(tpdu);
    end.halfClose();
  }
  for (const end of [client, server]) expect(end.hear()).toEqual([...TEN, 'closed']);
  expect(leftovers()).toEqual([]);
});

const without = (service) => (config, id) => (id === service ? { ...config, relayed: undefined } : config);

test.each([
  ['with "verbatim: false"', { near: 'verbatim: false' }],
  ...['alpha/outer', 'alpha/transport', 'beta/transport', 'beta/outer'].map((id) => [
    `where ${id} knows nothing of relays`,
    { change: without(id) },
  ]),
])('%s the call is made, and a half-close is a close after all data', (_how, settings) => {
  const { client, server, request, leftovers } = established(LAN, settings);
  expect(request).toMatch(/^11 e0 00 00 .. .. 00 c0 01 0a c1 02 01 00 c2 02 01 02$/);
  for (const tpdu of TEN) client.say(tpdu);
  client.halfClose();
  expect(server.hear()).toEqual([...TEN, 'closed']);
  expect(leftovers()).toEqual([]);
});

test('equipment that is not a relay is called without the parameter', () => {
  const { services } = resolveTopology(`
    hosts:
      alpha: { stack: [{ layer: relay, over: [outer, transport], to: plc }, { layer: transport, name: outer }, tcp, ${LAN[0]}] }
    media: { net: {} }`);
  expect(services[0].config.verbatim).toBe(false);
});
