import { readdirSync, readFileSync } from 'node:fs';
import { resolveTopology, simulate, layers } from '@septet/api';
import { EMPTY } from '@septet/core';
import { describe, expect, test } from 'vitest';

const layerNamed = (name) => layers.find((layer) => layer.name === name);
const EXAMPLES = new URL('../../deploy/topologies/', import.meta.url);
const examples = readdirSync(EXAMPLES).map((file) => resolveTopology(readFileSync(new URL(file, EXAMPLES))));

/** A provider that offers each call as a new connection, with a user that takes note of it and refuses. */
const opens = (request, refusal) => ({
  listen(user, heard) {
    user.onConnection = (call) => {
      heard();
      call.onPrimitive = () => call.send(refusal);
    };
  },
  call: (user, calledAddress) => user.connect({ callingAddress: '', userData: EMPTY, ...request, calledAddress }),
});

const openLu = (user, application) =>
  user.connect({ name: 'OPENLU.request', application, password: '', breakLength: 0, dataLength: 0 });

/** How a call is awaited and made, in each service whose users name a host. */
const SERVICES = {
  transport: opens(
    { name: 'T-CONNECT.request', calledTsap: EMPTY, callingTsap: EMPTY, expedited: false },
    { name: 'T-DISCONNECT.request', reason: 0, userData: EMPTY },
  ),
  network: opens(
    { name: 'N-CONNECT.request', receiptConfirmation: false, expedited: false },
    { name: 'N-DISCONNECT.request', originator: 'user', reason: 0 },
  ),
  adaptor: opens({ name: 'TA-CONNECT.request' }, { name: 'TA-DISCONNECT.request', originator: 'user' }),
  datagram: {
    listen: (user, heard) => (user.onPrimitive = heard),
    call: (user, destination) => user.send({ name: 'N-UNITDATA.request', destination, source: '', userData: EMPTY }),
  },
  ncp: {
    listen(user, heard) {
      const socket = user.connect({ name: 'NCP-LISTEN.request', localSocket: 2, byteSize: 8 });
      socket.onPrimitive = ({ name }) => name === 'NCP-CONNECT.indication' && heard();
    },
    call: (user, host) =>
      user.connect({ name: 'NCP-CONNECT.request', localSocket: 5, host, foreignSocket: 2, byteSize: 8 }),
  },
  rnam: {
    listen(user, heard) {
      const unit = openLu(user, 'CALLED');
      unit.send({ name: 'INVITE.request', bindMessage: false, broadcast: false, destination: '' });
      unit.onPrimitive = ({ name }) => name === 'INVITE.confirm' && heard();
    },
    call(user, destination) {
      const operands = { action: 'bind', application: 'CALLED', password: '', userData: EMPTY, wait: false };
      openLu(user, 'CALLER').send({ name: 'BIND.request', destination, ...operands });
    },
  },
};

const idOf = ({ host, name }) => `${host}/${name}`;
const offered = ({ layer }) => layerNamed(layer).offers?.name;
const offering = (plan, service) => plan.services.filter((each) => offered(each) === service);
const below = (plan, { over }) => plan.services.filter((each) => over.includes(idOf(each)) || over.includes(each.host));

/** Sockets are not simulated. test/network/addressing.test.ts calls the hosts that stand on them. */
const simulated = (plan, service) =>
  layerNamed(service.layer).machine && below(plan, service).every((each) => simulated(plan, each));

const hasRelay = (plans, host) =>
  plans.some((plan) => plan.services.some((each) => each.host === host && each.layer === 'relay'));

/** The hosts that share a network with this one, through media, lines and other hosts. A relay passes only transport calls. */
function reachableFrom(plans, host, service) {
  const udp = (plan, name) => plan.services.some((each) => each.host === name && each.config.udp);
  const media = plans.flatMap((plan) =>
    plan.media.map(({ name, stations }) =>
      [...stations.map((id) => id.split('/')[0]), udp(plan, name) ? ':udp' : []].flat(),
    ),
  );
  const reached = new Set([host]);
  for (const each of reached) {
    if (each !== host && service !== 'transport' && hasRelay(plans, each)) continue;
    for (const other of media.filter((hosts) => hosts.includes(each)).flat()) reached.add(other);
  }
  return reached;
}

