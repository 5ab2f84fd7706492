import type { Channel, Machine } from '@septet/core';
import type { NchPacket, NchUser } from '@septet/primitives/rpcnet';
import { PACKET_LENGTH } from '@septet/rpcnet/codecs/piu';
import { backlog, offer } from './channels.ts';
import { answer } from './commands.ts';
import { createLink, describeLink, type Handler, type Link, type LinkTypes, type Out } from './link.ts';
import { listConnections, listLinks, restartLink } from './listing.ts';
import { reconsider, tick } from './maintenance.ts';
import { ACKNOWLEDGE_TIMER, receiveFrame } from './reception.ts';
import { probe, probeTimer, sendLocal, transmit } from './transmission.ts';

const HELLO_TIMER = 'hello';

const activeLinks = ({ links }: Handler): Link[] => [...links.values()].filter(({ state }) => state === 'active');

function detach(handler: Handler, user: NchUser, out: Out): void {
  const channel = handler.users[user];
  if (channel) out.close(channel);
  handler.users[user] = undefined;
  reconsider(handler, out);
}

function attach(handler: Handler, user: NchUser, channel: Channel, out: Out): void {
  detach(handler, user, out);
  handler.users[user] = channel;
  out.send(channel, { name: 'NCH-ATTACH.confirm', links: activeLinks(handler).map(describeLink) });
  reconsider(handler, out);
}

function sendPacket(handler: Handler, { link: name, packet }: NchPacket, channel: Channel, out: Out): void {
  const link = handler.links.get(name);
  if (!link || packet.length > PACKET_LENGTH) return out.reject('The packet is too long, or its line is unknown.');
  if (link.state !== 'active') return out.send(channel, { name: 'NCH-RETURN.indication', link: name, packet });
  if (backlog(link.conversation.transmitter) >= out.config.queueLimit) return out.drop('queue full');
  offer(link.conversation.transmitter, { packet, cause: out.cause });
  transmit(link, out);
}

function sendUpdate(handler: Handler, distances: readonly number[], out: Out): void {
  if (distances.length !== out.config.nodes.length) return out.reject('An update has one distance for each node.');
  for (const link of activeLinks(handler)) {
    link.conversation.updateOwed = { distances, cause: out.cause };
    transmit(link, out);
  }
}

/** The Network Connection Handler (3.4), for all the lines of one node. */
export const linkMachine: Machine<LinkTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',

  create(out) {
    const lines = out.ports.filter(({ side }) => side === 'lower');
    out.startTimer(HELLO_TIMER, out.config.helloInterval);
    return { links: new Map(lines.map(({ name }, at) => [name, createLink(name, at + 1, out.config)])), users: {} };
  },

  /** Neighbours agree on their numbers and on the count of nodes only when a link starts. */
  reconfigure({ links }, before, { config, ports }) {
    const lines = ports.filter(({ side }) => side === 'lower').map(({ name }) => name);
    const agreed = ({ node, nodes, softwareLevel }: typeof config): string =>
      `${node} ${nodes.length} ${softwareLevel}`;
    return agreed(before) === agreed(config) && lines.join() === [...links.keys()].join();
  },

  fromAbove(handler, primitive, out, channel) {
    switch (primitive.name) {
      case 'NCH-PACKET.request':
        return sendPacket(handler, primitive, channel, out);
      case 'NCH-UPDATE.request':
        return sendUpdate(handler, primitive.distances, out);
      case 'NCH-ATTACH.request':
        return attach(handler, primitive.user, channel, out);
      case 'NCH-DETACH.request':
        return detach(handler, handler.users.switch === channel ? 'switch' : 'routing', out);
    }
  },

  fromBelow(handler, { frame }, out, line) {
    const link = handler.links.get(line);
    if (link) receiveFrame(handler, link, frame, out);
  },

  onTimer(handler, timer, out) {
    if (timer === HELLO_TIMER) {
      out.startTimer(HELLO_TIMER, out.config.helloInterval);
      return tick(handler, out);
    }
    for (const link of handler.links.values()) {
      if (timer === ACKNOWLEDGE_TIMER && link.conversation.acknowledgementOwed) sendLocal(link, 0, out);
      else if (timer === probeTimer(link)) probe(link, out);
    }
  },

  onCommand: answer,
  connections: listConnections,
  abort: restartLink,
  links: listLinks,
  describe: (handler, channel) => handler.links.get(channel ?? '')?.state,
};
