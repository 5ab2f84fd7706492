import type { Cause, Channel, Downward, Machine, MachineTypes, Outputs, Provenance, Upward } from '@septet/core';
import { rpcnetLinkService, rpcnetRoutingService } from '@septet/primitives/rpcnet';
import type { PsAttach, Route, RoutingTable } from '@septet/primitives/rpcnet';
import type { RpcnetLinkPrimitive, RpcnetPacketPrimitive, RpcnetRoutingPrimitive } from '@septet/primitives/rpcnet';
import { ATTACH_RETRY, destinationOf, hostOf, nodeOf, portFor, terminationOf } from '@septet/rpcnet/codecs/piu';
import type { Directory } from '@septet/rpcnet/codecs/piu';

interface Switch {
  readonly linkPort: string;
  /** By node. It outlives a routing manager that fails, and serves until the next one has a table. */
  routes: Map<number, Route>;
  readonly users: Map<Channel, PsAttach>;
  /** Packets that a failed link gave back before the routing table showed its failure. */
  parked: { readonly packet: Uint8Array; readonly cause: Cause }[];
}

export interface SwitchTypes extends MachineTypes {
  config: Directory;
  state: Switch;
  fromAbove: Downward<RpcnetPacketPrimitive>;
  toAbove: Upward<RpcnetPacketPrimitive>;
  fromBelow: Upward<RpcnetLinkPrimitive | RpcnetRoutingPrimitive>;
  toBelow: Downward<RpcnetLinkPrimitive | RpcnetRoutingPrimitive>;
}

type Out = Outputs<SwitchTypes>;

const MOST_PARKED = 32_768;
const PARKING_TIME = 250;

/** Figure 1: tests the DAF, and queues the packet for a link or for the level above. */
function route(state: Switch, packet: Uint8Array, out: Out, provenance?: Provenance): void {
  const destination = destinationOf(packet);
  if (destination === undefined) return out.drop('malformed packet');
  // Routing managers speak only to their neighbours, and do so through the link handler.
  if (hostOf(destination) === 0) return out.drop('no such host');
  if (nodeOf(destination) !== out.config.node) {
    const link = state.routes.get(nodeOf(destination))?.link;
    if (link === undefined) return out.drop('no route');
    return out.send(state.linkPort, { name: 'NCH-PACKET.request', link, packet }, provenance);
  }
  const wanted = terminationOf(destination) === 0 ? 'services' : 'sessions';
  for (const [channel, { host, user }] of state.users) {
    if (host !== hostOf(destination) || user !== wanted) continue;
    return out.send(channel, { name: 'PS-PACKET.indication', packet }, provenance);
  }
  out.drop('no such host');
}

function reroute(state: Switch, link: string, packet: Uint8Array, out: Out): void {
  if (state.routes.get(nodeOf(destinationOf(packet) ?? 0))?.link !== link) return route(state, packet, out);
  if (state.parked.length >= MOST_PARKED) return out.drop('no route');
  if (state.parked.push({ packet, cause: out.cause }) === 1) out.startTimer('parked', PARKING_TIME);
}

function unpark(state: Switch, out: Out): void {
  out.stopTimer('parked');
  for (const { packet, cause } of state.parked.splice(0)) route(state, packet, out, { cause });
}

/** Parked packets go first, so that they are ahead of the requests for status that the news will cause. */
function adopt(state: Switch, { routes, reductive }: RoutingTable, out: Out): void {
  state.routes = new Map(routes.map((each) => [each.node, each]));
  unpark(state, out);
  for (const channel of state.users.keys()) out.send(channel, { name: 'PS-TOPOLOGY.indication', routes, reductive });
}

function detach(state: Switch, channel: Channel, out: Out): void {
  const bequest = state.users.get(channel)?.bequest ?? [];
  state.users.delete(channel);
  out.close(channel);
  for (const packet of bequest) route(state, packet, out);
}

function attach(state: Switch, channel: Channel, { host, user, bequest }: PsAttach, out: Out): void {
  for (const [former, held] of state.users) if (held.host === host && held.user === user) detach(state, former, out);
  state.users.set(channel, { host, user, bequest: bequest.map((packet) => packet.slice()) });
  out.send(channel, { name: 'PS-TOPOLOGY.indication', routes: [...state.routes.values()], reductive: true });
}

/**
 * The Packet Switcher (3.2). It is one entity, because every packet also passes the node's one link handler, and
 * because a new table must take effect at one point in the stream of packets.
 */
export const switchMachine: Machine<SwitchTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',

  create(out) {
    const { node } = out.config;
    out.startTimer('link', 0);
    out.startTimer('routing', 0);
    const routes = new Map([[node, { node, distance: 0, link: '' }]]);
    return { linkPort: portFor(out, rpcnetLinkService), routes, users: new Map(), parked: [] };
  },

  fromAbove(state, primitive, out, channel) {
    if (primitive.name === 'PS-PACKET.request') route(state, primitive.packet, out);
    else if (primitive.name === 'PS-ATTACH.request') attach(state, channel, primitive, out);
    else detach(state, channel, out);
  },

  fromBelow(state, primitive, out, channel) {
    switch (primitive.name) {
      case 'NCH-PACKET.indication':
        return route(state, primitive.packet, out);
      case 'NCH-RETURN.indication':
        return reroute(state, primitive.link, primitive.packet, out);
      case 'CNM-TABLE.indication':
        return adopt(state, primitive, out);
      case 'NCH-DETACH.indication':
      case 'CNM-DETACH.indication':
        out.close(channel);
        return out.startTimer(channel === state.linkPort ? 'link' : 'routing', ATTACH_RETRY);
    }
  },

  onTimer(state, timer, out) {
    if (timer === 'link') out.send(state.linkPort, { name: 'NCH-ATTACH.request', user: 'switch' });
    else if (timer === 'routing') out.send(portFor(out, rpcnetRoutingService), { name: 'CNM-ATTACH.request' });
    else unpark(state, out);
  },
};