/** Makes one call in a network of its own, and returns the hosts at which it arrived. UDP joins several plans. */
function whoAnswers(plans, service, from, address) {
  const answered = [];
  const wires = new Map();
  const udp = ({ config }) => ({
    activate: (deliver) => void wires.set(config.udp?.listen.port, deliver),
    perform: ({ datagram }) => (wires.get(config.udp.peer.port)?.({ kind: 'received', datagram }), { kind: 'sent' }),
  });
  const drivers = { medium: udp, 'rpcnet-services': { perform: () => ({ restart: 1 }) } };
  const sims = plans.map((plan) => {
    const providers = offering(plan, service).map(idOf);
    const isReplaced = ({ layer, over, config }) =>
      (layer !== 'relay' || config.to) && over.some((id) => providers.includes(id));
    const without = plan.services.filter(isReplaced).map(idOf);
    return simulate(plan, { drivers, without, handOffEvery: 7 }).sim;
  });
  const advance = (steps, time) => {
    for (let step = 0; step < steps; step++) for (const sim of sims) sim.advance(time);
  };
  advance(1, 500);
  const ends = plans.flatMap((plan, index) =>
    offering(plan, service)
      .filter((each) => simulated(plan, each))
      .map((each) => ({ host: each.host, user: sims[index].user(idOf(each)) })),
  );
  for (const { host, user } of ends) SERVICES[service].listen(user, () => answered.push(host));
  SERVICES[service].call(ends.find(({ host }) => host === from).user, address);
  advance(20, 10);
  advance(1, 8000);
  return answered;
}

/** Each host calls each host by name, itself included, and then two addresses that nobody has. */
function expectOnlyTheNamed(plans, service) {
  const hosts = plans.flatMap((plan) => plan.hosts.map(({ name }) => name));
  const ends = plans.flatMap((plan) => offering(plan, service).filter((each) => simulated(plan, each)));
  const [actual, expected] = [{}, {}];
  for (const { host: from } of ends) {
    // It has an entity on each network, and the relay's own tests call from them.
    if (hasRelay(plans, from) && ends.filter(({ host }) => host === from).length > 1) continue;
    const reached = reachableFrom(plans, from, service);
    for (const to of [...hosts, 'nobody', '9999']) {
      actual[`${from} calls ${to}`] = whoAnswers(plans, service, from, to);
      expected[`${from} calls ${to}`] = reached.has(to) && ends.some(({ host }) => host === to) ? [to] : [];
    }
  }
  expect(actual).toEqual(expected);
}

const servicesIn = (plan) =>
  Object.keys(SERVICES).filter((service) => offering(plan, service).some((each) => simulated(plan, each)));

function callAll(title, plans) {
  for (const service of servicesIn(plans[0])) {
    test(`${title}, service ${service}: a call reaches the host that it names, and no other`, () =>
      expectOnlyTheNamed(plans, service));
  }
}

describe('the examples', () => {
  const udpOf = (plan) => plan.services.find(({ config }) => config.udp)?.config.udp;
  for (const plan of examples) {
    const far = examples.filter((other) => udpOf(plan) && udpOf(other)?.listen.port === udpOf(plan).peer.port);
    callAll(plan.name, [plan, ...far]);
  }

  test('those that are not called here stand on sockets, or have one-way or fixed paths that name no host', () => {
    const uncalled = examples.filter((plan) => servicesIn(plan).length === 0);
    const onSockets = (plan) => offering(plan, 'transport').some((each) => !simulated(plan, each));
    expect(uncalled.filter((plan) => !onSockets(plan)).map(({ name }) => name)).toEqual([
      'aes18',
      'line-processor',
      'pocsag',
    ]);
  });
});

const DIRECT_LINE = `
  hosts:
    office: { stack: &stack [transport, x25, { layer: lapb, over: wan }] }
    plant: { stack: *stack }
    depot: { stack: [transport, x25, { layer: lapb, over: other }] }
    shop: { stack: [transport, x25, { layer: lapb, over: other }] }
  lines: { wan: {}, other: {} }`;

const twoSwitches = (routes) => `
  hosts:
    a: { stack: [transport, x25, { layer: lapb, over: la }] }
    b: { stack: [transport, x25, { layer: lapb, over: lb }] }
    west:
      stack: [{ layer: x25-switch, over: [la, trunk], routes: { default: trunk } },
        { layer: lapb, name: la, over: la }, { layer: lapb, name: trunk, over: trunk }]
    east:
      stack: [{ layer: x25-switch, over: [lb, trunk], routes: ${routes} },
        { layer: lapb, name: lb, over: lb }, { layer: lapb, name: trunk, over: trunk }]
  lines: { la: {}, lb: {}, trunk: {} }`;

