import type { Channel, Downward, Machine, MachineTypes, Outputs, Upward } from '@septet/core';
import type { RpcnetLinkPrimitive, RpcnetRoutingPrimitive } from '@septet/primitives/rpcnet';
import { ATTACH_RETRY, type Directory } from '@septet/rpcnet/codecs/piu';
import { answer } from './commands.ts';
import { calculate, createTables, linkDown, linkUp, takeUpdate, type Tables } from './netchange.ts';

interface Manager {
  readonly tables: Tables;
  readonly users: Set<Channel>;
  /** The link handler has told of its links, or is known to be gone. Until then, the table says nothing. */
  informed: boolean;
}

export interface RoutingTypes extends MachineTypes {
  config: Directory;
  state: Manager;
  fromAbove: Downward<RpcnetRoutingPrimitive>;
  toAbove: Upward<RpcnetRoutingPrimitive>;
  fromBelow: Upward<RpcnetLinkPrimitive>;
  toBelow: Downward<RpcnetLinkPrimitive>;
}

type Out = Outputs<RoutingTypes>;

const ATTACH_TIMER = 'attach';

function publish({ tables }: Manager, users: Iterable<Channel>, reductive: boolean, out: Out): void {
  const routes = tables.rows
    .map(({ distance, link = '' }, at) => ({ node: at + 1, distance, link }))
    .filter(({ distance }) => distance < tables.rows.length);
  for (const user of users) out.send(user, { name: 'CNM-TABLE.indication', routes, reductive });
}

/** Ends each algorithm. The whole distance column is sent, once for the event (3.3.1). */
function reconfigure(manager: Manager, event: { reductive: boolean; newNeighbour?: boolean }, out: Out): void {
  const changed = calculate(manager.tables);
  if (changed || event.newNeighbour) {
    out.down({ name: 'NCH-UPDATE.request', distances: manager.tables.rows.map(({ distance }) => distance) });
  }
  if (changed || event.reductive) publish(manager, manager.users, event.reductive, out);
}

/** The Common Network Manager (3.3). */
export const routingMachine: Machine<RoutingTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',

  create(out) {
    out.startTimer(ATTACH_TIMER, 0);
    return { tables: createTables(out.config.node, out.config.nodes.length), users: new Set(), informed: false };
  },

  onTimer: (_manager, _timer, out) => out.down({ name: 'NCH-ATTACH.request', user: 'routing' }),

  fromAbove(manager, primitive, out, channel) {
    if (primitive.name === 'CNM-DETACH.request') {
      manager.users.delete(channel);
      return out.close(channel);
    }
    manager.users.add(channel);
    if (manager.informed) publish(manager, [channel], false, out);
  },

  fromBelow(manager, primitive, out) {
    const { tables } = manager;
    switch (primitive.name) {
      case 'NCH-UP.indication':
        linkUp(tables, primitive.link, primitive.neighbour);
        return reconfigure(manager, { reductive: false, newNeighbour: true }, out);
      case 'NCH-DOWN.indication':
        linkDown(tables, primitive.link);
        return reconfigure(manager, { reductive: true }, out);
      case 'NCH-UPDATE.indication':
        return reconfigure(manager, { reductive: takeUpdate(tables, primitive.link, primitive.distances) }, out);
      case 'NCH-ATTACH.confirm':
        manager.informed = true;
        for (const { link, neighbour, distances } of primitive.links) {
          linkUp(tables, link, neighbour);
          takeUpdate(tables, link, distances);
        }
        return reconfigure(manager, { reductive: true, newNeighbour: true }, out);
      case 'NCH-DETACH.indication':
        out.close('lower');
        out.startTimer(ATTACH_TIMER, ATTACH_RETRY);
        for (const { link } of tables.columns) linkDown(tables, link);
        reconfigure(manager, { reductive: !manager.informed || tables.rows.some(({ link }) => link) }, out);
        manager.informed = true;
    }
  },

  onCommand: ({ tables }, command, out) => answer(tables, command, out.config),
};
