import { writeFcs } from '@septet/codecs/hdlc';
import { bytes, toHex } from '@septet/core';
import { circuitService } from '@septet/primitives/circuit';
import { physicalService } from '@septet/primitives/physical';
import { Simulator } from '@septet/sim';
import { resolveTopology } from '../../../testing/topology.ts';
import { lapbLayer, x75Layer } from '../index.ts';

export const request = { name: 'DL-CONNECT.request', calledAddress: 'b', callingAddress: '' };
export const data = (hex) => ({ name: 'DL-DATA.request', userData: bytes(hex) });
export const names = (primitives) => primitives.map(({ name }) => name);

export function leasedPlan(options = {}, line = {}) {
  const host = { stack: [{ layer: 'x25' }, { layer: 'lapb', over: 'wire', ...options }] };
  return resolveTopology(JSON.stringify({ hosts: { a: host, b: host }, lines: { wire: line } }));
}

export function switchedPlan(options = {}, farOptions = options) {
  const host = (own) => ({ stack: [{ layer: 'x75', over: 'net', ...own }] });
  return resolveTopology(
    JSON.stringify({ hosts: { a: host(options), b: host(farOptions) }, media: { net: { layer: 'exchange' } } }),
  );
}

export const configOf = (plan, layer) => plan.services.find((each) => each.layer === layer).config;

/** The far end of a line or circuit, which speaks frames in hexadecimal, without their check sequence. */
function peerOn(end) {
  const inject = (frame) => end.send({ name: 'PH-DATA.indication', frame });
  const heard = () =>
    end
      .take()
      .filter(({ frame }) => frame)
      .map(({ frame }) => toHex(frame.subarray(0, -2), ' '));
  const say = (hex) => {
    inject(writeFcs(bytes(`${hex} 00 00`)));
    return heard();
  };
  return { end, inject, heard, say };
}

/** A DTE whose user has asked for the link. With `up`, the peer has granted it. */
export function leased(options = {}, up = true) {
  const sim = new Simulator({ handOffEvery: 1, window: 1024 });
  const peer = peerOn(sim.provider('wire', physicalService));
  const node = sim.add('a/lapb', lapbLayer, { config: configOf(leasedPlan(options), 'lapb'), over: 'wire' });
  sim.advance(100);
  peer.heard();
  const user = sim.user('a/lapb').connect(request);
  if (up) {
    sim.advance(100);
    peer.heard();
    peer.say('01 73');
    user.take();
  }
  return { sim, peer, node, user };
}

function x75(options) {
  const sim = new Simulator({ handOffEvery: 1 });
  const exchange = sim.provider('net', circuitService);
  const node = sim.add('a/x75', x75Layer, { config: configOf(switchedPlan(options), 'x75'), over: 'net' });
  return { sim, exchange, node, users: sim.user('a/x75') };
}

export function calling(options = {}, up = true) {
  const { sim, exchange, node, users } = x75(options);
  const user = users.connect(request);
  const peer = peerOn(exchange.accepted[0]);
  peer.end.take();
  peer.end.send({ name: 'PH-CONNECT.confirm' });
  if (up) {
    peer.heard();
    peer.say('01 73');
    user.take();
  }
  return { sim, peer, node, user };
}

export function called(options = {}) {
  const { sim, exchange, users } = x75(options);
  const peer = peerOn(exchange.connect({ name: 'PH-CONNECT.indication', calledAddress: 'a', callingAddress: 'b' }));
  return { sim, peer, users };
}
