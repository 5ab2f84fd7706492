import { bytes, EMPTY, toHex } from '@septet/core';
import { networkService } from '@septet/primitives/network';
import { Simulator } from '@septet/sim';
import { t70Layer } from '../index.ts';

const NO_OPTIONS = { receiptConfirmation: false, expedited: false };

export const text = (characters) => new TextEncoder().encode(characters);
export const request = (more = {}) => ({
  name: 'T-CONNECT.request',
  calledAddress: 'b',
  callingAddress: '',
  calledTsap: EMPTY,
  callingTsap: EMPTY,
  expedited: false,
  userData: EMPTY,
  ...more,
});
export const response = { name: 'T-CONNECT.response', expedited: false, userData: EMPTY };
export const disconnect = (reason = 0, userData = EMPTY) => ({ name: 'T-DISCONNECT.request', reason, userData });
export const tsdu = (userData) => ({ name: 'T-DATA.request', userData });
export const names = (primitives) => primitives.map(({ name }) => name);
export const zeros = (count) => Array(count).fill('00').join(' ');

/** The network and the terminal beyond it. It hears blocks in hexadecimal, and other primitives by name. */
function peerOn(end) {
  const heard = () => end.take().map(({ name, userData }) => (name === 'N-DATA.request' ? toHex(userData, ' ') : name));
  const say = (hex) => {
    end.send({ name: 'N-DATA.indication', userData: bytes(hex), confirmationRequest: false });
    return heard();
  };
  return { end, heard, say };
}

/** An entity whose references are all 1. */
function entity(options) {
  const sim = Object.assign(new Simulator({ handOffEvery: 1 }), { random: () => 0 });
  const network = sim.provider('a/net', networkService);
  const node = sim.add('a/t70', t70Layer, { config: t70Layer.options.parse(options), over: 'a/net' });
  return { sim, network, node, users: sim.user('a/t70') };
}

/** A calling terminal that has sent its TCR. */
export function calling(options = {}, parameters = {}) {
  const { sim, network, node, users } = entity(options);
  const user = users.connect(request(parameters));
  const peer = peerOn(network.accepted[0]);
  const [call] = peer.end.take();
  peer.end.send({ name: 'N-CONNECT.confirm', ...NO_OPTIONS });
  return { sim, node, user, peer, call, tcr: peer.heard()[0] };
}

/** A called terminal that awaits the TCR. */
export function called(options = {}) {
  const { sim, network, node, users } = entity(options);
  const peer = peerOn(
    network.connect({
      name: 'N-CONNECT.indication',
      calledAddress: 'a',
      callingAddress: 'b',
      userData: bytes('02'),
      ...NO_OPTIONS,
    }),
  );
  peer.heard();
  return { sim, node, users, peer };
}

/** In the data phase with blocks of 128 octets, and a peer whose reference is 1. */
export function connected(options = {}) {
  const bench = calling(options);
  bench.peer.say('06 d0 00 01 00 01 00');
  bench.user.take();
  return bench;
}
