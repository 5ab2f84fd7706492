import { carries, hangUp, listen, LISTEN_AGAIN, type NcpEvent } from '@septet/arpanet/codecs/sockets';
import { CommandError, type Channel, type Machine } from '@septet/core';
import { PRIMARY_SOCKET } from '../wire/record.ts';
import {
  admit,
  onConnection,
  relay,
  release,
  statusOf,
  type Out,
  type Server,
  type ServerTypes,
  type User,
} from './interface.ts';

function awaitCall(server: Server, out: Out): void {
  server.listener = listen(out, PRIMARY_SOCKET, 8);
}

/** The Logger rejects the first call and loads the Interface, which accepts any call that it has sockets for. */
function onCall(server: Server, event: NcpEvent, channel: Channel, out: Out): void {
  if (event.name !== 'NCP-CONNECT.indication') return out.startTimer('listen', LISTEN_AGAIN);
  if (server.state !== 'resident' || !admit(server, channel, event.host, event.foreignSocket, out))
    hangUp(out, channel);
  if (server.state === 'resident' || !server.active) return awaitCall(server, out);
  server.state = 'loading';
  out.startTimer('load', out.config.loadTime);
}

const userOn = (server: Server, channel: Channel): User | undefined =>
  [...server.users.values()].find(({ connections }) => carries(connections, channel));

export const serverMachine: Machine<ServerTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',

  create(out) {
    const server: Server = { state: 'logger', active: true, users: new Map(), consoles: new Map() };
    awaitCall(server, out);
    return server;
  },

  fromBelow(server, event, out, channel) {
    if (event.name === 'NCP-CLOSE.indication') out.close(channel);
    const user = userOn(server, channel);
    if (user) onConnection(server, user, event, channel, out);
    else if (channel === server.listener) onCall(server, event, channel, out);
  },

  onTimer(server, timer, out) {
    const user = server.users.get(Number(timer));
    if (user) return release(server, user, out);
    if (timer === 'load') {
      server.state = server.active ? 'resident' : 'logger';
      out.startTimer('idle', out.config.timeout);
    }
    if (timer !== 'idle') return awaitCall(server, out);
    for (const each of server.users.values()) relay(server, each, out);
    if (server.state === 'resident' && server.users.size === 0) server.state = 'logger';
  },

  onDrained(server, channel, out) {
    const user = userOn(server, channel);
    if (user) relay(server, user, out);
  },

  onCommand(server, { name }, out) {
    if (!['status', 'start', 'stop'].includes(name)) throw new CommandError('The commands are status, start and stop.');
    if (name !== 'status') server.active = name === 'start';
    if (!server.active) {
      for (const user of server.users.values()) release(server, user, out);
      server.consoles.clear();
      server.state = 'logger';
    }
    return statusOf(server);
  },

  describe: ({ state }) => state,
};
