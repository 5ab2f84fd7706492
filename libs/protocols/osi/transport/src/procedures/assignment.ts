import { EMPTY, emptyQueue, type Channel } from '@septet/core';
import { startTimer, type Out } from '../events.ts';
import type { Connection, Entity, NetworkConnection } from '../state.ts';

/** Between two attempts to get a network connection, so that a network that refuses at once is not hammered. */
const REASSIGNMENT_PAUSE = 500;

export function addNetwork(entity: Entity, channel: Channel, peer: string, owner: boolean): NetworkConnection {
  const network: NetworkConnection = {
    channel,
    peer,
    owner,
    open: !owner,
    receiptConfirmation: false,
    expedited: false,
    assigned: [],
    unconfirmed: emptyQueue(),
  };
  entity.networks.set(channel, network);
  return network;
}

export function halfCloseOption({ config }: Out): { halfClose?: true } {
  return config.relayed && config.network === 'tcp' ? { halfClose: true } : {};
}

/** Multiplexing (6.15) waits for the CC if class 0 or 1 is an alternative (6.5.4 h), and needs flow control. */
function mayMultiplex({ terms, request }: Connection): boolean {
  return terms.flowControl && !request?.alternatives?.some((alternative) => alternative <= 1);
}

function suits(network: NetworkConnection, connection: Connection, out: Out): boolean {
  const { owner, peer, assigned } = network;
  if (!owner || peer !== connection.peer || out.config.network === 'tcp') return false;
  if (assigned.length === 0) return true;
  if (assigned.length >= out.config.multiplexing || assigned.includes(connection)) return false;
  return mayMultiplex(connection) && assigned.every(mayMultiplex);
}

/** Assignment (6.1): to one of this entity's own network connections, or to a new one. */
export function assign(connection: Connection, out: Out): NetworkConnection {
  const { entity, peer, terms } = connection;
  let network: NetworkConnection | undefined;
  for (const existing of entity.networks.values()) if (suits(existing, connection, out)) network ??= existing;
  if (!network) {
    const channel = out.open('lower', {
      name: 'N-CONNECT.request',
      calledAddress: peer,
      callingAddress: '',
      receiptConfirmation: terms.receiptConfirmation,
      expedited: out.config.networkExpedited,
      userData: EMPTY,
      ...halfCloseOption(out),
    });
    network = addNetwork(entity, channel, peer, true);
  }
  attach(connection, network, out);
  return network;
}

/** Assigns again after a failure: at once the first time, and otherwise when the `reassign` timer expires. */
export function reassign(connection: Connection, out: Out): NetworkConnection | undefined {
  if (connection.recovery.attempts++ === 0) return assign(connection, out);
  startTimer(connection, 'reassign', REASSIGNMENT_PAUSE, out);
  return undefined;
}

export function attach(connection: Connection, network: NetworkConnection, out: Out): void {
  connection.networks.push(network);
  if (network.assigned.push(connection) === 1) out.stopTimer(`unused:${network.channel}`);
}

export function detach(connection: Connection, network: NetworkConnection, out: Out): void {
  connection.networks = connection.networks.filter((other) => other !== network);
  network.assigned = network.assigned.filter((other) => other !== connection);
  if (network.assigned.length === 0) retire(connection.entity, network, out);
}

/** Keeps an unused network connection for a while (6.1.3, Note 11). TCP's are not used again. */
export function retire(entity: Entity, network: NetworkConnection, out: Out): void {
  if (!entity.networks.has(network.channel)) return;
  if (out.config.network === 'tcp') return disconnectNetwork(entity, network, out);
  out.startTimer(`unused:${network.channel}`, network.owner ? out.config.idleTime : out.config.silenceTime);
}

export function disconnectNetwork(entity: Entity, network: NetworkConnection, out: Out, reason = 0): void {
  out.send(network.channel, { name: 'N-DISCONNECT.request', originator: 'user', reason });
  forgetNetwork(entity, network, out);
}

export function forgetNetwork(entity: Entity, network: NetworkConnection, out: Out): void {
  network.open = false;
  entity.networks.delete(network.channel);
  out.stopTimer(`unused:${network.channel}`);
  if (entity.releasers?.has(network.channel)) out.hold(network.channel, false);
  else out.close(network.channel);
}

/** Without explicit flow control, a user that does not read holds back the whole network connection. */
export function applyBackPressure(network: NetworkConnection, out: Out): void {
  const blocks = ({ terms, user, early }: Connection): boolean =>
    early !== undefined || (!terms.flowControl && user !== undefined && out.congested(user));
  out.hold(network.channel, network.assigned.some(blocks));
}
