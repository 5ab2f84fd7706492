import { BYTE_SIZES, holdsWholeBytes, isReceiveSocket, LONGEST_DATA } from '@septet/arpanet/codecs/sockets';
import { DecodeError, EMPTY, type Channel, type Machine } from '@septet/core';
import { close, establish, find, forget, join, match, relay, samePair, sendRequest, takeCall } from './connections.ts';
import type { Ends, Ncp, NcpTypes, Out, Socket } from './state.ts';
import { decodeMessage, type Message } from './wire/message.ts';

function objectionTo(ncp: Ncp, socket: Socket, out: Out): string | undefined {
  if (!BYTE_SIZES.includes(socket.byteSize)) return 'the byte size must be 8, 32 or 36';
  if (ncp.sockets.size >= out.config.sockets)
    return `all ${out.config.sockets} sockets of ${out.config.host} are in use`;
  if (socket.state === 'listening') return undefined;
  if (isReceiveSocket(socket.localSocket) === isReceiveSocket(socket.foreignSocket))
    return 'a connection joins an even socket and an odd one';
  return find(ncp.sockets, (other) => samePair(other, socket)) && 'these two sockets are already connected';
}

function admit(ncp: Ncp, channel: Channel, socket: Socket, out: Out): boolean {
  const objection = objectionTo(ncp, socket, out);
  ncp.sockets.set(channel, socket);
  if (objection) close(ncp, channel, out, objection);
  return !objection;
}

function listen(ncp: Ncp, channel: Channel, localSocket: number, byteSize: number, out: Out): void {
  const socket: Socket = { state: 'listening', localSocket, byteSize, host: '', foreignSocket: 0 };
  if (!admit(ncp, channel, socket, out)) return;
  for (const [caller, call] of ncp.calls)
    if (socket.state === 'listening' && call.localSocket === localSocket) match(ncp, channel, caller, call, out);
}

function request(ncp: Ncp, channel: Channel, ends: Ends, out: Out): void {
  if (!admit(ncp, channel, { ...ends, state: 'requesting' }, out)) return;
  const waiting = find(ncp.calls, (call) => samePair(call, ends));
  if (waiting) return match(ncp, channel, ...waiting, out);
  if (ends.host === out.config.host)
    return takeCall(ncp, channel, { ...ends, localSocket: ends.foreignSocket, foreignSocket: ends.localSocket }, out);
  const tsap = new TextEncoder().encode(out.config.tsap);
  const link = out.open('lower', {
    name: 'T-CONNECT.request',
    calledAddress: ends.host,
    callingAddress: '',
    calledTsap: tsap,
    callingTsap: tsap,
    expedited: false,
    userData: EMPTY,
  });
  ncp.links.set(link, { state: 'dialling', host: ends.host });
  join(ncp, channel, link);
  out.startTimer(channel, out.config.connectTime);
}

function receive(ncp: Ncp, channel: Channel, message: Message, out: Out): void {
  const link = ncp.links.get(channel);
  if (!link) return;
  if (message.type === 'CLS') {
    link.state = 'silent';
    return close(ncp, channel, out);
  }
  const partner = ncp.partners.get(channel) ?? '';
  const socket = ncp.sockets.get(partner);
  if (message.type === 'DATA') {
    if (socket?.state !== 'open' || !isReceiveSocket(socket.localSocket)) throw new DecodeError('Data is out of turn');
    if (message.data.length > LONGEST_DATA || !holdsWholeBytes(message.data, socket.byteSize))
      throw new DecodeError('The data is too long, or not whole bytes');
    return relay(ncp, channel, message.data, out);
  }
  const { mySocket: foreignSocket, yourSocket: localSocket, byteSize } = message;
  const call = { host: link.host, localSocket, foreignSocket, byteSize };
  if (link.state === 'silent') {
    link.state = 'up';
    return takeCall(ncp, channel, call, out);
  }
  if (socket?.state !== 'requesting' || !samePair(socket, call) || socket.byteSize !== byteSize)
    throw new DecodeError(`The ${message.type} answers no request`);
  establish(ncp, partner, out, false);
}

export const ncpMachine: Machine<NcpTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',
  create: () => ({ sockets: new Map(), links: new Map(), calls: new Map(), partners: new Map() }),

  fromAbove(ncp, primitive, out, channel) {
    const socket = ncp.sockets.get(channel);
    if (primitive.name === 'NCP-CLOSE.request')
      return close(ncp, forget(ncp, channel, out), out, out.neighbourLost ? 'the other process has gone' : undefined);
    if (primitive.name === 'NCP-LISTEN.request' && !socket)
      return listen(ncp, channel, primitive.localSocket, primitive.byteSize, out);
    if (primitive.name === 'NCP-CONNECT.request' && !socket) {
      const { localSocket, host, foreignSocket, byteSize } = primitive;
      return request(ncp, channel, { localSocket, host, foreignSocket, byteSize }, out);
    }
    if (primitive.name === 'NCP-CONNECT.response' && socket?.state === 'offered')
      return establish(ncp, channel, out, true);
    if (primitive.name !== 'NCP-DATA.request' || socket?.state !== 'open')
      return out.reject(`${primitive.name} is out of turn.`);
    if (isReceiveSocket(socket.localSocket)) return out.reject('An even socket only receives. Send on an odd one.');
    if (primitive.data.length > LONGEST_DATA || !holdsWholeBytes(primitive.data, socket.byteSize))
      return out.reject(`Send whole bytes of ${socket.byteSize} bits, in at most ${LONGEST_DATA} octets.`);
    relay(ncp, channel, primitive.data, out);
  },

  fromBelow(ncp, primitive, out, channel) {
    const link = ncp.links.get(channel);
    if (primitive.name === 'T-CONNECT.indication') {
      ncp.links.set(channel, { state: 'silent', host: primitive.callingAddress });
      if (ncp.links.size > 2 * out.config.sockets) return close(ncp, channel, out);
      out.send(channel, { name: 'T-CONNECT.response', expedited: false, userData: EMPTY });
      out.startTimer(channel, out.config.connectTime);
    } else if (primitive.name === 'T-CONNECT.confirm') {
      const socket = ncp.sockets.get(ncp.partners.get(channel) ?? '');
      if (link) link.state = 'up';
      if (socket) sendRequest(channel, socket, out);
    } else if (primitive.name === 'T-DISCONNECT.indication') {
      const detail = primitive.explanation ? ` (${primitive.explanation})` : '';
      const failure = link?.state === 'dialling' ? `${link.host} cannot be reached` : 'the connection was lost';
      close(ncp, forget(ncp, channel, out), out, failure + detail);
    } else if (primitive.name === 'T-DATA.indication') {
      try {
        receive(ncp, channel, decodeMessage(primitive.userData), out);
      } catch (error) {
        if (!(error instanceof DecodeError)) throw error;
        out.warn(error.message);
        close(ncp, channel, out, 'the foreign host broke the protocol');
      }
    } else {
      close(ncp, channel, out, 'data may have been lost');
    }
  },

  onTimer(ncp, channel, out) {
    const dialled = ncp.sockets.get(channel)?.host;
    close(ncp, channel, out, dialled && dialled !== out.config.host ? `${dialled} does not answer` : undefined);
  },

  onDrained(ncp, channel, out) {
    const source = ncp.partners.get(channel);
    if (source) out.hold(source, false);
  },

  describe: (ncp, channel = '') => (ncp.sockets.get(channel) ?? ncp.links.get(channel))?.state,
};
