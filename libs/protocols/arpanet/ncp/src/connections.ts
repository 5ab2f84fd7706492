import { isReceiveSocket } from '@septet/arpanet/codecs/sockets';
import { EMPTY, type Channel } from '@septet/core';
import type { Ends, Ncp, Out } from './state.ts';
import { encodeMessage, type Message } from './wire/message.ts';

export const samePair = (a: Ends, b: Ends): boolean =>
  a.localSocket === b.localSocket && a.foreignSocket === b.foreignSocket && a.host === b.host;

export function find<T>(entries: Map<Channel, T>, matches: (entry: T) => boolean): [Channel, T] | undefined {
  for (const entry of entries) if (matches(entry[1])) return entry;
  return undefined;
}

export function sendMessage(link: Channel, message: Message, out: Out): void {
  out.send(link, { name: 'T-DATA.request', userData: encodeMessage(message) });
}

export function sendRequest(link: Channel, { localSocket, foreignSocket, byteSize }: Ends, out: Out): void {
  const type = isReceiveSocket(localSocket) ? 'RTS' : 'STR';
  sendMessage(link, { type, mySocket: localSocket, yourSocket: foreignSocket, byteSize }, out);
}

export function join(ncp: Ncp, socket: Channel, other: Channel): void {
  ncp.calls.delete(other);
  ncp.partners.set(socket, other).set(other, socket);
}

/** Forgets a socket or a link, and returns its partner. */
export function forget(ncp: Ncp, channel: Channel, out: Out): Channel | undefined {
  const partner = ncp.partners.get(channel);
  for (const table of [ncp.sockets, ncp.links, ncp.calls, ncp.partners]) table.delete(channel);
  if (partner) ncp.partners.delete(partner);
  out.stopTimer(channel);
  out.close(channel);
  return partner;
}

/** Tells a socket or a link that its connection is over, and then its partner. */
export function close(ncp: Ncp, channel: Channel | undefined, out: Out, failure?: string): void {
  if (!channel) return;
  const socket = ncp.sockets.get(channel);
  if (socket) {
    const explanation =
      failure ?? `${socket.host} ${socket.state === 'requesting' ? 'rejected' : 'closed'} the connection`;
    out.send(channel, { name: 'NCP-CLOSE.indication', orderly: failure === undefined, explanation });
  } else {
    if (failure === undefined && ncp.links.get(channel)?.state === 'up') sendMessage(channel, { type: 'CLS' }, out);
    out.send(channel, { name: 'T-DISCONNECT.request', reason: 0, userData: EMPTY });
  }
  close(ncp, forget(ncp, channel, out), out, failure);
}

/** Completes the connection at a socket and at its partner. `answer`: the foreign host still waits to hear. */
export function establish(ncp: Ncp, channel: Channel, out: Out, answer: boolean): void {
  const [socket, partner] = [ncp.sockets.get(channel), ncp.partners.get(channel)];
  if (!socket || !partner) return;
  if (answer && ncp.links.has(partner)) sendRequest(partner, socket, out);
  for (const each of [channel, partner]) {
    out.stopTimer(each);
    const end = ncp.sockets.get(each);
    if (end?.state === 'requesting') out.send(each, { name: 'NCP-CONNECT.confirm' });
    if (end) end.state = 'open';
  }
}

/** Gives a call to a socket that listens, or that has requested the same connection. */
export function match(ncp: Ncp, channel: Channel, caller: Channel, call: Ends, out: Out): void {
  const socket = ncp.sockets.get(channel);
  if (!socket) return;
  if (socket.byteSize !== call.byteSize && socket.state === 'listening') return close(ncp, caller, out);
  join(ncp, channel, caller);
  if (socket.byteSize !== call.byteSize) return close(ncp, channel, out, 'the two ends name different byte sizes');
  if (socket.state === 'requesting') return establish(ncp, channel, out, true);
  Object.assign(socket, call, { state: 'offered' });
  out.send(channel, { name: 'NCP-CONNECT.indication', ...call });
}

export function takeCall(ncp: Ncp, caller: Channel, call: Ends, out: Out): void {
  out.startTimer(caller, out.config.queueTime);
  ncp.calls.set(caller, call);
  const [crossed] = find(ncp.sockets, (socket) => socket.state === 'requesting' && samePair(socket, call)) ?? [];
  if (crossed) {
    // Both ends have dialled. The link that the receiver opened is kept, and the sender gives up its own.
    if (isReceiveSocket(call.localSocket)) return;
    const own = ncp.partners.get(crossed);
    if (own) ncp.partners.delete(own);
    close(ncp, own, out);
    return match(ncp, crossed, caller, call, out);
  }
  const [listener] =
    find(ncp.sockets, ({ state, localSocket }) => state === 'listening' && localSocket === call.localSocket) ?? [];
  if (listener) match(ncp, listener, caller, call, out);
}

/** Passes data on, and holds its source back while the other side is congested. */
export function relay(ncp: Ncp, from: Channel, data: Uint8Array, out: Out): void {
  const to = ncp.partners.get(from);
  if (!to) return;
  if (ncp.links.has(to)) sendMessage(to, { type: 'DATA', data }, out);
  else out.send(to, { name: 'NCP-DATA.indication', data });
  out.hold(from, out.congested(to));
}
