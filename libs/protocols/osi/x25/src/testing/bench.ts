import { bytes, EMPTY, toHex } from '@septet/core';
import { datalinkService } from '@septet/primitives/datalink';
import { Simulator } from '@septet/sim';
import { resolveTopology, simulate } from '../../../testing/topology.ts';
import { x25Layer, x25SwitchLayer } from '../index.ts';

const NO_OPTIONS = { receiptConfirmation: false, expedited: false };

export const call = (calledAddress = 'b', more = {}) => ({
  name: 'N-CONNECT.request',
  calledAddress,
  callingAddress: '',
  userData: EMPTY,
  ...NO_OPTIONS,
  ...more,
});
export const response = { name: 'N-CONNECT.response', ...NO_OPTIONS };
export const disconnect = { name: 'N-DISCONNECT.request', originator: 'user', reason: 0 };
export const nsdu = (userData, more = {}) => ({
  name: 'N-DATA.request',
  userData,
  confirmationRequest: false,
  ...more,
});
export const names = (primitives) => primitives.map(({ name }) => name);
export const zeros = (count) => Array(count).fill('00').join(' ');

/** Terminals a and b on one switch. */
export function planOf({ a = {}, b = a, net = {}, link = {}, line = {} } = {}) {
  const terminal = (options, over) => ({
    stack: [
      { layer: 'x25', ...options },
      { layer: 'lapb', over, ...link },
    ],
  });
  const links = ['la', 'lb'].map((name) => ({ layer: 'lapb', name, over: name, ...link }));
  const hosts = {
    a: terminal(a, 'la'),
    b: terminal(b, 'lb'),
    net: { stack: [{ layer: 'x25-switch', over: ['la', 'lb'], ...net }, ...links] },
  };
  return resolveTopology(JSON.stringify({ hosts, lines: { la: line, lb: line } }));
}

export const configOf = (plan, layer) => plan.services.find((each) => each.layer === layer).config;

/** The other side of an interface, which speaks packets in hexadecimal. */
function peerOn(links) {
  const link = () => links.accepted.at(-1);
  const heard = () =>
    link()
      .take()
      .flatMap(({ userData }) => (userData ? [toHex(userData, ' ')] : []));
  const say = (hex) => {
    link().send({ name: 'DL-DATA.indication', userData: bytes(hex) });
    return heard();
  };
  const linkUp = () => {
    link().send({ name: 'DL-CONNECT.confirm' });
    return heard();
  };
  const restart = () => say(`${linkUp()[0].slice(0, 5)} ff`);
  return { link, heard, say, linkUp, restart };
}

export function terminal(options = {}, ready = true) {
  const sim = new Simulator({ handOffEvery: 1, window: 1024 });
  const peer = peerOn(sim.provider('a/lapb', datalinkService));
  const node = sim.add('a/x25', x25Layer, {
    config: configOf(planOf({ a: options, b: { permanent: options.permanent && { 1: 'a' } } }), 'x25'),
    over: 'a/lapb',
  });
  const users = sim.user('a/x25');
  sim.settle();
  if (ready) peer.restart();
  return { sim, peer, node, users };
}

/** A terminal with a call on channel 2047. */
export function connected(options = {}) {
  const bench = terminal(options);
  const user = bench.users.connect(call());
  bench.peer.say(`${bench.peer.heard()[0].slice(0, 5)} 0f`);
  user.take();
  return { ...bench, user };
}

/** A switch whose two terminals the test plays. With `joined`, a has called b, from channel 5 to channel 1. */
export function network(options = {}, joined = true) {
  const sim = new Simulator({ handOffEvery: 1 });
  const [a, b] = ['la', 'lb'].map((name) => peerOn(sim.provider(`net/${name}`, datalinkService)));
  const node = sim.add('net/x25-switch', x25SwitchLayer, {
    config: configOf(planOf(options), 'x25-switch'),
    over: ['net/la', 'net/lb'],
  });
  sim.settle();
  a.restart();
  b.restart();
  if (joined) {
    a.say('10 05 0b 04 10 02 00');
    b.say('10 01 0f');
    a.heard();
  }
  return { sim, a, b, node };
}

/** A whole network, with a call from a to b that has been accepted. */
export function endToEnd(plan, options = {}, called = 'b') {
  const net = simulate(plan, options);
  const listener = net.sim.user(`${called}/x25`);
  const dial = () => {
    const count = listener.accepted.length;
    const near = net.sim.user('a/x25').connect(call(called));
    net.sim.runUntil(() => listener.accepted[count]?.received.length > 0);
    const far = listener.accepted[count];
    const [indication] = far.take();
    far.send(response);
    net.sim.runUntil(() => near.received.length > 0);
    return { near, far, indication, confirm: near.take()[0] };
  };
  return { ...net, dial, ...dial() };
}