const INACTIVE_SUBSET = `
  x-top: [&transport { layer: transport, tpduSize: 1024 }, &clnp { layer: clnp, subset: inactive }]
  hosts:
    alpha: { stack: [*transport, *clnp, { layer: link, over: west }] }
    beta: { stack: [*transport, *clnp, { layer: link, over: east }] }
    router:
      stack: [*transport, { <<: *clnp, over: [west, east] },
        { layer: link, name: west, over: west }, { layer: link, name: east, over: east }]
  media: { west: {}, east: {} }`;

describe('other topologies', () => {
  callAll('X.25 on direct lines', [resolveTopology(DIRECT_LINE)]);
  callAll('X.25 switches with default routes', [resolveTopology(twoSwitches('{ default: lb }'))]);
  callAll('the inactive subset of CLNP, with a router', [resolveTopology(INACTIVE_SUBSET)]);

  const pair = (office, plant) =>
    resolveTopology(`
      hosts:
        office: { stack: [{ layer: x25, ${office} }, { layer: lapb, over: wan }] }
        plant: { stack: [{ layer: x25, ${plant} }, { layer: lapb, over: wan }] }
      lines: { wan: {} }`);

  test.each([
    ['', '', '1001', ['office']],
    ['', '', '100107', ['office']],
    ['', '', '100207', ['plant']],
    ['', '', '', ['plant']],
    ['', '', '100', []],
    ['address: 10', '', '1002', ['plant']],
    ['address: 10', '', '1003', ['office']],
    ['', 'address: 10', '1001', ['office']],
    ['', 'answers: [26]', '2624', ['plant']],
    ['', 'answers: [26]', '2724', []],
    ['answers: [default]', 'answers: [default]', '2724', ['plant']],
  ])('with office {%s} and plant {%s}, a call from office to "%s" reaches %j', (office, plant, address, hosts) => {
    expect(whoAnswers([pair(office, plant)], 'network', 'office', address)).toEqual(hosts);
  });

  test('a host with an address on each of two lines answers to its name on both', () => {
    const plan = resolveTopology(`
      hosts:
        hub:
          stack: [{ layer: x25, name: second, address: 20 }, { layer: lapb, name: east, over: east },
            { layer: x25, name: first, address: 10 }, { layer: lapb, name: west, over: west }]
        a: { stack: [x25, { layer: lapb, over: west }] }
        b: { stack: [x25, { layer: lapb, over: east }] }
      lines: { west: {}, east: {} }`);
    expect(['a', 'b', 'hub'].map((from) => whoAnswers([plan], 'network', from, 'hub'))).toEqual(Array(3).fill(['hub']));
  });

  test("a prefix that a switch routes to a terminal's line is that terminal's", () => {
    expect(whoAnswers([resolveTopology(twoSwitches('{ 26: lb }'))], 'network', 'a', '2624')).toEqual(['b']);
  });

  test.each([
    ['x25', 'a', '555', ['b']],
    ['x25', 'b', '555', ['b']],
    ['t70-network', 'a', '1002', ['c']],
    ['t70-network', 'c', '1002', ['c']],
  ])('over %s, a call from %s to the number %s of an exchange reaches %j', (layer, from, number, hosts) => {
    const plan = resolveTopology(`
      hosts: { a: { stack: &stack [${layer}, { layer: x75, over: pstn }] }, b: { stack: *stack }, c: { stack: *stack } }
      media: { pstn: { layer: exchange, numbers: ${layer === 'x25' ? '{ b: 555 }' : '{ c: 1002 }'} } }`);
    expect(whoAnswers([plan], 'network', from, number)).toEqual(hosts);
  });

  test('two networks with default addresses, joined by UDP, do not take each other’s calls', () => {
    const half = (first, second, listen, peer) =>
      resolveTopology(`
        hosts: { ${first}: { stack: &stack [transport, clnp, { layer: link, over: lan }] }, ${second}: { stack: *stack } }
        media: { lan: { udp: { listen: ${listen}, peer: ${peer} } } }`);
    const plans = [half('alpha', 'beta', 10_001, 10_002), half('gamma', 'delta', 10_002, 10_001)];
    expect(whoAnswers(plans, 'transport', 'alpha', 'beta')).toEqual(['beta']);
  });
});
